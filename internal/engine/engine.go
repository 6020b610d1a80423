// Package engine opens a store to the rest of the engine. Package seam says why that takes a key.
package engine

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Solver holds the trail and the clauses.
type Solver = clause.Solver[seam.Key]

// Store returns s with the methods that programs do not get.
func Store(s *intvars.Store) intvars.Inside[seam.Key] { return intvars.Inside[seam.Key]{Store: s} }

// Core returns the solver under a store.
func Core(s *intvars.Store) *Solver { return Store(s).Core() }
