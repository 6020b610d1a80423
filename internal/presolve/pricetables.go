package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// minPriceRows is the fewest rows of a table whose scanning would slow a local search.
const minPriceRows = 64

// lookUpPrices rewrites each table that only gives the price of a pair of values as a look-up. A local search then
// computes the price, where it would have had to guess it.
func (p *presolver) lookUpPrices() {
	var tables []model.ConstraintID
	outsideSums := make([]int32, len(p.bounds))
	for id, c := range p.constraints {
		if c.Kind == model.Table && c.Reify == model.Always && len(c.Vars) == 3 && len(c.Ints) >= 3*minPriceRows {
			tables = append(tables, id)
		}
		for i := 0; i < len(c.Vars) && !c.Kind.Is(model.Linear); i++ {
			outsideSums[c.Vars[i].Base()]++
		}
	}
	for _, id := range tables {
		c := p.m.Constraint(id)
		if at := slices.IndexFunc(c.Vars, func(v model.Var) bool { return outsideSums[v.Base()] == 1 && !p.isFixed(v) }); at >= 0 && p.spend(len(c.Ints)) {
			if lookUp, ok := p.asLookUp(&c, at); ok {
				p.replace(id, &c, lookUp)
			}
		}
	}
}

// asLookUp needs at most one row for each pair of values of the other two columns, and a row for half of the pairs.
// A pair that has none gets a price that is out of range.
func (p *presolver) asLookUp(table *model.Constraint, price int) (model.Constraint, bool) {
	i, j := (price+1)%3, (price+2)%3
	rows, columns, most := p.of(table.Vars[i]), p.of(table.Vars[j]), int64(len(table.Ints))
	height, width := rows.Hi-rows.Lo+1, columns.Hi-columns.Lo+1
	if height > most || width > most || 3*height*width > 2*most || p.of(table.Vars[price]).Hi >= model.Limit {
		return model.Constraint{}, false
	}
	none := p.of(table.Vars[price]).Hi + 1
	prices := slices.Repeat([]int64{none}, int(height*width))
	for row := range slices.Chunk(table.Ints, 3) {
		if !rows.Contains(row[i]) || !columns.Contains(row[j]) || !p.of(table.Vars[price]).Contains(row[price]) {
			continue
		}
		cell := &prices[(row[i]-rows.Lo)*width+row[j]-columns.Lo]
		if *cell != none && *cell != row[price] {
			return model.Constraint{}, false
		}
		*cell = row[price]
	}
	vars := []model.Var{table.Vars[price], table.Vars[i], table.Vars[j]}
	for _, value := range prices {
		vars = append(vars, p.constant(value))
	}
	return model.Constraint{Kind: model.Element2D, Vars: vars, Ints: []int64{rows.Lo, columns.Lo, width}}, true
}
