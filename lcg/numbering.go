package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// numbering goes between the variables of a model's data and the serial numbers in handles. They are the same until
// the model frees some variables, and moves the others up. A numbering never changes.
type numbering struct {
	kept     []model.Var // the serial of each variable that the model had then
	firstNew model.Var   // that of the next
}

// signed negates v if like is negated.
func signed(v, like model.Var) model.Var { return v ^ like ^ like.Base() }

func (n numbering) serial(v model.Var) model.Var {
	if int(v.Base()) < len(n.kept) {
		return signed(n.kept[v.Base()], v)
	}
	return signed(v.Base()-model.Var(len(n.kept))+n.firstNew, v)
}

// variable takes a freed variable for False, which it was.
func (n numbering) variable(serial model.Var) model.Var {
	if serial.Base() >= n.firstNew {
		return signed(serial.Base()-n.firstNew+model.Var(len(n.kept)), serial)
	}
	if i, ok := slices.BinarySearch(n.kept, serial.Base()); ok {
		return signed(model.Var(i), serial)
	}
	return signed(model.False, serial)
}

// owns reports whether a handle that some model has made is good for m.
func (m *Model) owns(maker *Model, serial model.Var) bool {
	return maker == m || serial.Base() < m.inherited[maker]
}

func (m *Model) descendsFrom(other *Model) bool { return m.owns(other, model.False) }

func (m *Model) integer(v model.Var) Int {
	return Int{m: m, v: m.numbering.serial(v), scale: 1, valid: true}
}

func (m *Model) boolean(v model.Var) Bool { return Bool{m, m.numbering.serial(v)} }

// bare returns the serial of an Int that is just a variable of m.
func (m *Model) bare(x Int) (model.Var, bool) {
	return x.v, x == Int{m: x.m, v: x.v, scale: 1, valid: true} && m.owns(x.m, x.v)
}
