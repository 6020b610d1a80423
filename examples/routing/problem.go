package main

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// problem has its times and distances in units of one over its scale. The first stop is the depot.
type problem struct {
	name               string
	stops              []stop
	vehicles, capacity int64
	scale              float64
}

type stop struct {
	x, y                           float64
	demand, opens, closes, service int64
}

// distance follows the custom of the field: rounded without time windows, and else cut off after one decimal.
func (p *problem) distance(from, to int) int64 {
	d := math.Hypot(p.stops[from].x-p.stops[to].x, p.stops[from].y-p.stops[to].y)
	if p.scale == 1 {
		return int64(math.Round(d))
	}
	return int64(d * p.scale)
}

func (p *problem) travel(from, to int) int64 { return p.stops[from].service + p.distance(from, to) }

func (p *problem) format(distance int64) string {
	return strconv.FormatFloat(float64(distance)/p.scale, 'f', -1, 64)
}

// neighbours is how many customers may follow each. Good routes hardly ever go further.
const neighbours = 40

// successors lists the stops that may come after one: the depot, and the nearest that can be reached in time.
func (p *problem) successors(from int) (list []int) {
	a := p.stops[from]
	remoteness := make([]int64, len(p.stops))
	for to, b := range p.stops {
		if travel := p.travel(from, to); to != from && to != 0 && a.opens+travel <= b.closes {
			list, remoteness[to] = append(list, to), travel+max(0, b.opens-a.closes-travel)/5
		}
	}
	if from == 0 {
		return list
	}
	slices.SortStableFunc(list, func(i, j int) int { return cmp.Compare(remoteness[i], remoteness[j]) })
	return append(list[:min(len(list), neighbours)], 0)
}
