package submodel

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// A selection chooses about n main decisions to free in a solution.
type selection func(r *region, base model.Solution, n int)

func selections() []selection {
	return []selection{(*region).scattered, (*region).stretch, (*region).stretches, (*region).alike, (*region).related, (*region).aroundCost, (*region).byConstraints}
}

func (r *region) anyMain() int32 { return r.main[r.Random.IntN(len(r.main))] }

func (r *region) scattered(_ model.Solution, n int) {
	for tries := 0; len(r.chosen) < n && tries < 4*n; tries++ {
		r.choose(r.anyMain())
	}
}

// stretch takes neighbours in the model's order, which tend to be related. Each stretch overlaps the one
// before, so that all are looked at in turn.
func (r *region) stretch(_ model.Solution, n int) {
	r.sweep = (r.sweep + 1 + r.Random.IntN(n)) % len(r.main)
	r.chooseFrom(r.sweep, n)
}

func (r *region) stretches(_ model.Solution, n int) {
	count := 2 + r.Random.IntN(2)
	for range count {
		r.chooseFrom(r.Random.IntN(len(r.main)), (n+count-1)/count)
	}
}

func (r *region) chooseFrom(first, n int) {
	for i := range n {
		r.choose(r.main[(first+i)%len(r.main)])
	}
}

// alike takes those whose values are nearest to one or two others': the items of a few bins, or the tasks
// around a time.
func (r *region) alike(base model.Solution, n int) {
	value := func(d int32) int64 {
		c := &r.plan.Decisions[d]
		return c.Values.Lo + c.Option(base)
	}
	a := value(r.anyMain())
	b := a
	if r.Random.IntN(3) > 0 {
		b = value(r.anyMain())
	}
	type entry struct {
		distance int64
		decision int32
	}
	entries := make([]entry, len(r.main))
	for k, i := range r.Random.Perm(len(entries)) {
		v := value(r.main[i])
		entries[k] = entry{min(checked.Abs(v-a), checked.Abs(v-b)), r.main[i]}
	}
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Compare(x.distance, y.distance) })
	for _, e := range entries[:n] {
		r.choose(e.decision)
	}
	r.work += 6 * len(entries)
}

func (r *region) related(_ model.Solution, n int) {
	r.growFrom(r.plan.Decisions[r.anyMain()].Vars()[0].Base(), n)
}

// aroundCost starts at a term of the cost, drawn by how much it costs.
func (r *region) aroundCost(base model.Solution, n int) {
	drawn, total := r.Model.Objective.Base(), 0.0
	for _, t := range r.Costs {
		bounds := r.Model.Bounds(t.Var)
		excess := float64(t.Weight*base[t.Var] - min(t.Weight*bounds.Lo, t.Weight*bounds.Hi))
		total += excess
		if excess > 0 && r.Random.Float64()*total < excess {
			drawn = t.Var
		}
	}
	r.work += len(r.Costs) / 2
	r.growFrom(drawn, n)
}

const (
	maxWalkLength = 12
	maxMisses     = 30
)

// growFrom takes the decisions that short random walks reach, from a variable and then from those found.
func (r *region) growFrom(seed model.Var, n int) {
	origins := []model.Var{seed}
	for misses := 0; len(r.chosen) < n; misses++ {
		v := origins[r.Random.IntN(1+r.Random.IntN(len(origins)))] // early ones are likelier, which keeps it compact
		if misses > maxMisses {
			v = r.plan.Decisions[r.anyMain()].Vars()[0].Base()
		}
		for range maxWalkLength {
			r.work += 2
			if d := r.decisionOf[v] - 1; d >= 0 && r.isMain[d] && r.choose(d) {
				origins, misses = append(origins, v), 0
				break
			}
			v = r.Graph().Step(v, r.Random.IntN)
		}
	}
}

// byConstraints takes all the decisions that are in use in some constraints: the items of whole bins.
func (r *region) byConstraints(base model.Solution, n int) {
	for tries := 0; len(r.chosen) < n && tries < n+maxMisses; tries++ {
		from := r.anyMain()
		if len(r.chosen) > 0 && r.Random.IntN(2) == 0 {
			from = r.chosen[r.Random.IntN(len(r.chosen))]
		}
		vars := r.plan.Decisions[from].Vars()
		uses := r.Graph().Constraints(vars[r.Random.IntN(len(vars))])
		r.choose(from)
		if len(uses) == 0 {
			continue
		}
		c := r.Model.Constraint(uses[r.Random.IntN(len(uses))])
		if len(c.Vars) == 0 {
			continue
		}
		first := r.Random.IntN(len(c.Vars))
		for i := 0; i < len(c.Vars) && len(r.chosen) < n; i++ {
			v := c.Vars[(first+i)%len(c.Vars)].Base()
			if d := r.decisionOf[v] - 1; d >= 0 && (r.plan.Decisions[d].Literals == nil || base[v] == 1) {
				r.choose(d)
			}
		}
		r.work += len(c.Vars) / 2
	}
}
