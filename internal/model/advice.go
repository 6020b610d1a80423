package model

// Advice is what the modeller says about how to search. It never changes the solutions.
type Advice struct {
	Phases  []Phase
	Restart Restart
	Hints   []Hint
	// Relax lists the variables of a relax_and_reconstruct annotation, and KeepPercent is the
	// chance that each keeps its value in the best solution.
	Relax       []Var
	KeepPercent int
	// Unknown names the annotations that the solver does not follow.
	Unknown []string
}

// Phase is one step of the model's own search: it fixes Vars before the next phase starts.
type Phase struct {
	Vars       []Var
	VarOrder   VarOrder
	ValueOrder ValueOrder
}

// Hint suggests a value for a variable. It may be infeasible.
type Hint struct {
	Var   Var
	Value int64
}

// VarOrder is one of MiniZinc's ways to choose a variable.
type VarOrder uint8

// The variable orders, named as in MiniZinc.
const (
	InputOrder VarOrder = iota
	FirstFail
	AntiFirstFail
	Smallest
	Largest
	Occurrence
	MostConstrained
	MaxRegret
	DomWDeg
	Impact
	RandomOrder
)

// ValueOrder is one of MiniZinc's ways to divide a domain.
type ValueOrder uint8

// The value orders, named as in MiniZinc. Plain indomain is IndomainMin.
const (
	IndomainMin ValueOrder = iota
	IndomainMax
	IndomainMiddle
	IndomainMedian
	IndomainRandom
	IndomainSplit
	IndomainSplitRandom
	IndomainReverseSplit
	IndomainInterval
	OutdomainMin
	OutdomainMax
	OutdomainMedian
	OutdomainRandom
)

// RestartKind is one of MiniZinc's restart sequences.
type RestartKind uint8

// The restart sequences. RestartUnset means that the model names none.
const (
	RestartUnset RestartKind = iota
	RestartNone
	RestartConstant
	RestartLinear
	RestartGeometric
	RestartLuby
)

// Restart is a restart annotation. Scale counts conflicts; Base is the ratio of RestartGeometric.
type Restart struct {
	Kind  RestartKind
	Scale int64
	Base  float64
}
