package technique

// Tally is what a technique has cost and gained.
type Tally struct {
	Runs, Work int64
	Solutions  int64 // that were the best of its worker so far
	Bounds     int64 // rises of the objective's bound
	Changes    int64 // to the model or the relaxation, or moves that were tried
}

// Tallies holds a tally for each technique.
type Tallies [Count]Tally

// Add adds other tallies to these.
func (t *Tallies) Add(other *Tallies) {
	for id, o := range other {
		mine := &t[id]
		*mine = Tally{mine.Runs + o.Runs, mine.Work + o.Work, mine.Solutions + o.Solutions, mine.Bounds + o.Bounds, mine.Changes + o.Changes}
	}
}

// Ledger says which techniques one worker may use, and keeps their tallies. A technique that runs
// within another counts for both.
type Ledger struct {
	Tallies
	// Gained is by how much the solutions so far have lowered the cost of the first.
	Gained  float64
	on      Set
	clock   func() int64
	running []ID
}

// NewLedger returns a ledger that reads the work done so far from a clock.
func NewLedger(on Set, clock func() int64) *Ledger { return &Ledger{on: on, clock: clock} }

// Allows reports whether a technique is on.
func (l *Ledger) Allows(id ID) bool { return l.on.Has(id) }

// Run does a step on the account of a technique, and returns the work that it took.
func (l *Ledger) Run(id ID, step func()) int64 {
	start := l.clock()
	l.running = append(l.running, id)
	l.Tallies[id].Runs++
	step()
	l.running = l.running[:len(l.running)-1]
	work := l.clock() - start
	l.Tallies[id].Work += work
	return work
}

// Running returns the innermost technique that is running, or None.
func (l *Ledger) Running() ID {
	if len(l.running) == 0 {
		return None
	}
	return l.running[len(l.running)-1]
}

// NoteSolution credits the running techniques with a solution that is better by some amount.
func (l *Ledger) NoteSolution(gain float64) {
	l.Gained += gain
	for _, id := range l.running {
		l.Tallies[id].Solutions++
	}
}

// NoteBound credits the running techniques with a better bound.
func (l *Ledger) NoteBound() {
	for _, id := range l.running {
		l.Tallies[id].Bounds++
	}
}

// NoteChanges credits the innermost running technique with changes.
func (l *Ledger) NoteChanges(n int) { l.Tallies[l.Running()].Changes += int64(n) }
