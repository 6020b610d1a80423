package flatzinc

import (
	"bytes"
	"hash/maphash"
)

const (
	pageSize = 1024
	// Pages may hold this many entries for each name, so that memory follows the content even if
	// the serial numbers lie far apart.
	maxSparseness = 32
	freePages     = 64
)

// symbols maps names to values. Compiler-made names are indexed by their serial number, and the
// rest are hashed with open addressing.
type symbols struct {
	pages    []*[pageSize]value
	numPages int
	count    int

	seed    maphash.Seed
	slots   []slot
	entries []symbol
	text    []byte
}

type slot struct {
	hash  uint32
	entry uint32 // counts from 1; 0 is a free slot
}

type symbol struct {
	start, end int // of the name in text
	value      value
}

func newSymbols() symbols { return symbols{seed: maphash.MakeSeed(), slots: make([]slot, 64)} }

// lookup returns the value of a name, whose kind is noValue if it is not declared.
func (s *symbols) lookup(name []byte, serial int64) value {
	if page := uint64(serial) / pageSize; page < uint64(len(s.pages)) && s.pages[page] != nil {
		if v := s.pages[page][uint64(serial)%pageSize]; v.kind != noValue {
			return v
		}
	}
	if found, _ := s.find(name); found.entry != 0 {
		return s.entries[found.entry-1].value
	}
	return value{}
}

// declare adds a name, and reports whether it is new.
func (s *symbols) declare(name []byte, serial int64, v value) bool {
	if s.lookup(name, serial).kind != noValue {
		return false
	}
	s.count++
	if page := s.pageFor(serial); page != nil {
		page[serial%pageSize] = v
		return true
	}
	s.text = append(s.text, name...)
	s.entries = append(roomForOne(s.entries), symbol{len(s.text) - len(name), len(s.text), v})
	free, hash := s.find(name)
	*free = slot{hash, uint32(len(s.entries))}
	if 2*len(s.entries) > len(s.slots) {
		s.rehash()
	}
	return true
}

func (s *symbols) pageFor(serial int64) *[pageSize]value {
	if serial == noSerial {
		return nil
	}
	page := int(serial / pageSize)
	for len(s.pages) <= page {
		s.pages = append(s.pages, nil)
	}
	if s.pages[page] == nil && s.numPages < freePages+s.count/(pageSize/maxSparseness) {
		s.pages[page] = new([pageSize]value)
		s.numPages++
	}
	return s.pages[page]
}

// find returns the slot of a name, or the free slot where it belongs.
func (s *symbols) find(name []byte) (*slot, uint32) {
	hash, mask := uint32(maphash.Bytes(s.seed, name)), uint32(len(s.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		candidate := &s.slots[i]
		if candidate.entry == 0 {
			return candidate, hash
		}
		if candidate.hash == hash {
			if e := &s.entries[candidate.entry-1]; bytes.Equal(s.text[e.start:e.end], name) {
				return candidate, hash
			}
		}
	}
}

func (s *symbols) rehash() {
	old := s.slots
	s.slots = make([]slot, 2*len(old))
	mask := uint32(len(s.slots) - 1)
	for _, used := range old {
		if used.entry == 0 {
			continue
		}
		i := used.hash & mask
		for s.slots[i].entry != 0 {
			i = (i + 1) & mask
		}
		s.slots[i] = used
	}
}
