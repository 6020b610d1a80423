package structure

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// matrix is literals in lines that each have exactly one true, where rows cross columns.
type matrix struct {
	*Structure
	lines [][]model.Var
	ids   []model.ConstraintID
	// crossing holds, by literal, the row and the column that it is in, each plus one.
	crossing map[model.Var][2]int32
	placeOf  []Node // by line
}

// matrixDigraph reads a literal for each arc. Which row and which column are one place is told by the
// quantities that rule out short cycles (Miller, Tucker and Zemlin, 1960).
func (o *Structure) matrixDigraph() *digraph {
	x := matrix{Structure: o}
	for id, c := range o.Constraints {
		if literals := o.exactlyOne(c); literals != nil {
			x.lines, x.ids = append(x.lines, literals), append(x.ids, id)
		}
	}
	if len(x.lines) < 2*minNodes || !x.cross() {
		return nil
	}
	g := &digraph{places: x.matchLines(), depot: noNode}
	if g.places < minNodes-1 || !x.placeTheRest(g) {
		return nil
	}
	x.addChoosers(g)
	return g
}

// cross colours the lines that meet the longest, and reports whether two colours do.
func (x *matrix) cross() bool {
	linesOf := map[model.Var][]int32{}
	first := 0
	for i, line := range x.lines {
		x.Poll()
		for _, l := range line {
			linesOf[l] = append(linesOf[l], int32(i))
		}
		if len(line) > len(x.lines[first]) {
			first = i
		}
	}
	x.crossing = map[model.Var][2]int32{}
	side := slices.Repeat([]int{-1}, len(x.lines))
	side[first] = 0
	for queue := []int32{int32(first)}; len(queue) > 0; queue = queue[1:] {
		x.Poll()
		line := queue[0]
		for _, l := range x.lines[line] {
			crossing := x.crossing[l]
			if crossing[side[line]] != 0 {
				return false
			}
			crossing[side[line]] = line + 1
			x.crossing[l] = crossing
			for _, other := range linesOf[l] {
				if side[other] < 0 {
					side[other], queue = 1-side[line], append(queue, other)
				}
			}
		}
	}
	return true
}

// matchLines makes a place of the row and the column whose literals most often share a short constraint
// with one integer. It returns the number of places.
func (x *matrix) matchLines() (places int) {
	x.placeOf = slices.Repeat([]Node{noNode}, len(x.lines))
	votes := make([]int32, len(x.lines)+1)
	for v := range model.Var(x.Model.NumVars()) {
		if x.isBoolean(v) || x.Graph().Degree(v) < 2 {
			continue
		}
		x.Poll()
		clear(votes)
		var winners [2]int32
		for _, id := range x.Graph().Constraints(v) {
			for side, line := range x.crossingIn(id) {
				votes[line]++
				votes[0] = 1
				if votes[line] > votes[winners[side]] {
					winners[side] = line
				}
			}
		}
		if row, column := winners[0]-1, winners[1]-1; min(row, column) >= 0 && x.placeOf[row] == noNode && x.placeOf[column] == noNode {
			x.placeOf[row], x.placeOf[column] = Node(places), Node(places)
			places++
		}
	}
	return places
}

// crossingIn returns the lines of a literal in a short constraint.
func (x *matrix) crossingIn(id model.ConstraintID) (none [2]int32) {
	c := x.Model.Constraint(id)
	if len(c.Vars) > 4 {
		return none
	}
	for i := range arity(c) {
		v := variableOf(c, i)
		if crossing := cmp.Or(x.crossing[v], x.crossing[v.Not()]); crossing != none {
			return crossing
		}
	}
	return none
}

// placeTheRest makes a last place of what no quantity has told: one row and one column, or the
// literals that are in only one line.
func (x *matrix) placeTheRest(g *digraph) bool {
	var unplaced [2]int32
	var fromDepot []model.Var
	for _, line := range x.lines {
		for _, l := range line {
			crossing, ok := x.crossing[l]
			if ok && crossing[0] == 0 {
				fromDepot = append(fromDepot, l)
			}
			for side, at := range crossing {
				if at == 0 || x.placeOf[at-1] != noNode {
					continue
				}
				if unplaced[side] != 0 {
					return false
				}
				unplaced[side], x.placeOf[at-1] = at, Node(g.places)
			}
		}
	}
	if len(fromDepot) > 0 {
		g.depot, g.visits = Node(g.places), x.visitsBy(g, fromDepot)
	}
	if len(fromDepot) > 0 || unplaced[0] != 0 {
		g.places++
	}
	return unplaced[0] == 0 == (unplaced[1] == 0) && (len(fromDepot) == 0 || unplaced[0] == 0 && g.visits.Hi > 0)
}

// visitsBy returns how many of the arcs from the depot may be taken.
func (x *matrix) visitsBy(g *digraph, fromDepot []model.Var) model.Range {
	visits := model.Range{Hi: int64(len(fromDepot))}
	for id, c := range x.Constraints {
		literals, count := x.counted(c)
		isInner := func(l model.Var) bool { return x.crossing[l][0] == 0 == (x.crossing[l][1] == 0) }
		if len(literals) == len(fromDepot) && !slices.ContainsFunc(literals, isInner) {
			visits = model.Range{Lo: max(visits.Lo, count.Lo), Hi: min(visits.Hi, count.Hi)}
			g.constraints = append(g.constraints, id)
		}
	}
	return visits
}

func (x *matrix) addChoosers(g *digraph) {
	for i, line := range x.lines {
		if x.placeOf[i] == noNode {
			continue
		}
		g.constraints = append(g.constraints, x.ids[i])
		row := chooser{Choice: choiceAmong(line, x.ids[i]), place: x.placeOf[i]}
		for _, l := range line {
			switch crossing := x.crossing[l]; {
			case crossing[0] == 0:
				g.choosers = append(g.choosers, x.chooserFromDepot(g, l, row.place))
			case int(crossing[0]) != i+1:
			case crossing[1] == 0:
				row.ends = append(row.ends, g.depot)
			default:
				row.ends = append(row.ends, x.placeOf[crossing[1]-1])
			}
		}
		if row.ends != nil {
			g.choosers = append(g.choosers, row)
		}
	}
}
