package clause

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// clauseRef is the offset of a clause in the arena. Binary clauses live in the watch lists alone.
type clauseRef int32

const binaryClause clauseRef = 0

// A clause is these header words and then its literals, of which the first two are watched.
const (
	sizeWord     = iota
	flagsWord    // the flags below, and the glue above them
	activityWord // the bits of a float32
	resumeWord   // where the last search for a new watch ended
	headerWords
)

const (
	learntFlag Lit = 1 << iota
	deletedFlag
	usedFlag        // since the last reduction
	usedEarlierFlag // in the interval before that
	lockedFlag
	vivifiedFlag
	glueShift = iota
	maxGlue   = 1 << 20
)

// watch stands in the list of a literal, to be visited when that literal becomes false.
type watch struct {
	blocker Lit // another literal of the clause; while it is true, the clause need not be read
	ref     clauseRef
}

type database struct {
	arena              []Lit
	watches            lists.Lists[Lit, watch]
	originals, learnts []clauseRef

	clauseBump                float32
	reductions, nextReduction int64
	rootFacts, rootFactsSwept int64
	workAtSweep, workAtVivify int64
	scratch                   []Lit
	scratchRefs               []clauseRef
}

func (d *database) literals(ref clauseRef) []Lit {
	start := int(ref) + headerWords
	return d.arena[start : start+int(d.arena[ref+sizeWord])]
}

func (d *database) has(ref clauseRef, flag Lit) bool { return d.arena[ref+flagsWord]&flag != 0 }

// glue returns the number of levels in a learnt clause, also known as its LBD.
func (d *database) glue(ref clauseRef) int { return int(d.arena[ref+flagsWord] >> glueShift) }

func (d *database) setGlue(ref clauseRef, glue int) {
	flags := &d.arena[ref+flagsWord]
	*flags = *flags&(1<<glueShift-1) | Lit(min(glue, maxGlue))<<glueShift
}

func (d *database) activity(ref clauseRef) float32 {
	return math.Float32frombits(uint32(d.arena[ref+activityWord]))
}

func (d *database) setActivity(ref clauseRef, activity float32) {
	d.arena[ref+activityWord] = Lit(math.Float32bits(activity))
}

// attach stores a clause of two or more literals, and returns the reason that it gives for the
// first. A glue of 0 marks a clause that must be kept.
func (d *database) attach(lits []Lit, glue int) seam.Reason {
	ref, reason := binaryClause, because(lits[1].Not())
	if len(lits) > 2 {
		ref = clauseRef(len(d.arena))
		reason = seam.Reason{Owner: byClause, Note: int32(ref)}
		d.arena = lists.Resize(d.arena, len(d.arena)+headerWords+len(lits))
		header := [headerWords]Lit{sizeWord: Lit(len(lits)), resumeWord: 2}
		copy(d.arena[ref:], header[:])
		copy(d.arena[ref+headerWords:], lits)
		if glue == 0 {
			d.originals = append(d.originals, ref)
		} else {
			d.arena[ref+flagsWord] = learntFlag | usedFlag
			d.setGlue(ref, glue)
			d.setActivity(ref, d.clauseBump)
			d.learnts = append(d.learnts, ref)
		}
	}
	d.watches.Push(lits[0], watch{lits[1], ref})
	d.watches.Push(lits[1], watch{lits[0], ref})
	return reason
}

// AddClause requires one of the literals to be true. The solver must be at the root.
func (s *solver) AddClause(lits ...Lit) { s.addAtRoot(lits, 0) }

// ImportClause adds a clause that the others imply, and that may be forgotten like a learnt one of the
// given glue. The solver must be at the root.
func (s *solver) ImportClause(atoms []Atom, glue int) {
	s.addAtRoot(s.literalsFor(atoms), max(glue, 1))
}

func (s *solver) literalsFor(atoms []Atom) []Lit {
	s.learnt = s.learnt[:0]
	for _, a := range atoms {
		s.learnt = append(s.learnt, s.literal(a, false))
	}
	return s.learnt
}

func (s *solver) addAtRoot(lits []Lit, glue int) {
	sorted := append(s.scratch[:0], lits...)
	s.scratch = sorted
	slices.Sort(sorted)
	kept := sorted[:0]
	for _, l := range sorted {
		last := len(kept) - 1
		if s.IsTrue(l) || last >= 0 && kept[last] == l.Not() {
			return
		}
		if !s.IsFalse(l) && (last < 0 || kept[last] != l) {
			kept = append(kept, l)
		}
	}
	if s.Proof != nil && len(kept) > 0 && len(kept) < len(lits) {
		s.Proof.Add(kept)
	}
	switch len(kept) {
	case 0:
		s.MarkInfeasible()
	case 1:
		s.Assign(kept[0], unexplained())
	default:
		s.attach(kept, glue)
	}
}

// AddBlockingClause adds, for good, the clause that some of the atoms is false. All are true now, so the solver
// backtracks until they no longer are.
func (s *solver) AddBlockingClause(atoms []Atom) {
	lits := s.literalsFor(atoms)
	for i := range lits {
		lits[i] = lits[i].Not()
	}
	slices.SortFunc(lits, func(a, b Lit) int {
		if later := s.levelOf(b) - s.levelOf(a); later != 0 {
			return int(later)
		}
		return int(a - b)
	})
	lits = slices.DeleteFunc(slices.Compact(lits), func(l Lit) bool { return s.levelOf(l) == 0 })
	if len(lits) < 2 {
		s.Backtrack(0)
		s.addAtRoot(lits, 0)
		return
	}
	first, second := s.levelOf(lits[0]), s.levelOf(lits[1])
	s.Backtrack(min(second, first-1))
	if reason := s.attach(lits, 0); second < first {
		s.Assign(lits[0], reason)
	}
}

func (s *solver) levelOf(l Lit) seam.Level { return s.steps[s.vars[l.Var()].at].level }
