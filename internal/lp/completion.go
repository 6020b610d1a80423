package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
)

// separateCompletions says that tasks cannot all be early (Queyranne, 1993). Their energy E, packed as tightly as
// the capacity C allows from a release on, has its centre E/2C after that. Their midpoints, weighted by
// their energies, cannot be earlier.
func (r *Relaxation) separateCompletions() {
	for i := range r.resources {
		resource := &r.resources[i]
		tasks := slices.DeleteFunc(r.usefulTasks(resource), func(t *task) bool {
			return t.present.scale != 0 || t.durations.Lo == 0 || t.demands.Lo == 0 || t.start.scale != 0 && !r.isLive(t.start.column)
		})
		for release, set := range r.byRelease(tasks) {
			r.delayMidpoints(max(1, r.boundsOf(resource.capacity).Hi), release, set)
		}
	}
}

func (r *Relaxation) delayMidpoints(capacity, release int64, tasks []*task) {
	midpoint := func(t *task) float64 { return r.value(t.start) - float64(release) + float64(t.durations.Lo)/2 }
	slices.SortStableFunc(tasks, func(a, b *task) int { return cmp.Compare(midpoint(a), midpoint(b)) })
	var energy, moment, squares float64
	n, deepest := 0, 1e-6
	for i, t := range tasks {
		own := float64(t.durations.Lo) * float64(t.demands.Lo)
		energy, moment, squares = energy+own, moment+own*midpoint(t), squares+own*own
		if lack := energy*energy/float64(2*capacity) - moment; lack > 0 && lack*lack > deepest*squares {
			n, deepest = i+1, lack*lack/squares
		}
	}
	if n == 0 {
		return
	}
	var total int64
	for _, t := range tasks[:n] {
		own := checked.Mul(t.durations.Lo, t.demands.Lo)
		r.addAffine(checked.Mul(2, own), t.start).addAffine(own, constant(t.durations.Lo-2*release))
		total = checked.Add(total, own)
	}
	if square := checked.Mul(total, total); square < unbounded {
		if cut, ok := r.takeRow(checked.CeilDiv(square, capacity), unbounded); ok {
			r.offerExact(cut)
		}
	} else {
		r.take()
	}
}
