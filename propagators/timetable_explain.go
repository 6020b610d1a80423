package propagators

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// holder is a task that runs all through the stretch of time being explained.
type holder struct {
	length, demand int64
	since          seam.Position
	task           taskID
}

// Most narrowings are steps of a start. Where they fit, their records are packed into a negative note.
const stepTaskBits, stepOffsetBits = 13, 17

func stepNote(s *intvars.Store, rule int64, id taskID, offset int64) intvars.Note {
	offset = max(0, offset) // no reason looks further back than the start
	if id>>stepTaskBits != 0 || offset>>stepOffsetBits != 0 {
		return s.Remember(rule, int64(id), offset)
	}
	return ^intvars.Note((offset<<stepTaskBits|int64(id))<<1 | rule)
}

func recallStep(e *intvars.Explanation, note intvars.Note) []int64 {
	if note >= 0 {
		return e.Recall(note)
	}
	packed := int64(^note)
	return append(e.Scratch(3)[:0], packed&1, packed>>1&(1<<stepTaskBits-1), packed>>(1+stepTaskBits))
}

// Explain uses one nogood for every rule that narrows a task: the task is present, long and tall
// enough, and meets a stretch of time in which others leave too little room. Each rule concludes the
// negation of one of those facts from the rest.
func (p *timeTable) Explain(e *intvars.Explanation, note intvars.Note) {
	record := recallStep(e, note)
	rule, id, times := record[0], taskID(record[1]), record[2:]
	if rule == peakRaisedCapacity {
		p.explainHeight(e, noTask, times[0], times[0], e.NeededMin(p.capacity))
		return
	}
	t := &p.tasks[id]
	length, demand := e.Min(t.Duration), e.Min(t.Demand)
	switch rule {
	case blockRaisedStart:
		earliest := e.Min(t.Start)
		last := max(e.NeededMin(t.Start)-1, earliest+times[0])
		times = append(e.Scratch(2)[:0], min(last, earliest+length-1), last)
	case blockLoweredStart:
		latest := e.Max(t.Start)
		first := min(e.NeededMax(t.Start)+length, latest+times[0])
		times = append(e.Scratch(2)[:0], first, max(first, latest))
	case blockCutDuration:
		length = e.NeededMax(t.Duration) + 1
	case blockCutDemand:
		demand = e.NeededMax(t.Demand) + 1
	}
	if rule != blockRaisedStart {
		e.AtMost(t.Start, times[len(times)-1])
	}
	if rule != blockLoweredStart {
		e.AtLeast(t.Start, times[0]+1-length)
	}
	if rule != blockCutDuration {
		e.AtLeast(t.Duration, length)
	}
	if rule != blocksRemovedTask {
		e.True(t.Present)
	}
	limit, spare := e.Max(p.capacity), int64(math.MaxInt64)
	for ; len(times) > 0; times = times[2:] {
		spare = min(spare, p.explainHeight(e, id, times[0], times[1], limit+1-demand))
	}
	if rule != blockCutDemand {
		lift := min(spare, demand-max(1, e.RootMin(t.Demand)))
		e.AtLeast(t.Demand, demand-lift)
		spare -= lift
	}
	e.AtMost(p.capacity, limit+spare)
}

// explainHeight names tasks, other than one, that demand at least a height at every time from first
// to last. It returns how much more than that they demand.
func (p *timeTable) explainHeight(e *intvars.Explanation, except taskID, first, last, height int64) int64 {
	spare := p.findHolders(e, except, first, last) - height
	p.dateHolders(first, last, spare)
	for _, h := range p.holders {
		if h.since > 0 && h.demand <= spare {
			spare -= h.demand
			continue
		}
		t := &p.tasks[h.task]
		e.AtMost(t.Start, first)
		e.AtLeast(t.Start, last+1-h.length)
		if !p.bounds[h.task].rigid {
			e.AtLeast(t.Duration, min(h.length, last+1-e.RootMin(t.Start)))
			e.AtLeast(t.Demand, h.demand)
			e.True(t.Present)
		}
	}
	return spare
}

// findHolders lists the tasks that ran from first to last, and returns their total demand. The
// latest run saw at least what the run being explained saw, so its parts are the only candidates.
func (p *timeTable) findHolders(e *intvars.Explanation, except taskID, first, last int64) (total int64) {
	p.holders = p.holders[:0]
	for _, begin := range p.begins {
		if begin.time > first {
			break
		}
		b, t := &p.bounds[begin.task], &p.tasks[begin.task]
		if b.earliest+b.length <= last || begin.task == except {
			continue
		}
		h := holder{length: b.length, demand: b.demand, task: begin.task}
		if !b.rigid {
			h.length, h.demand = e.Min(t.Duration), e.Min(t.Demand)
			if h.demand <= 0 || !e.WasTrue(t.Present) {
				continue
			}
		}
		if e.Max(t.Start) <= first && e.Min(t.Start)+h.length > last {
			p.holders = append(p.holders, h)
			total += h.demand
		}
	}
	return total
}

// dateHolders finds since when each holder that could be left out has been one, and puts the newest
// first. A reason made of old facts lets the search jump back further.
func (p *timeTable) dateHolders(first, last, spare int64) {
	choices := 0
	for i := range p.holders {
		h := &p.holders[i]
		if h.demand > spare {
			continue
		}
		choices++
		t := &p.tasks[h.task]
		h.since = max(p.core.Since(t.Start.AtMost(first)), p.core.Since(t.Start.AtLeast(last+1-h.length)))
		if !p.bounds[h.task].rigid {
			h.since = max(h.since, p.core.Since(t.Present.Atom()),
				p.core.Since(t.Duration.AtLeast(h.length)), p.core.Since(t.Demand.AtLeast(h.demand)))
		}
	}
	if choices > 1 {
		slices.SortStableFunc(p.holders, func(a, b holder) int { return cmp.Compare(b.since, a.since) })
	}
}
