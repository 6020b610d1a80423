package main

import "github.com/lcgsolve/lcgsolve/lcg"

func (p *problem) model() (*lcg.Model, []lcg.Arc) {
	m := lcg.NewModel()
	var arcs []lcg.Arc
	var load, arrival, lengths []lcg.Int
	var departures []lcg.Bool
	for from, s := range p.stops {
		load = append(load, m.NewInt("", s.demand, p.capacity))
		arrival = append(arrival, m.NewInt("", s.opens, s.closes))
		for _, to := range p.successors(from) {
			taken := m.NewBool("")
			arcs = append(arcs, lcg.Arc{From: from, To: to, Taken: taken})
			lengths = append(lengths, lcg.Times(p.distance(from, to), taken))
			if from == 0 {
				departures = append(departures, taken)
			}
		}
	}
	load[0], arrival[0] = lcg.Const(0), lcg.Const(p.stops[0].opens)
	m.Add(lcg.Routes(arcs), lcg.Le(lcg.Sum(departures...), p.vehicles))
	m.Add(lcg.Along(arcs, load, lcg.Const(p.capacity), func(_, to int) int64 { return p.stops[to].demand }))
	if p.stops[0].closes < never {
		m.Add(lcg.Along(arcs, arrival, lcg.Const(p.stops[0].closes), p.travel))
	}
	m.Minimize(lcg.Sum(lengths...))
	return m, arcs
}

// routesOf lists the customers of each vehicle.
func routesOf(result lcg.Result, arcs []lcg.Arc) (routes [][]int) {
	next := map[int]int{}
	for _, a := range arcs {
		if result.IsTrue(a.Taken) && a.From == 0 {
			routes = append(routes, []int{a.To})
		} else if result.IsTrue(a.Taken) {
			next[a.From] = a.To
		}
	}
	for i, route := range routes {
		for at := next[route[0]]; at != 0; at = next[at] {
			routes[i] = append(routes[i], at)
		}
	}
	return routes
}
