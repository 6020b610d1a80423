// Package lists stores many growing lists in one flat slice. Unlike a slice of slices, it holds no
// pointers for the garbage collector to follow, and an empty list costs twelve bytes.
package lists

import "math/bits"

// header places a list in the pool. Its room is 0 or a power of two.
type header struct{ start, size, room uint32 }

// Lists is a list of T for each key from 0 up. The zero value has no keys.
type Lists[K ~int32, T any] struct {
	headers []header
	items   []T
	vacant  [32][]uint32 // the starts of unused places, by the logarithm of their room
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

// relocate moves a full list to a place with twice the room, and leaves its old place for another.
func (l *Lists[K, T]) relocate(h *header) {
	class := bits.Len32(h.room | 1)
	start, room := uint32(len(l.items)), uint32(1)<<class
	if free := l.vacant[class]; len(free) > 0 {
		start, l.vacant[class] = free[len(free)-1], free[:len(free)-1]
	} else {
		l.items = Resize(l.items, int(start+room))
	}
	if h.room > 0 {
		copy(l.items[start:], l.items[h.start:h.start+h.size])
		l.vacant[class-1] = append(l.vacant[class-1], h.start)
	}
	h.start, h.room = start, room
}

// Compact puts the lists back in key order, if that frees most of the pool.
func (l *Lists[K, T]) Compact() {
	roomFor := func(h header) uint32 { return min(h.size, 1) << bits.Len32(h.size|1) }
	total := 0
	for _, h := range l.headers {
		total += int(roomFor(h))
	}
	if 3*total > len(l.items) {
		return
	}
	items := Reserve([]T(nil), 3*total)[:total]
	start := uint32(0)
	for key, h := range l.headers {
		copy(items[start:], l.items[h.start:h.start+h.size])
		l.headers[key] = header{start, h.size, roomFor(h)}
		start += roomFor(h)
	}
	l.items = items
	for class := range l.vacant {
		l.vacant[class] = l.vacant[class][:0]
	}
}
