package localsearch

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Colouring is TabuCol (Hertz and de Werra, 1987), for models whose cost falls with the number of colours.
// It takes one colour from the best solution, and moves vertices that clash until none does.
type Colouring struct {
	Context
	g         *structure.Colouring
	appraiser *Appraiser
	mender    mender
	known     int64 // the cost of the solution that it has started from

	colours int
	colour  []int32 // by vertex
	// By vertex and then by colour: the neighbours that have it, and the step from which the vertex may take it again.
	clashes     []int32
	tabuUntil   []int64
	clashing    []int32 // vertices
	place       []int32 // by vertex: in clashing, plus one
	total, best int32   // pairs that clash: now, and at the fewest
	steps       int64
}

// NewColouring returns a search that looks at the model in its first slice, or nil if there is no objective.
func NewColouring(c Context) subsolver.Subsolver {
	if c.Model.Sense == model.Satisfy {
		return nil
	}
	return &Colouring{Context: c, known: model.NoMax}
}

// Ready waits for a solution.
func (c *Colouring) Ready() bool { return c.BestCost() < model.NoMax }

// Merit grows with the number of vertices.
func (c *Colouring) Merit() float64 {
	if c.g == nil {
		return 1
	}
	return MeritOfSize(len(c.colour)/2) * c.appraiser.Merit()
}

// Run takes a slice of steps.
func (c *Colouring) Run() subsolver.Result {
	if c.g == nil {
		c.g = c.Colouring()
		if c.g == nil {
			return subsolver.Spent
		}
		c.appraiser, c.colour, c.place = NewAppraiser(c.Context, &c.g.View), make([]int32, len(c.g.Choices)), make([]int32, len(c.g.Choices))
	}
	switch best, _ := c.Best(); {
	case best.Cost < c.known && !c.dropColour(best):
		return subsolver.Spent
	case c.mender.slicesLeft > 0:
		return c.mender.run()
	}
	c.Repeat(c.step)
	if c.total > 0 {
		return subsolver.Nothing
	}
	values := c.values()
	c.appraiser.Submit(values)
	if c.BestCost() >= c.known {
		c.mender.begin(c.Context, values)
	}
	return subsolver.Nothing
}

// forbiddenClashes is what a colour counts as that a vertex cannot take.
const forbiddenClashes = 1 << 20

// dropColour starts from a solution, less its last colour. It reports whether that would cost less.
func (c *Colouring) dropColour(from subsolver.Solution) bool {
	isUsed := make([]bool, c.g.Colours)
	for v := range c.colour {
		c.colour[v] = int32(max(0, slices.Index(c.g.Options[v], int32(c.g.Choices[v].Option(from.Values)))))
		isUsed[c.colour[v]] = true
	}
	renamed := make([]int32, c.g.Colours)
	c.known, c.colours, c.total, c.clashing = from.Cost, -1, 0, c.clashing[:0]
	for colour, used := range isUsed {
		if used {
			c.colours++
			renamed[colour] = int32(c.colours)
		}
	}
	c.clashes, c.tabuUntil = make([]int32, len(c.colour)*c.colours), make([]int64, len(c.colour)*c.colours)
	clear(c.place)
	for v := range int32(len(c.colour)) {
		c.Poll()
		if !c.enter(v, renamed[c.colour[v]]) {
			return false
		}
	}
	for v := range int32(len(c.colour)) {
		c.file(v)
	}
	c.best, c.mender.slicesLeft = c.total, 0
	values := c.values()
	c.Spend(c.Size + c.appraiser.plan.Complete(values))
	return c.Cost(values) < from.Cost
}

func (c *Colouring) row(v int32) []int32 { return c.clashes[int(v)*c.colours:][:c.colours] }

// enter gives a vertex a colour if it can take that, and else the one that clashes least so far.
func (c *Colouring) enter(v, colour int32) bool {
	row := c.row(v)
	for k := range row {
		if c.g.Options[v][k] == structure.NoOption {
			row[k] += forbiddenClashes
		}
	}
	if len(row) == 0 || slices.Min(row) >= forbiddenClashes {
		return false
	}
	if int(colour) >= c.colours || row[colour] >= forbiddenClashes {
		colour = int32(slices.Index(row, slices.Min(row)))
	}
	c.colour[v], c.total = colour, c.total+row[colour]
	for _, other := range c.g.Neighbours[v] {
		c.row(other)[colour]++
	}
	return true
}

// file puts a vertex on the list of those that clash, or takes it off.
func (c *Colouring) file(v int32) {
	switch clashes, place := c.row(v)[c.colour[v]] > 0, c.place[v]; {
	case clashes && place == 0:
		c.clashing = append(c.clashing, v)
		c.place[v] = int32(len(c.clashing))
	case !clashes && place > 0:
		last := c.clashing[len(c.clashing)-1]
		c.clashing[place-1], c.place[last] = last, place
		c.clashing, c.place[v] = c.clashing[:len(c.clashing)-1], 0
	}
}

func (c *Colouring) step() (work int) {
	if c.total == 0 {
		return Done
	}
	c.steps++
	vertex, colour, least, ties := int32(-1), int32(0), int32(forbiddenClashes/2), 0
	for _, v := range c.clashing {
		row := c.row(v)
		own := row[c.colour[v]]
		for k, clashes := range row {
			change := clashes - own
			if change > least || int32(k) == c.colour[v] || c.tabuUntil[int(v)*c.colours+k] > c.steps && c.total+change >= c.best {
				continue
			}
			if change < least {
				ties = 0
			}
			ties++
			if ties == 1 || c.Random.IntN(ties) == 0 {
				vertex, colour, least = v, int32(k), change
			}
		}
	}
	work = len(c.clashing) * (c.colours + 8) / 10
	if vertex >= 0 {
		c.recolour(vertex, colour)
		work += len(c.g.Neighbours[vertex]) / 4
	}
	return work
}

// recolour takes the tenure of Galinier and Hao (1999), and now and then a much longer one, against cycles.
func (c *Colouring) recolour(v, colour int32) {
	old, tenure := c.colour[v], 1+c.Random.IntN(10)+len(c.clashing)*6/10
	if c.steps%4096 < 64 {
		tenure *= 8
	}
	c.tabuUntil[int(v)*c.colours+int(old)] = c.steps + int64(tenure)
	c.colour[v], c.total = colour, c.total+c.row(v)[colour]-c.row(v)[old]
	c.best = min(c.best, c.total)
	for _, other := range c.g.Neighbours[v] {
		at := int(other) * c.colours
		c.clashes[at+int(old)]--
		c.clashes[at+int(colour)]++
		if theirs := c.colour[other]; theirs == old || theirs == colour {
			c.file(other)
		}
	}
	c.file(v)
}

// values names the colours in the order in which the variables first take them, if the domains allow
// that, since it is how models break the symmetry.
func (c *Colouring) values() model.Solution {
	order := make([]int, len(c.colour))
	for v := range order {
		order[v] = v
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Compare(c.g.Choices[a].Vars()[0].Base(), c.g.Choices[b].Vars()[0].Base())
	})
	names, next, isAllowed := make([]int32, c.colours), int32(0), true // plus one
	for _, v := range order {
		if names[c.colour[v]] == 0 {
			next++
			names[c.colour[v]] = next
		}
		isAllowed = isAllowed && c.g.Options[v][names[c.colour[v]]-1] != structure.NoOption
	}
	values := c.Lowest()
	for v, colour := range c.colour {
		if isAllowed {
			colour = names[colour] - 1
		}
		c.g.Choices[v].Take(values, int64(c.g.Options[v][colour]))
	}
	return values
}
