package main

import "github.com/lcgsolve/lcgsolve/lcg"

// A job is operations that must be done in order, and an operation is the modes in which it can be done.
type (
	job       []operation
	operation []mode
	mode      struct {
		machine  int
		duration int64
	}
)

// problem has the family j modulo len(setups) for job j. It may have no set-up times, and no calendars.
type problem struct {
	jobs      []job
	machines  int
	horizon   int64
	setups    [][]int64
	calendars map[int][]lcg.Period
}

// slot is a mode of an operation, on its machine.
type slot struct {
	lcg.Interval
	chosen lcg.Bool
	job    int
}

func (p *problem) model() (*lcg.Model, [][]slot) {
	m, slots := lcg.NewModel(), make([][]slot, p.machines)
	makespan := m.NewInt("makespan", 0, p.horizon)
	for j, operations := range p.jobs {
		ready := lcg.Const(0)
		for _, modes := range operations {
			task := lcg.NewInterval(m.NewInt("", 0, p.horizon), m.NewIntFrom("", modes.durations()...))
			var options []lcg.Interval
			for _, mode := range modes {
				s := slot{chosen: m.NewBool(""), job: j}
				s.Interval = lcg.NewOptionalInterval(task.Start(), mode.duration, s.chosen)
				slots[mode.machine], options = append(slots[mode.machine], s), append(options, s.Interval)
			}
			m.Add(lcg.Alternative(task, options...), lcg.Le(ready, task.Start()))
			ready = task.End()
		}
		m.Add(lcg.Le(ready, makespan))
	}
	for machine, list := range slots {
		tasks, families := make([]lcg.Interval, len(list)), make([]int, len(list))
		for i, s := range list {
			tasks[i], families[i] = s.Interval, s.job%max(1, len(p.setups))
		}
		oneAtATime := lcg.NoOverlap(tasks...)
		if p.setups != nil {
			oneAtATime = oneAtATime.WithSetups(families, p.setups)
		}
		m.Add(oneAtATime.WithCalendar(p.calendars[machine]...))
	}
	m.Minimize(makespan)
	return m, slots
}

func (o operation) durations() (list []int64) {
	for _, mode := range o {
		list = append(list, mode.duration)
	}
	return list
}
