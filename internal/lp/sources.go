package lp

import "github.com/lcgsolve/lcgsolve/internal/base/checked"

// sources are the constraints that stand for more rows than could be listed.
type sources struct {
	lookups   []lookup
	circuits  []circuit
	resources []resource
	curves    []curve
	// makespan is the column that the tails of tasks lead to.
	makespan column
}

func (r *Relaxation) prepareSources() {
	if len(r.circuits)+len(r.resources) > 0 {
		links := r.indexShortRows()
		r.findTails(links)
		for i := range r.circuits {
			r.findLoads(&r.circuits[i], links)
		}
	}
	r.lookups = nil
}

// links visits pairs of columns that some source ties together.
func (s *sources) links(visit func(i, j column)) {
	chain := func(as ...affine) {
		last := noColumn
		for _, a := range as {
			if a.scale != 0 && last != noColumn {
				visit(last, a.column)
			}
			if a.scale != 0 {
				last = a.column
			}
		}
	}
	for _, c := range s.curves {
		chain(c.result, affine{c.argument, 1, 0})
	}
	for _, resource := range s.resources {
		all := []affine{resource.capacity}
		for _, t := range resource.tasks {
			all = append(all, t.start, t.duration, t.demand, t.present)
		}
		chain(all...)
	}
}

// shortRows lists, by column, the rows of two or three terms that have it.
type shortRows [][]rowID

func (r *Relaxation) indexShortRows() shortRows {
	index := make(shortRows, len(r.columns))
	for i := range r.rows {
		for _, t := range r.rows[i].Terms {
			if len(r.rows[i].Terms) <= 3 {
				index[t.Column] = append(index[t.Column], rowID(i))
			}
		}
	}
	r.s.Spend(r.entries / 4)
	return index
}

// gapIn returns the most by which a row puts one column above another, where a third has the value 1, or
// is a constant.
func (r *Relaxation) gapIn(of *row, lesser, greater column, given affine) (gap int64, ok bool) {
	var sign, opposite int64
	for _, t := range of.Terms {
		switch t.Column {
		case greater:
			sign = t.Factor
		case lesser:
			opposite = t.Factor
		}
	}
	if sign != -opposite || checked.Abs(sign) != 1 {
		return 0, false
	}
	gap = min(sign*of.Lo, sign*of.Hi)
	for _, t := range of.Terms {
		b := r.root[t.Column]
		if given.scale != 0 && t.Column == given.column {
			b.Lo = (1 - given.offset) / given.scale
			b.Hi = b.Lo
		}
		if t.Column != lesser && t.Column != greater {
			gap -= max(sign*t.Factor*b.Lo, sign*t.Factor*b.Hi)
		}
	}
	return gap, checked.Abs(gap) <= maxTime
}

// maxTime bounds the times and amounts that cuts are made from, so that sums of them fit.
const maxTime = 1 << 40
