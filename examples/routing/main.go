// Routing sends vans of limited capacity from a depot to every customer by the shortest routes, and
// shows the distance falling as the solver improves it.
package main

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// A stop is a place on a grid of streets. The depot is at 0, 0.
type stop struct {
	name   string
	x, y   int64
	demand int64
}

func distance(a, b stop) int64 { return max(a.x-b.x, b.x-a.x) + max(a.y-b.y, b.y-a.y) }

func main() {
	customers := []stop{
		{"bakery", 2, 6, 4}, {"cafe", 5, 3, 3}, {"deli", 7, 8, 5}, {"florist", -4, 5, 2}, {"grocer", -7, 1, 6},
		{"hotel", -3, -6, 5}, {"inn", 2, -4, 3}, {"juice bar", 8, -2, 4}, {"kiosk", -1, 9, 2},
	}
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	routes, result, err := route(ctx, customers, 3, 13)
	cancel()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the plan is", result.Status)
	for van, names := range routes {
		fmt.Printf("van %d: %q\n", van+1, names)
	}
}

// route gives each van a copy of the depot. One circuit then passes through all copies and customers,
// and what lies between two copies is the route of a van.
func route(ctx context.Context, customers []stop, vans int, capacity int64) ([][]string, lcg.Result, error) {
	stops := append(make([]stop, vans), customers...)
	m := lcg.NewModel()
	next := m.NewInts("next", len(stops), 0, int64(len(stops)-1))
	load := m.NewInts("load", len(stops), 0, capacity) // delivered by the time the van leaves
	m.Add(lcg.Circuit(next...))
	var legs []lcg.Int
	for i, from := range stops {
		var distances []int64
		for j, to := range stops {
			distances = append(distances, distance(from, to))
			if j >= vans {
				m.Add(lcg.Ge(load[j], lcg.Plus(load[i], to.demand)).OnlyIf(m.Reify(lcg.Eq(next[i], j))))
			}
		}
		legs = append(legs, m.Element(lcg.Ints(distances...), next[i]))
	}
	for van := 1; van < vans; van++ {
		m.Add(lcg.Lt(next[van-1], next[van])) // the vans are alike, so any order of them will do
	}
	m.Minimize(lcg.Sum(legs...))

	solutions, outcome := m.Solutions(ctx, nil)
	for solution := range solutions {
		fmt.Println("distance", solution.Objective)
	}
	result, err := outcome()
	if !result.HasSolution() {
		return nil, result, err
	}
	return follow(result.Values(next), stops, vans), result, err
}

func follow(next []int64, stops []stop, vans int) [][]string {
	routes := make([][]string, vans)
	for van := range routes {
		for i := next[van]; i >= int64(vans); i = next[i] {
			routes[van] = append(routes[van], stops[i].name)
		}
	}
	return routes
}
