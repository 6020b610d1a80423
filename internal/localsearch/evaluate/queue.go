package evaluate

import "math/bits"

// queue is a set of nodes that gives up the lowest first. It has two levels of bits.
type queue struct {
	words, summary []uint64
	lowest         int // no word of the summary before this one has a bit
	size           int
}

func newQueue(nodes int) queue {
	return queue{words: make([]uint64, nodes/64+1), summary: make([]uint64, nodes/(64*64)+1)}
}

func (q *queue) push(id NodeID) {
	word, bit := uint32(id)/64, uint64(1)<<(uint32(id)%64)
	if q.words[word]&bit == 0 {
		q.words[word] |= bit
		q.summary[word/64] |= 1 << (word % 64)
		q.lowest, q.size = min(q.lowest, int(word/64)), q.size+1
	}
}

func (q *queue) first() NodeID {
	for q.summary[q.lowest] == 0 {
		q.lowest++
	}
	word := 64*q.lowest + bits.TrailingZeros64(q.summary[q.lowest])
	return NodeID(64*word + bits.TrailingZeros64(q.words[word]))
}

func (q *queue) remove(id NodeID) {
	word := uint32(id) / 64
	q.words[word] &^= 1 << (uint32(id) % 64)
	if q.words[word] == 0 {
		q.summary[word/64] &^= 1 << (word % 64)
	}
	q.size--
}
