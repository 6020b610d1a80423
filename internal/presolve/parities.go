package presolve

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// parityRow is a sum modulo 2: the variables with odd factors, and whether the right side is odd.
type parityRow struct {
	odd   map[model.Var]bool
	isOdd bool
}

// findParities adds a Xor for each equation that says only whether a sum of Booleans is even, such as a remainder
// by 2. The loader then eliminates over all of them.
func (p *presolver) findParities() {
	var rows []parityRow
	sums := map[model.Var]parityRow{} // of Booleans, by the one integer that equals each
	for _, c := range p.constraints {
		row, hasEvenInteger, ok := p.parityOf(c)
		integers := slices.DeleteFunc(slices.Collect(maps.Keys(row.odd)), p.isOpen)
		switch {
		case ok && hasEvenInteger:
			rows = append(rows, row)
		case ok && len(integers) == 1:
			sums[integers[0]] = row
		}
	}
	for _, row := range rows {
		for _, x := range slices.Collect(maps.Keys(row.odd)) {
			if sum, ok := sums[x]; ok {
				row.add(sum)
			}
		}
		vars := slices.Sorted(maps.Keys(row.odd))
		if len(rows) < 2 || len(vars) < 2 || slices.ContainsFunc(vars, func(v model.Var) bool { return !p.isOpen(v) }) {
			continue
		}
		if !row.isOdd {
			vars[0] = vars[0].Not()
		}
		p.m.Add(model.Constraint{Kind: model.Xor, Vars: vars, Strength: model.Redundant})
	}
}

func (r *parityRow) add(other parityRow) {
	for x := range other.odd {
		if r.odd[x] {
			delete(r.odd, x)
		} else {
			r.odd[x] = true
		}
	}
	r.isOdd = r.isOdd != other.isOdd
}

func (p *presolver) parityOf(c *model.Constraint) (row parityRow, hasEvenInteger, ok bool) {
	var f canonical
	switch {
	case c.Reify != model.Always:
		return row, false, false
	case c.Kind == model.LinearEQ && len(c.Vars) > 2:
		f.setTerms(c, &p.domains, nil)
	case c.Kind == model.Mod && p.isFixed(c.Vars[2]) && p.of(c.Vars[2]).Lo%2 == 0:
		f.setTerms(&model.Constraint{Vars: c.Vars[:2], Ints: []int64{-1, 1}}, &p.domains, nil)
		hasEvenInteger = true
	default:
		return row, false, false
	}
	integers := 0
	for _, t := range f.terms {
		if !p.isOpen(t.x) {
			integers += int(t.a & 1)
			hasEvenInteger = hasEvenInteger || t.a%2 == 0
		}
	}
	if integers > 1 {
		return row, false, false
	}
	row = parityRow{map[model.Var]bool{}, f.k&1 == 1}
	for _, t := range f.terms {
		if t.a&1 == 1 {
			row.odd[t.x] = true
		}
	}
	return row, hasEvenInteger, true
}
