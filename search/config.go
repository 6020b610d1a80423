package search

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Config says how to search. The zero value follows the model's search, without restarts.
type Config struct {
	Seed uint64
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
	Parameters     Parameters

	Techniques Techniques
	// Emphasis is the technique, if any, that gets most of the work.
	Emphasis Techniques
	// Without switches off finer parts of the solver by name, with commas between the names: single
	// subsolvers, neighbourhoods, cuts and presolve passes. The error of Validate lists the choices.
	Without string
}

// Validate returns an error that says why, if c cannot work on a store of the given mode.
func (c Config) Validate(mode intvars.Mode) error {
	if err := errors.Join(c.validateChoices(), c.Restart.validate(), c.Parameters.validate()); err != nil {
		return err
	}
	learns, restarts := mode == intvars.Learning, c.restartPolicy().Kind != NoRestart
	switch {
	case c.VarOrder == VSIDS && !learns:
		return errors.New("the vsids order ranks literals by conflict analysis, so it needs learning")
	case c.VarOrder == VSIDS && c.ValueOrder != AutoValue:
		return fmt.Errorf("the vsids order picks a literal with its saved phase, so it cannot take the value order %v", c.ValueOrder)
	case c.Partial.followsSolutions() && !restarts:
		return fmt.Errorf("%v changes its partial assignment at each restart, so it needs restarts", c.Partial)
	case c.RestartNogoods && learns:
		return errors.New("nogoods at restarts are for search without learning: with it, every conflict leaves one")
	case c.RestartNogoods && !restarts:
		return errors.New("nogoods at restarts need restarts")
	}
	return nil
}

func (c Config) validateChoices() error {
	_, varErr := c.VarOrder.MarshalText()
	_, valueErr := c.ValueOrder.MarshalText()
	_, partialErr := c.Partial.MarshalText()
	_, techniquesErr := (c.Techniques | c.Emphasis).MarshalText()
	_, withoutErr := technique.Parse(cmp.Or(c.Without, "none"), technique.Optional())
	return errors.Join(varErr, valueErr, partialErr, techniquesErr, withoutErr)
}

// restartPolicy returns the restarts that c stands for.
func (c Config) restartPolicy() Restart {
	r := c.Restart
	switch {
	case r.Kind != AutoRestart || c.Free:
	case c.Partial.followsSolutions():
		r = Restart{Kind: LubyRestart, PerDecision: true, Reset: true} // as Li and Lee have it
	case !c.RestartNogoods:
		r.Kind = NoRestart
	}
	return r
}

// Techniques is a set of the parts of free search with learning. Local search has no bit: it runs unless
// the set is empty, or Config.Without names "local".
type Techniques uint16

// The parts of free search.
const (
	ModelSearch      Techniques = 1 << iota // runs of the model's own search
	Neighbourhoods                          // large neighbourhood search
	ObjectiveSteps                          // ask for growing improvements, and probe the lower bound
	Cores                                   // raise the bound of a sum by unsatisfiable cores
	Vivification                            // shorten learnt clauses
	ModeSwitching                           // alternate quick restarts with a stable search for a target
	LinearRelaxation                        // branch and bound with a linear relaxation, where that pays

	AllTechniques Techniques = 1<<iota - 1
)

// Partial is a way to choose the assignments that each run starts with.
type Partial uint8

// The ways to choose a partial assignment, from Li and Lee (2023).
const (
	NoPartial Partial = iota
	GPA               // what each recent solution changed, newest first
	RGPA              // the same, ranked by the gain in the objective
	FPMS              // what the best of some random solutions have in common
)

func (p Partial) followsSolutions() bool { return p == GPA || p == RGPA }

// VarOrder is a way to choose a variable.
type VarOrder uint8

// The variable orders. Those up to RandomVar mean what they do in MiniZinc.
const (
	AutoVar         VarOrder = iota
	InputOrder               // the first in the list
	FirstFail                // with the fewest values
	AntiFirstFail            // with the most values
	Smallest                 // with the least lower bound
	Largest                  // with the greatest upper bound
	Occurrence               // in the most constraints
	MostConstrained          // FirstFail, and of those in the most constraints
	MaxRegret                // with the widest gap between its two least values
	DomWDeg                  // with the fewest values for the failures of its constraints
	Impact                   // whose decisions have shrunk the search space most
	RandomVar                // any
	VSIDS                    // the literal that recent conflicts involved most
	Activity                 // most often narrowed, for each value left (Michel and Van Hentenryck, 2012)
	ObjectiveEffect          // by how its decisions moved the objective's bounds (Palmieri and Perez, 2018)
	ActivityHybrid           // Activity blended with ObjectiveEffect
	ImpactHybrid             // Impact blended with ObjectiveEffect
	DomWDegHybrid            // DomWDeg blended with ObjectiveEffect
	FewestNogoods            // among those least often assigned at a failure (Razgon and others, 2007)
)

// ValueOrder is a way to divide the domain of a variable.
type ValueOrder uint8

// The value orders. Those up to ExcludeRandom mean what MiniZinc's indomain and outdomain do.
const (
	AutoValue     ValueOrder = iota // what suits the variable order
	MinValue                        // the least value
	MaxValue                        // the greatest value
	MiddleValue                     // the value nearest to the mean of the bounds
	MedianValue                     // the value with as many below it as above
	RandomValue                     // any value
	LowerHalf                       // at most the mean of the bounds
	RandomHalf                      // either half
	UpperHalf                       // above the mean of the bounds
	FirstInterval                   // the values before the first hole, or else the lower half
	ExcludeMin                      // any but the least value
	ExcludeMax                      // any but the greatest
	ExcludeMedian                   // any but the median
	ExcludeRandom                   // any but a random one
	LeastActivity                   // the value that narrowed the fewest variables
	LeastImpact                     // the value that shrank the search space least
	MostNogoods                     // the value most often assigned at a failure
	BestBound                       // the value that leaves the best bound on the objective (BIVS)
)
