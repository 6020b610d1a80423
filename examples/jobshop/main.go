// Jobshop schedules the jobs of a workshop on its machines so that the last one ends soonest, and draws
// the schedule as a Gantt chart.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// A step needs one machine for some time. A job is steps that must be done in order.
type step struct {
	machine  int
	duration int64
}

const (
	saw = iota
	lathe
	drill
	paint
)

func main() {
	machines := []string{saw: "saw", lathe: "lathe", drill: "drill", paint: "paint"}
	jobs := [][]step{
		{{saw, 3}, {lathe, 6}, {drill, 2}, {paint, 4}},
		{{lathe, 4}, {saw, 5}, {paint, 3}, {drill, 4}},
		{{drill, 5}, {saw, 2}, {lathe, 3}, {paint, 5}},
		{{saw, 4}, {drill, 6}, {lathe, 5}, {paint, 2}},
		{{paint, 4}, {lathe, 2}, {drill, 3}, {saw, 6}},
	}
	starts, makespan, err := schedule(context.Background(), jobs, len(machines))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("all jobs are done at %d\n%s", makespan, gantt(machines, jobs, starts, makespan))
}

// schedule returns the start of each step of each job, and the time when all are done.
func schedule(ctx context.Context, jobs [][]step, machines int) (starts [][]int64, makespan int64, err error) {
	var horizon int64
	for _, job := range jobs {
		for _, s := range job {
			horizon += s.duration
		}
	}

	m := lcg.NewModel()
	end := m.NewInt("end", 0, horizon)
	start := make([][]lcg.Int, len(jobs))
	onMachine := make([][]lcg.Interval, machines)
	for j, job := range jobs {
		start[j] = m.NewInts(fmt.Sprint("job", j), len(job), 0, horizon)
		ready := lcg.Const(0)
		for i, s := range job {
			task := lcg.NewInterval(start[j][i], s.duration)
			onMachine[s.machine] = append(onMachine[s.machine], task)
			m.Add(lcg.Le(ready, task.Start()))
			ready = task.End()
		}
		m.Add(lcg.Le(ready, end))
	}
	for _, tasks := range onMachine {
		m.Add(lcg.NoOverlap(tasks...))
	}
	m.Minimize(end)

	result, err := m.Solve(ctx, nil)
	for j := range jobs {
		starts = append(starts, result.Values(start[j]))
	}
	return starts, result.Objective, err
}

// gantt draws a row for each machine, with a letter for each job.
func gantt(machines []string, jobs [][]step, starts [][]int64, makespan int64) (chart string) {
	for machine, name := range machines {
		row := bytes.Repeat([]byte{'.'}, int(makespan))
		for j, job := range jobs {
			for i, s := range job {
				if s.machine == machine {
					copy(row[starts[j][i]:], bytes.Repeat([]byte{'A' + byte(j)}, int(s.duration)))
				}
			}
		}
		chart += fmt.Sprintf("%-6s|%s|\n", name, row)
	}
	return chart
}
