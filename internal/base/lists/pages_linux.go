package lists

import (
	"syscall"
	"unsafe"
)

const hugePageSize = 2 << 20

// preferHugePages asks for a large slice to be backed by huge pages. A solver reads its arrays at
// random, so with small pages much of its time goes to page faults and address translation.
func preferHugePages[T any](s []T) {
	size := uintptr(len(s)) * unsafe.Sizeof(s[0])
	if size >= hugePageSize {
		// It is only advice, so failing is harmless.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size), syscall.MADV_HUGEPAGE)
	}
}
