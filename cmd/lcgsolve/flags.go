package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lcgsolve/lcgsolve/internal/base/scaling"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

// solveFlags holds the flags of the main command.
type solveFlags struct {
	all, intermediate   bool
	count               int64
	free                bool
	statistics, verbose bool
	json, bitLine       bool
	workers             int
	freeRunning         bool
	seed                seed

	timeLimit   timeLimit
	workLimit   int64
	memoryLimit memorySize

	relativeGap, absoluteGap, target float64
	stallLimit                       timeLimit

	engine                         choice
	varOrder                       search.VarOrder
	valueOrder                     search.ValueOrder
	partial                        search.Partial
	restart                        search.Restart
	without                        technique.Set
	parameters                     search.Parameters
	sbps, restartNogoods, presolve toggle

	proof       string
	proofFormat choice
	cpuProfile  string
	response    string
	stream      string

	set *pflag.FlagSet
}

// extraFlag is the annotation of a flag that MiniZinc is told of. Its values are MiniZinc's type and
// default.
const extraFlag = "minizinc"

func (f *solveFlags) register(cmd *cobra.Command) {
	f.set = cmd.Flags()
	f.set.SortFlags = false
	f.registerStandard()
	f.registerSearch(cmd)
	f.registerLimits()
	f.set.BoolVar(&f.json, "json", false, "print solutions, status and statistics as JSON lines")
	f.set.BoolVar(&f.bitLine, "bit-line", false, "print a WCNF solution as a 0 or 1 for every variable number, however sparse the numbers")
	f.set.StringVar(&f.proof, "proof", "", "write a DRAT proof to `FILE` if a CNF is unsatisfiable")
	f.proofFormat = choice{"text", []string{"text", "binary"}}
	f.set.Var(&f.proofFormat, "proof-format", "`FORMAT` of the proof: text or binary")
	complete(cmd, "proof-format", f.proofFormat.among)
	f.set.StringVar(&f.response, "response", "", "for a CP-SAT model, write a CpSolverResponse to `FILE`: as text if its name ends in txt or textproto")
	f.set.StringVar(&f.stream, "stream", "", "talk to the Python package, and send it `WHAT`: solutions, or only the end")
	f.set.Lookup("stream").Hidden = true
	f.set.StringVar(&f.cpuProfile, "cpuprofile", "", "write a CPU profile to `FILE`")
	f.set.Lookup("cpuprofile").Hidden = true
}

// registerStandard adds MiniZinc's standard flags, which alone have short forms.
func (f *solveFlags) registerStandard() {
	f.set.BoolVarP(&f.all, "all-solutions", "a", false, "print every solution; when optimising, every improving one")
	f.set.BoolVarP(&f.intermediate, "intermediate", "i", false, "when optimising, print every improving solution")
	f.set.Int64VarP(&f.count, "num-solutions", "n", 0, "as -a, but stop after `N` solutions")
	f.set.BoolVarP(&f.free, "free-search", "f", false, "let the solver depart from the model's search annotations")
	f.set.BoolVarP(&f.statistics, "statistics", "s", false, "print statistics")
	f.set.BoolVarP(&f.verbose, "verbose", "v", false, "log to standard error")
	f.set.IntVarP(&f.workers, "parallel", "p", 1, "search with `N` workers")
	f.set.VarP(&f.seed, "random-seed", "r", "`SEED` of all random choices")
	f.timeLimit.register(f.set)
}

func (f *solveFlags) registerSearch(cmd *cobra.Command) {
	oneOf := func(value pflag.Value, name, usage string, choices []string) {
		f.set.Var(value, name, usage)
		complete(cmd, name, choices)
		f.showMiniZinc(name, optionType(choices), choices[0])
	}
	f.engine = choice{"lcg", []string{"lcg", "cp"}}
	oneOf(&f.engine, "engine", "`ENGINE`: lcg learns clauses, cp is pure constraint programming", f.engine.among)
	oneOf(textFlag{&f.varOrder}, "var-order", "choose variables in this `ORDER`, such as first-fail, dom-w-deg, activity or vsids", namesOf[search.VarOrder]())
	oneOf(textFlag{&f.valueOrder}, "value-order", "choose values in this `ORDER`, such as min, split, random or bivs", namesOf[search.ValueOrder]())
	f.set.Var(textFlag{&f.partial}, "partial", "start each run from a partial assignment by `METHOD`: none, gpa, rgpa or fpms (default rgpa in free search)")
	complete(cmd, "partial", namesOf[search.Partial]())
	f.showMiniZinc("partial", optionType(namesOf[search.Partial]()), search.RGPA.String())
	f.set.Var(textFlag{&f.restart}, "restart", "restart by this `SEQUENCE`, such as luby:100, geometric:100:1.5 or none")
	complete(cmd, "restart", []string{"none", "luby:100", "geometric:100:1.5", "linear:100", "constant:100"})
	f.showMiniZinc("restart", "string", "auto")
	f.set.Var(textFlag{&f.parameters}, "parameters", "set the numbers in the orders by a `LIST` such as decay=0.99,queue=30")
	f.registerToggle(&f.sbps, "sbps", "try the values of the best solution first", "in free search")
	f.registerToggle(&f.restartNogoods, "restart-nogoods", "record nogoods at restarts", "in free search with --engine cp")
	f.registerToggle(&f.presolve, "presolve", "simplify the model before search", "always")
	f.set.Var(textFlag{&f.without}, "without", "switch off a `LIST` of techniques: "+technique.Main.String()+", or finer parts")
	complete(cmd, "without", technique.Optional().Names())
	f.showMiniZinc("without", "string", "none")
	f.set.BoolVar(&f.freeRunning, "free-running", false, "let workers go on without waiting for each other: faster, but not repeatable")
	f.showMiniZinc("free-running", "bool", "false")
}

// registerToggle adds --name and --no-name. MiniZinc can pass the second, but not --name=false.
func (f *solveFlags) registerToggle(t *toggle, name, usage, when string) {
	on := f.set.VarPF(toggleFlag{t, true}, name, "", fmt.Sprintf("%s (default: %s; --no-%s turns it off)", usage, when, name))
	off := f.set.VarPF(toggleFlag{t, false}, "no-"+name, "", "do not "+usage)
	on.NoOptDefVal, off.NoOptDefVal, off.Hidden = "true", "true", true
	f.showMiniZinc(on.Name, "bool", "false")
	f.showMiniZinc(off.Name, "bool", "false")
}

func (f *solveFlags) registerLimits() {
	f.set.Int64Var(&f.workLimit, "work-limit", 0, "stop after `N` units of work, at the same point on any machine")
	f.showMiniZinc("work-limit", "string", "0") // MiniZinc's integers have 32 bits
	f.set.Var(&f.memoryLimit, "memory-limit", "keep memory below `SIZE`: mebibytes, or with a unit as in 500M or 2G")
	f.showMiniZinc("memory-limit", "string", "0")
	f.set.Float64Var(&f.relativeGap, "relative-gap", 0, "stop once the objective is within this `SHARE` of its bound, such as 0.01")
	f.set.Float64Var(&f.absoluteGap, "absolute-gap", 0, "stop once the objective is within `N` of its bound")
	f.set.Float64Var(&f.target, "target", 0, "stop once the objective is as good as `N`")
	f.set.Var(&f.stallLimit, "stall-limit", "stop once the best solution has stood for `TIME`")
	for _, name := range []string{"relative-gap", "absolute-gap", "stall-limit"} {
		f.showMiniZinc(name, "string", "0")
	}
	f.showMiniZinc("target", "string", "")
}

func (f *solveFlags) showMiniZinc(name, kind, initial string) {
	f.set.Lookup(name).Annotations = map[string][]string{extraFlag: {kind, initial}}
}

func complete(cmd *cobra.Command, flag string, choices []string) {
	// It fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func (f *solveFlags) check() error {
	switch {
	case f.count < 0:
		return errors.New("--num-solutions must not be negative")
	case f.workLimit < 0:
		return errors.New("--work-limit must not be negative")
	case !(f.relativeGap >= 0 && f.absoluteGap >= 0) || math.IsNaN(f.target):
		return errors.New("a gap must be 0 or more, and a target a number")
	case f.workers < 0 || f.workers > lcg.MaxWorkers:
		return fmt.Errorf("--parallel must be from 1 to %d", lcg.MaxWorkers)
	case f.set.Changed("proof-format") && f.proof == "":
		return errors.New("--proof-format needs --proof FILE")
	}
	return nil
}

// printsEach reports whether every solution is printed as it is found.
func (f *solveFlags) printsEach(sense lcg.Sense) bool {
	return f.all || f.set.Changed("num-solutions") || f.intermediate && sense != lcg.Satisfy
}

// wanted returns the number of solutions after which the search stops.
func (f *solveFlags) wanted(sense lcg.Sense) int64 {
	switch {
	case f.count > 0:
		return f.count
	case sense == lcg.Satisfy && !f.printsEach(sense):
		return 1
	}
	return math.MaxInt64
}

func (f *solveFlags) options() *lcg.Options {
	return &lcg.Options{
		Seed: uint64(f.seed), WorkLimit: f.workLimit, MemoryLimit: int64(f.memoryLimit),
		Workers: f.workers, FreeRunning: f.freeRunning,
		FreeSearch: f.free, NoLearning: f.engine.value == "cp", NoPresolve: !f.presolve.or(true),
		Configure: f.configure, BinaryProof: f.proofFormat.value == "binary",
	}
}

// setEnough sets the options that end an optimisation early. Their flags are in the units of the model's file.
func (f *solveFlags) setEnough(o *lcg.Options, objective lcg.Real, sense lcg.Sense) {
	units := scaling.Sum{Divisor: objective.Divisor}
	o.RelativeGap, o.AbsoluteGap, o.StallLimit = f.relativeGap, units.Floor(f.absoluteGap), f.stallLimit.duration()
	target := f.target - objective.Offset
	switch {
	case !f.set.Changed("target"):
	case sense == lcg.Maximize:
		o.Target = new(units.Ceil(target))
	default:
		o.Target = new(units.Floor(target))
	}
}

// configure changes only what a flag asks for.
func (f *solveFlags) configure(c *search.Config) {
	c.VarOrder, c.ValueOrder, c.Parameters = f.varOrder, f.valueOrder, f.parameters
	if f.restart.Kind != search.AutoRestart {
		c.Restart = f.restart
	}
	if c.Restart.Kind == search.NoRestart {
		c.Partial, c.RestartNogoods = search.NoPartial, false
	}
	if f.set.Changed("partial") {
		c.Partial = f.partial
	}
	c.SolutionPhases, c.RestartNogoods = f.sbps.or(c.SolutionPhases), f.restartNogoods.or(c.RestartNogoods)
	c.Without = f.without.String()
}
