package main

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

// duel is how the two settings of a claim did against each other.
type duel struct {
	wins, ties, losses int // by instance: the seeds of one are not independent evidence
	better, worse      score.Standing
}

func (c claim) judge(runs []results.Run) duel {
	labels := []string{c.better.label(), c.worse.label()}
	runs = slices.DeleteFunc(slices.Clone(runs), func(r results.Run) bool { return !slices.Contains(labels, r.Setting) })
	comparison := score.Compare(runs, labels)
	d := duel{better: comparison.Standings[0], worse: comparison.Standings[1]}
	for _, instance := range comparison.Instances {
		lead := 0
		for _, round := range instance.Rounds {
			if round.Scored {
				lead += c.compare(round.Entries[0], round.Entries[1])
			}
		}
		switch {
		case lead > 0:
			d.wins++
		case lead < 0:
			d.losses++
		default:
			d.ties++
		}
	}
	return d
}

// compare is 1 if a did better than b, and -1 if worse.
func (c claim) compare(a, b score.Entry) int {
	solvedA, solvedB := a.Status.Solved(), b.Status.Solved()
	switch {
	case a.IScore != b.IScore:
		return cmp.Compare(a.IScore, b.IScore)
	case solvedA && !solvedB:
		return 1
	case solvedB && !solvedA:
		return -1
	case solvedA && c.better.suite == quasigroups && a.Conflicts != nil && b.Conflicts != nil:
		return cmp.Compare(*b.Conflicts, *a.Conflicts)
	}
	return 0
}

// chance is the one-sided sign test: how likely a fair coin is to give the leader such a lead.
func (d duel) chance() float64 {
	// heads[k] is the probability of k heads so far.
	heads := []float64{1}
	for range d.wins + d.losses {
		heads = append(heads, 0)
		for k := len(heads) - 1; k > 0; k-- {
			heads[k] = (heads[k] + heads[k-1]) / 2
		}
		heads[0] /= 2
	}
	total := 0.0
	for _, p := range heads[max(d.wins, d.losses):] {
		total += p
	}
	return total
}

const significance = 0.05

func (d duel) verdict() string {
	switch sure := d.chance() <= significance; {
	case d.wins > d.losses && sure:
		return "**holds**"
	case d.wins > d.losses:
		return "ahead, but within chance"
	case sure:
		return "**does not hold: the reverse does**"
	}
	return "**does not hold**"
}
