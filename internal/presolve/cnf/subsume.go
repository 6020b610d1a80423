package cnf

// A clause whose rarest variable occurs more often than this is not tried as a subsumer.
const maxSubsumeOccurrences = 1000

// subsumeQueued uses each new clause to remove those that contain it, and to shorten those that
// contain it but for one negated literal.
func (f *formula) subsumeQueued() {
	for i := 0; i < len(f.subsumers) && f.running(); i++ {
		if ref := f.subsumers[i]; f.clauses[ref].size > 0 {
			f.subsumeWith(ref)
			f.propagate()
		}
	}
	f.subsumers = f.subsumers[:0]
}

func (f *formula) frequency(l lit) int32 { return f.counts[l] + f.counts[l.not()] }

func (f *formula) subsumeWith(ref clauseRef) {
	rarest := f.lits(ref)[0]
	for _, l := range f.lits(ref)[1:] {
		if f.frequency(l) < f.frequency(rarest) {
			rarest = l
		}
	}
	if f.frequency(rarest) > maxSubsumeOccurrences {
		return
	}
	c := f.clauses[ref]
	f.refs = f.refs[:0]
	for _, l := range [2]lit{rarest, rarest.not()} {
		for _, other := range f.clausesWith(l) {
			if d := &f.clauses[other]; c.signature&^d.signature == 0 && d.size >= c.size && other != ref {
				f.refs = append(f.refs, other)
			}
		}
	}
	for _, other := range f.refs {
		if clash, ok := f.contains(other, ref); ok && clash == noLit {
			f.remove(other)
		} else if ok {
			f.rewrite(other, clash)
		}
	}
}

// contains reports whether the long clause has every literal of the short one, except that it may
// have one negated: the clash.
func (f *formula) contains(long, short clauseRef) (clash lit, ok bool) {
	wanted, found := f.lits(short), 0
	f.mark(wanted, true)
	clash = noLit
	for _, l := range f.lits(long) {
		if f.marks[l] {
			found++
		} else if f.marks[l.not()] && clash == noLit {
			clash, found = l, found+1
		}
	}
	f.mark(wanted, false)
	f.work += int64(f.clauses[long].size)
	return clash, found == len(wanted)
}
