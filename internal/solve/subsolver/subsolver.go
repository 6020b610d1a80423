// Package subsolver is what the ways of searching have in common: an interface, a scheduler that
// deals out work among them, and a pool of what they have found.
package subsolver

// Subsolver is anything that can do a slice of work on a problem.
type Subsolver interface {
	// Ready reports whether it has anything to do now. It may be waiting for a solution, say.
	Ready() bool
	// Run does a slice of work, as small as makes sense, and charges it to its worker.
	Run() Result
}

// Judged is a subsolver that can tell how well it suits the problem.
type Judged interface {
	// Merit is a factor on its share of the work.
	Merit() float64
}

// MeritOf returns that of a subsolver, which is 1 unless it is judged.
func MeritOf(s Subsolver) float64 {
	if judged, ok := s.(Judged); ok {
		return judged.Merit()
	}
	return 1
}

// Result is what a subsolver has to show for a slice.
type Result uint8

// The results of a slice.
const (
	Nothing   Result = iota
	Promising        // nothing yet, but it is in the middle of something that will soon tell
	Progress         // a better solution or bound
	Spent            // it will never have more to show
)
