// Package lists stores many growing lists in one flat slice. Unlike a slice of slices, it holds no
// pointers for the garbage collector to follow, and an empty list costs twelve bytes.
package lists

import "slices"

type header struct{ start, size, room uint32 }

// Lists is a list of T for each key from 0 up. The zero value has no keys.
type Lists[K ~int32, T any] struct {
	headers []header
	items   []T
}

// Extend makes sure that the keys below n exist.
func (l *Lists[K, T]) Extend(n int) {
	if n > len(l.headers) {
		l.headers = Resize(l.headers, n)
	}
}

// Keys returns the number of keys.
func (l *Lists[K, T]) Keys() int { return len(l.headers) }

// Get returns a list. It is valid until the next Push or Compact.
func (l *Lists[K, T]) Get(key K) []T {
	h := &l.headers[key]
	return l.items[h.start : h.start+h.size]
}

// Truncate shortens a list.
func (l *Lists[K, T]) Truncate(key K, size int) { l.headers[key].size = uint32(size) }

// Push appends to a list.
func (l *Lists[K, T]) Push(key K, item T) {
	h := &l.headers[key]
	if h.size == h.room {
		l.relocate(h)
	}
	l.items[h.start+h.size] = item
	h.size++
}

// relocate moves a full list to the end of the pool, with twice the room.
func (l *Lists[K, T]) relocate(h *header) {
	start, room := uint32(len(l.items)), max(2, 2*h.size)
	l.items = Resize(l.items, int(start+room))
	copy(l.items[start:], l.items[h.start:h.start+h.size])
	h.start, h.room = start, room
}

// Compact puts the lists back in key order and frees the gaps, if gaps are most of the pool.
func (l *Lists[K, T]) Compact() {
	roomFor := func(h header) uint32 { return h.size + (h.size+2)/3 }
	total := 0
	for _, h := range l.headers {
		total += int(roomFor(h))
	}
	if 2*total > len(l.items) {
		return
	}
	items := make([]T, total, total+total/2)
	start := uint32(0)
	for key, h := range l.headers {
		copy(items[start:], l.items[h.start:h.start+h.size])
		l.headers[key] = header{start, h.size, roomFor(h)}
		start += roomFor(h)
	}
	l.items = items
}

// Resize lengthens s to n items. New items are zero unless s was once longer. It grows the capacity
// by half at least, where append would copy a large slice again after only a quarter.
func Resize[T any](s []T, n int) []T {
	if n > cap(s) {
		s = slices.Grow(s, max(n-len(s), len(s)/2))
	}
	return s[:n]
}
