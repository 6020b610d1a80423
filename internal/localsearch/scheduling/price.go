package scheduling

import (
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// price is a cost, and by how much some deadlines are missed.
type price struct{ cost, lateness int64 }

func (p *price) add(other price, times int64) {
	p.cost, p.lateness = p.cost+times*other.cost, p.lateness+times*other.lateness
}

// latenessWeight makes a missed deadline dearer than any cost.
const latenessWeight = 1 << 20

func (p price) candidate() localsearch.Candidate {
	return localsearch.Candidate{Cost: checked.Add(p.cost, checked.Mul(latenessWeight, p.lateness)), IsFaultless: p.lateness == 0}
}

func taskPrice(s *structure.Schedule, tt *structure.Timetable, t taskID) price {
	task := &s.Tasks[t]
	mode := &task.Modes[tt.Modes[t]]
	return price{task.Weight*tt.Starts[t] + mode.Cost, max(0, tt.Starts[t]-mode.Deadline)}
}

func sinkPrice(k *structure.Sink, tt *structure.Timetable) price {
	time := k.Time(tt)
	return price{k.Weight * time, max(0, time-k.Deadline)}
}

func priceOf(s *structure.Schedule, tt *structure.Timetable) (p price) {
	for t := range taskID(len(s.Tasks)) {
		p.add(taskPrice(s, tt, t), 1)
	}
	for i := range s.Sinks {
		p.add(sinkPrice(&s.Sinks[i], tt), 1)
	}
	return p
}

func (d *decoder) price() price {
	p := priceOf(d.Schedule, &d.Timetable)
	p.lateness += d.stuck << 10
	d.work += 4 * (len(d.Tasks) + len(d.Sinks))
	return p
}
