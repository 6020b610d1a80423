package main

import "slices"

// suite is a set of instances.
type suite uint8

const (
	optimisation suite = iota
	quasigroups
)

type engine string

const (
	learning engine = "lcg"
	pureCP   engine = "cp"
)

func engines() []engine { return []engine{learning, pureCP} }

// setting is one search. Everything of free search that it does not name is switched off.
type setting struct {
	suite         suite
	engine        engine
	order, values string
	sbps          bool
	partial       string
}

func (s setting) label() string { return string(s.engine) + " " + s.name() }

func (s setting) name() string {
	name := s.order
	if s.suite == quasigroups {
		name += "/" + s.values
	}
	if s.sbps {
		name += "+sbps"
	}
	if s.partial != "none" {
		name += "+" + s.partial
	}
	return name
}

func (s setting) flags() string {
	flags := "--engine " + string(s.engine) + " --without all --var-order " + s.order + " --value-order " + s.values + " --partial " + s.partial
	if s.sbps {
		flags += " --sbps"
	} else {
		flags += " --no-sbps"
	}
	switch {
	case s.suite == quasigroups:
		return flags + " --restart luby:100 --no-restart-nogoods"
	case s.engine == pureCP:
		flags += " --restart-nogoods"
	}
	return flags + " --restart luby:1n:reset"
}

// paper is the claims of one paper, each that one setting does better than another.
type paper struct {
	title, says string
	claims      []claim
}

type claim struct {
	text          string
	better, worse setting
}

// papers returns what is claimed, in settings of one engine. They share baselines where they can.
func papers(e engine) []paper {
	by := func(order string) setting { return setting{engine: e, order: order, values: "auto", partial: "none"} }
	saving := func(s setting, partial string) setting {
		s.sbps, s.partial = true, partial
		return s
	}
	filling := func(order, values string) setting {
		return setting{suite: quasigroups, engine: e, order: order, values: values, partial: "none"}
	}
	dynamic := by("activity")
	if e == learning {
		dynamic = by("vsids")
	}
	base, rgpa, counts := saving(dynamic, "none"), saving(dynamic, "rgpa"), filling("nogood-count", "nogood-count")
	return []paper{
		{"Demirović, Chu and Stuckey: solution-based phase saving",
			"Values from the best solution improve a learning solver markedly, but not if variables are chosen at random. Pure CP has no VSIDS, so it uses activity here and for the next paper.",
			[]claim{
				{"phase saving beats none", base, dynamic},
				{"it beats phase saving with random variables", base, saving(by("random"), "none")},
			}},
		{"Li and Lee: good partial assignments",
			"RGPA finds better solutions than GPA, than FPMS, and than the search it is added to. The paper's baseline also has BIVS values, and it tries FPMS only on loosely constrained problems.",
			[]claim{
				{"RGPA beats none", rgpa, base},
				{"RGPA beats GPA", rgpa, saving(dynamic, "gpa")},
				{"RGPA beats FPMS", rgpa, saving(dynamic, "fpms")},
			}},
		{"Michel and Van Hentenryck: activity-based search",
			"Activity is more robust than impacts and than dom/wdeg. The paper measures the time to finish, with geometric restarts or none.",
			[]claim{
				{"activity beats impact", by("activity"), by("impact")},
				{"activity beats dom/wdeg", by("activity"), by("dom-w-deg")},
			}},
		{"Palmieri and Perez: the objective as a feature",
			"Blending in the effect on the objective improves activity and dom/wdeg. For impacts the paper finds that neither form dominates.",
			[]claim{
				{"the hybrid beats activity", by("activity-objective"), by("activity")},
				{"the hybrid beats dom/wdeg", by("dom-w-deg-objective"), by("dom-w-deg")},
				{"the hybrid beats impact (not claimed)", by("impact-objective"), by("impact")},
			}},
		{"Razgon, O'Sullivan and Provan: counts in nogoods",
			"On quasigroup completion, the two orders need up to 20 times fewer backtracks than random choices. Smallest domain, the usual order for this problem, is the harder test.",
			[]claim{
				{"counts beat random choices", counts, filling("random", "random")},
				{"counts beat smallest domain (not claimed)", counts, filling("first-fail", "random")},
			}},
	}
}

// settingsOf lists, once each, the settings that the claims on a suite need.
func settingsOf(suite suite) []setting {
	var settings []setting
	for _, e := range engines() {
		for _, p := range papers(e) {
			for _, c := range p.claims {
				for _, s := range []setting{c.worse, c.better} {
					if s.suite == suite && !slices.Contains(settings, s) {
						settings = append(settings, s)
					}
				}
			}
		}
	}
	return settings
}
