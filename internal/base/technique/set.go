package technique

import (
	"fmt"
	"slices"
	"strings"
)

// Set is a set of techniques.
type Set uint64

var _ [64 - Count]struct{} // there is a bit for each

// Families is the techniques that search.Techniques can name.
const Families Set = 1<<(lastFamily+1) - 2

// Main is the techniques that others are parts of, or that stand alone in free search.
const Main = Families | 1<<LocalSearch

// Of returns the set of some techniques.
func Of(ids ...ID) (s Set) {
	for _, id := range ids {
		s |= 1 << id
	}
	return s
}

// FromBits returns the set that a value of search.Techniques stands for.
func FromBits(bits uint16) Set { return Set(bits) << 1 & Families }

// Bits returns the families in s as a value of search.Techniques.
func (s Set) Bits() uint16 { return uint16(s & Families >> 1) }

// Has reports whether a technique is in s.
func (s Set) Has(id ID) bool { return s&Of(id) != 0 }

// AllBut returns the techniques that are on when those in s are switched off.
func AllBut(s Set) (on Set) {
	for id := range Count {
		if r := table[id]; r.essential || !s.Has(id) && (r.family == None || !s.Has(r.family)) {
			on |= Of(id)
		}
	}
	return on
}

// Optional returns the techniques that can be switched off.
func Optional() Set { return AllBut(0) &^ AllBut(^Set(0)) }

// Names lists the names of the techniques in s.
func (s Set) Names() (names []string) {
	for id := range Count {
		if s.Has(id) {
			names = append(names, id.String())
		}
	}
	return names
}

func (s Set) String() string {
	if s == 0 {
		return "none"
	}
	return strings.Join(s.Names(), ",")
}

// Parse reads a list of techniques from among some, such as "lns,cores", "none" or "all,-lns". There,
// all stands for the main ones, and a minus takes away.
func Parse(text string, among Set) (Set, error) {
	var s Set
	for part := range strings.SplitSeq(text, ",") {
		name, without := strings.CutPrefix(part, "-")
		named, ok := lookUp(name, among)
		switch {
		case !ok:
			return 0, fmt.Errorf("unknown technique %q: the choices are %s", name, strings.Join(slices.Concat(among.Names(), []string{"all", "none"}), ", "))
		case without:
			s &^= named
		default:
			s |= named
		}
	}
	return s, nil
}

func lookUp(name string, among Set) (Set, bool) {
	switch name {
	case "none":
		return 0, true
	case "all":
		return Main & among, true
	}
	for id := range Count {
		if id.String() == name && among.Has(id) {
			return Of(id), true
		}
	}
	return 0, false
}

// UnmarshalText is Parse among the optional techniques.
func (s *Set) UnmarshalText(text []byte) (err error) {
	*s, err = Parse(string(text), Optional())
	return err
}
