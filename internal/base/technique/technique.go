// Package technique names the parts of the solver that can be switched off or that report what they
// cost: subsolvers, neighbourhoods, cuts and presolve passes.
package technique

// ID names a technique.
type ID uint8

// The techniques. Those up to lastFamily are the bits of search.Techniques, in this order.
const (
	None ID = iota
	ModelSearch
	Neighbourhoods
	ObjectiveSteps
	Cores
	Vivification
	ModeSwitching
	LinearRelaxation

	LocalSearch
	FixedSearch
	VSIDS
	ValueTaking
	PartialAssignment
	Descent
	Probing
	Symmetry
	Submodels

	Routing
	TabuSearch
	ListScheduling
	Matching
	Colouring
	Annealing
	FeasibilityJump

	RandomNeighbourhood
	AdjacentNeighbourhood
	AlikeNeighbourhood
	RelatedNeighbourhood
	CostlyNeighbourhood
	TaskNeighbourhood
	WindowNeighbourhood
	SegmentNeighbourhood
	ModellersNeighbourhood
	RINS

	RoundingCuts
	GomoryCuts
	CoverCuts
	CliqueCuts
	ZeroHalfCuts
	ImpliedBoundCuts
	SubtourCuts
	CapacityCuts
	EnergyCuts
	CompletionCuts
	TangentCuts

	Tightening
	Duplicates
	Substitution
	Tabulation
	Dominance
	Equations
	HalfReification
	DualFixing
	Strengthening
	Guards
	ClauseElimination

	Count

	lastFamily = LinearRelaxation
)

// row describes a technique. It is off if its family is, and an essential one is never off.
type row struct {
	name      string // one word, since it starts the names of statistics
	family    ID
	essential bool
}

var table = map[ID]row{
	None:             {name: "none", essential: true},
	ModelSearch:      {name: "model"},
	Neighbourhoods:   {name: "lns"},
	ObjectiveSteps:   {name: "steps"},
	Cores:            {name: "cores"},
	Vivification:     {name: "vivify"},
	ModeSwitching:    {name: "modes"},
	LinearRelaxation: {name: "lp"},
	LocalSearch:      {name: "local"},

	FixedSearch:       {name: "fixed", essential: true},
	VSIDS:             {name: "vsids", essential: true},
	PartialAssignment: {name: "partial"},
	ValueTaking:       {name: "values"},
	Probing:           {name: "probe"},
	Symmetry:          {name: "symmetry"},
	Descent:           {name: "descent", family: LocalSearch},
	Submodels:         {name: "submodels", family: Neighbourhoods},

	Routing:         {name: "routing", family: LocalSearch},
	TabuSearch:      {name: "tabu", family: LocalSearch},
	ListScheduling:  {name: "lists", family: LocalSearch},
	Matching:        {name: "matching", family: LocalSearch},
	Colouring:       {name: "colouring", family: LocalSearch},
	Annealing:       {name: "annealing", family: LocalSearch},
	FeasibilityJump: {name: "jump", family: LocalSearch},

	RandomNeighbourhood:    {name: "random", family: Neighbourhoods},
	AdjacentNeighbourhood:  {name: "adjacent", family: Neighbourhoods},
	AlikeNeighbourhood:     {name: "alike", family: Neighbourhoods},
	RelatedNeighbourhood:   {name: "related", family: Neighbourhoods},
	CostlyNeighbourhood:    {name: "costly", family: Neighbourhoods},
	TaskNeighbourhood:      {name: "tasks", family: Neighbourhoods},
	WindowNeighbourhood:    {name: "window", family: Neighbourhoods},
	SegmentNeighbourhood:   {name: "segments", family: Neighbourhoods},
	ModellersNeighbourhood: {name: "reconstruct", family: Neighbourhoods},
	RINS:                   {name: "rins", family: Neighbourhoods},

	RoundingCuts:     {name: "mir", family: LinearRelaxation},
	GomoryCuts:       {name: "gomory", family: LinearRelaxation},
	CoverCuts:        {name: "cover", family: LinearRelaxation},
	CliqueCuts:       {name: "clique", family: LinearRelaxation},
	ZeroHalfCuts:     {name: "zerohalf", family: LinearRelaxation},
	ImpliedBoundCuts: {name: "implied", family: LinearRelaxation},
	SubtourCuts:      {name: "subtour", family: LinearRelaxation},
	CapacityCuts:     {name: "capacity", family: LinearRelaxation},
	EnergyCuts:       {name: "energy", family: LinearRelaxation},
	CompletionCuts:   {name: "completion", family: LinearRelaxation},
	TangentCuts:      {name: "tangent", family: LinearRelaxation},

	Tightening:        {name: "tighten", essential: true},
	Duplicates:        {name: "duplicates"},
	Substitution:      {name: "substitute"},
	Tabulation:        {name: "tabulate"},
	Dominance:         {name: "dominance"},
	Equations:         {name: "equations"},
	HalfReification:   {name: "halve"},
	DualFixing:        {name: "dual"},
	Strengthening:     {name: "strengthen"},
	Guards:            {name: "guards"},
	ClauseElimination: {name: "eliminate"},
}

// Family returns the technique that this one is a part of, or None.
func (id ID) Family() ID { return table[id].family }

func (id ID) String() string { return table[id].name }
