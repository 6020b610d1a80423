package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Colouring is some choices of a colour, and the pairs of them that must differ.
type Colouring struct {
	Choices []Choice
	// Options holds, by choice and then by colour, the option that has that colour, or NoOption.
	Options    [][]int32
	Colours    int
	Neighbours [][]int32 // by choice
	View
}

// NoOption stands for a colour that a choice cannot take.
const NoOption = -1

const (
	minVertices = 8
	maxColours  = 1 << 10
	// maxEdgesPerArgument bounds the pairs that cliques are spelt out into.
	maxEdgesPerArgument = 16
)

// findColouring takes the decisions that must differ from others: integers, or else choices among literals.
func (o *Structure) findColouring() *Colouring {
	for _, cliquesOf := range []func(*Colouring) [][]int32{o.integerCliques, o.literalCliques} {
		c := &Colouring{}
		cliques := cliquesOf(c)
		if len(cliques) >= minVertices && len(c.Choices) >= minVertices && c.Colours <= maxColours && o.connect(c, cliques) {
			c.Vars = varsOf(c.Choices)
			c.Telling = len(c.Vars)
			return c
		}
	}
	return nil
}

func (o *Structure) integerCliques(c *Colouring) (cliques [][]int32) {
	vertexOf := map[model.Var]int32{}
	var vars []model.Var
	for _, k := range o.Constraints {
		differs := k.Kind == model.AllDifferent || k.Kind == model.LinearNE && len(k.Vars) == 2 && k.K == 0 && k.Ints[0] == -k.Ints[1]
		if !differs || k.Reify != model.Always || slices.ContainsFunc(k.Vars, func(v model.Var) bool { return v.Negated() || o.Plan().DefinitionOf(v) != nil }) {
			continue
		}
		clique := make([]int32, len(k.Vars))
		for i, v := range k.Vars {
			if _, known := vertexOf[v]; !known {
				vertexOf[v], vars = int32(len(vars)), append(vars, v)
			}
			clique[i] = vertexOf[v]
		}
		cliques = append(cliques, clique)
	}
	if len(vars) == 0 {
		return nil
	}
	span := o.spanOf(vars)
	if span.Hi-span.Lo >= maxColours {
		return nil
	}
	c.Colours = int(span.Hi-span.Lo) + 1
	for _, v := range vars {
		choice, options := o.choiceOf(v), slices.Repeat([]int32{NoOption}, c.Colours)
		for option := range choice.Size() {
			if choice.Allows(o.Model, option) {
				options[choice.Values.Lo+option-span.Lo] = int32(option)
			}
		}
		c.Choices, c.Options = append(c.Choices, choice), append(c.Options, options)
	}
	return cliques
}

// literalCliques calls the literals that exclude each other, directly or through others, one colour.
func (o *Structure) literalCliques(c *Colouring) (cliques [][]int32) {
	vertexOf := map[model.Var]int32{}
	for _, choice := range o.Plan().Decisions {
		for _, l := range choice.Literals {
			vertexOf[l] = int32(len(c.Choices))
		}
		if choice.Literals != nil {
			c.Choices = append(c.Choices, choice)
		}
	}
	if len(c.Choices) < minVertices {
		return nil
	}
	colours := newPartition(o.Model.NumVars())
	for id, k := range o.Constraints {
		literals := o.exclusiveIn(k, vertexOf)
		if len(literals) < 2 || c.Choices[vertexOf[literals[0]]].Row == id || vertexOf[literals[0]] == vertexOf[literals[1]] {
			continue
		}
		clique := make([]int32, len(literals))
		for i, l := range literals {
			clique[i] = vertexOf[l]
			colours.join(int32(l.Base()), int32(literals[0].Base()))
		}
		cliques = append(cliques, clique)
	}
	if !c.numberColours(colours) {
		return nil
	}
	return cliques
}

// exclusiveIn returns the options in a row of which it lets at most one be true, whatever its other terms are.
func (o *Structure) exclusiveIn(k *model.Constraint, vertexOf map[model.Var]int32) (literals []model.Var) {
	if k.Reify != model.Always || k.Kind != model.LinearLE && k.Kind != model.Clause {
		return nil
	}
	row, sign := o.RowOf(k, nil), int64(1)
	room := row.Hi
	if k.Kind == model.Clause {
		room, sign = -row.Lo, -1
	}
	for _, t := range row.Terms {
		bounds, weight, l := o.Model.Bounds(t.Var), sign*t.Weight, t.Var
		room -= min(weight*bounds.Lo, weight*bounds.Hi)
		if weight < 0 {
			l = l.Not()
		}
		if _, isOption := vertexOf[l]; isOption && checked.Abs(weight) == 1 {
			literals = append(literals, l)
		}
	}
	if room != 1 {
		return nil
	}
	return literals
}

// numberColours reports whether the options of each choice have different colours. A choice that has no
// neighbour takes them in order.
func (c *Colouring) numberColours(classes partition) bool {
	sizes, numbers := map[int32]int{}, map[int32]int{}
	for _, choice := range c.Choices {
		for _, l := range choice.Literals {
			class := classes.find(int32(l.Base()))
			sizes[class]++
			if sizes[class] == 2 {
				numbers[class] = len(numbers)
			}
		}
	}
	c.Colours = len(numbers)
	for _, choice := range c.Choices {
		if c.Colours > maxColours || len(choice.Literals) > c.Colours {
			return false
		}
		options := slices.Repeat([]int32{NoOption}, c.Colours)
		for option, l := range choice.Literals {
			colour, ok := numbers[classes.find(int32(l.Base()))]
			if !ok {
				colour = option
			}
			if options[colour] != NoOption {
				return false
			}
			options[colour] = int32(option)
		}
		c.Options = append(c.Options, options)
	}
	return true
}

// connect spells the cliques out, unless they are too large.
func (o *Structure) connect(c *Colouring, cliques [][]int32) bool {
	c.Neighbours = make([][]int32, len(c.Choices))
	left := maxEdgesPerArgument * o.Arguments
	for _, clique := range cliques {
		o.Poll()
		left -= len(clique) * len(clique)
		if left < 0 {
			return false
		}
		for _, v := range clique {
			c.Neighbours[v] = append(c.Neighbours[v], clique...)
		}
	}
	for v, list := range c.Neighbours {
		o.Poll()
		slices.Sort(list)
		c.Neighbours[v] = slices.Clone(slices.DeleteFunc(slices.Compact(list), func(other int32) bool { return int(other) == v }))
	}
	return true
}
