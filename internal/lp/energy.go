package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
)

// separateEnergy says that the tasks within a window of time use no more than the capacity times its length.
// A window ends at a deadline, or some time before the makespan.
func (r *Relaxation) separateEnergy() {
	for i := range r.resources {
		resource := &r.resources[i]
		tasks := r.usefulTasks(resource)
		// The propagators see to it that constant energies fit before deadlines.
		isElastic := resource.capacity.scale != 0 || slices.ContainsFunc(tasks, func(t *task) bool { return t.energy(true)[0].of.scale != 0 })
		for release, set := range r.byRelease(tasks) {
			if isElastic {
				r.fitBeforeDeadline(resource, release, set)
			}
			if r.makespan != noColumn {
				r.fitBeforeMakespan(resource, release, set)
			}
		}
	}
}

type multiple struct {
	factor int64
	of     affine
}

// energy returns terms whose sum is at most what a task uses: in all, or in its least duration.
func (t *task) energy(whole bool) [3]multiple {
	duration, demand := t.durations.Lo, t.demands.Lo
	least := checked.Mul(duration, demand)
	switch {
	case t.present.scale != 0:
		return [3]multiple{{least, t.present}}
	case !whole || t.duration.scale == 0:
		return [3]multiple{{duration, t.demand}}
	}
	return [3]multiple{{demand, t.duration}, {duration, t.demand}, {-least, constant(1)}}
}

func (r *Relaxation) energyValue(t *task, whole bool) (sum float64) {
	for _, m := range t.energy(whole) {
		sum += float64(m.factor) * r.value(m.of)
	}
	return sum
}

// mostCrowded returns how many of some tasks, from the first, overload their window most, if any do.
func (r *Relaxation) mostCrowded(tasks []*task, whole bool, room func(last *task) float64) (n int) {
	energy, worst := 0.0, 1e-4
	for i, t := range tasks {
		energy += r.energyValue(t, whole)
		if excess := (energy - room(t)) / (energy + 1); excess > worst {
			n, worst = i+1, excess
		}
	}
	return n
}

func (r *Relaxation) offerEnergy(tasks []*task, whole bool) {
	for _, t := range tasks {
		for _, m := range t.energy(whole) {
			r.addAffine(m.factor, m.of)
		}
	}
	if cut, ok := r.takeRow(-unbounded, 0); ok {
		r.offerExact(cut)
	}
}

func (r *Relaxation) fitBeforeDeadline(of *resource, release int64, tasks []*task) {
	length := func(t *task) int64 { return max(0, t.starts.Hi+t.durations.Hi-release) }
	slices.SortStableFunc(tasks, func(a, b *task) int { return cmp.Compare(length(a), length(b)) })
	capacity := r.value(of.capacity)
	if n := r.mostCrowded(tasks, true, func(t *task) float64 { return capacity * float64(length(t)) }); n > 0 {
		r.addAffine(-length(tasks[n-1]), of.capacity)
		r.offerEnergy(tasks[:n], true)
	}
}

func (r *Relaxation) fitBeforeMakespan(of *resource, release int64, tasks []*task) {
	capacity, earliest := r.boundsOf(of.capacity).Hi, r.root[r.makespan].Lo
	// The window must not have a negative length, though all its tasks be absent.
	after := func(t *task) int64 { return min(t.tail-t.durations.Lo, checked.Add(earliest, -release)) }
	tasks = slices.DeleteFunc(tasks, func(t *task) bool { return t.tail == noTail })
	slices.SortStableFunc(tasks, func(a, b *task) int { return cmp.Compare(after(b), after(a)) })
	room := func(t *task) float64 {
		return float64(capacity) * (r.values[r.makespan] - float64(release) - float64(after(t)))
	}
	if n := r.mostCrowded(tasks, false, room); n > 0 {
		r.addAffine(-capacity, affine{r.makespan, 1, checked.Add(-release, -after(tasks[n-1]))})
		r.offerEnergy(tasks[:n], false)
	}
}
