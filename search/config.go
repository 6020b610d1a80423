package search

// Config says how to search. The zero value follows the model's search, without restarts.
type Config struct {
	Seed uint64
	// Shuffle gives VSIDS a random order to start from, so that seeds differ from the first decision.
	Shuffle bool
	// Free lets the search depart from the model's, and use the techniques that are set below.
	Free bool
	// VarOrder and ValueOrder, unless automatic, replace the search with one phase over the decisions.
	VarOrder   VarOrder
	ValueOrder ValueOrder
	Restart    Restart
	// SolutionPhases tries the value from the best solution before any value order.
	SolutionPhases bool
	Partial        Partial
	// RestartNogoods makes a search without learning record what it has refuted at each restart.
	RestartNogoods bool

	Techniques Techniques
	// Emphasis is the technique, if any, that gets most of the work.
	Emphasis Techniques
}

// Techniques is a set of the parts of free search with learning.
type Techniques uint16

// The parts of free search.
const (
	ModelSearch    Techniques = 1 << iota // runs of the model's own search
	Neighbourhoods                        // large neighbourhood search
	ObjectiveSteps                        // ask for growing improvements, and probe the lower bound
	Cores                                 // raise the bound of a sum by unsatisfiable cores
	Vivification                          // shorten learnt clauses
	ModeSwitching                         // alternate quick restarts with a stable search for a target

	AllTechniques Techniques = 1<<iota - 1
)

// Partial is a way to choose the assignments that each run starts with.
type Partial uint8

// The ways to choose a partial assignment, from Li and Lee (2023).
const (
	NoPartial Partial = iota
	GPA               // what each recent solution changed, newest first
	RGPA              // the same, ranked by the gain in the objective
)

// VarOrder is a way to choose a variable.
type VarOrder uint8

// The variable orders. Those up to RandomVar mean what they do in MiniZinc.
const (
	AutoVar VarOrder = iota
	InputOrder
	FirstFail
	AntiFirstFail
	Smallest
	Largest
	Occurrence
	MostConstrained
	MaxRegret
	DomWDeg
	Impact
	RandomVar
	VSIDS
)

// ValueOrder is a way to divide the domain of a variable.
type ValueOrder uint8

// The value orders. Those up to ExcludeRandom mean what MiniZinc's indomain and outdomain do.
const (
	AutoValue ValueOrder = iota
	MinValue
	MaxValue
	MiddleValue
	MedianValue
	RandomValue
	LowerHalf
	RandomHalf
	UpperHalf
	FirstInterval
	ExcludeMin
	ExcludeMax
	ExcludeMedian
	ExcludeRandom
)
