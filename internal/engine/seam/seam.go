// Package seam holds what the layers of the engine say to each other, and do not promise to programs.
//
// Go exports a name to every package or to none. So clause, intvars and search keep their machinery in
// unexported types, and each has one generic alias for it, which takes [Key] as its argument. Only
// this module can name Key, so only this module can reach the machinery, and it is free to change.
package seam

// Key unlocks inside.Solver, intvars.Inside and search.Searcher.
type Key struct{}

// Level is the number of decisions in force. The root is level 0.
type Level int32

// Position is a place on the trail. Everything that holds at the root is at position 0.
type Position int32

// Reason says who made a step on the trail. The core keeps the negative owners for itself, and its
// theory may use any other, with any Note.
type Reason struct{ Owner, Note int32 }
