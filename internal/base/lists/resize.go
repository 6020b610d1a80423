package lists

// Resize lengthens s to n items. New items are zero unless s was once longer.
func Resize[T any](s []T, n int) []T {
	if n > cap(s) {
		s = enlarge(s, n)
	}
	return s[:n]
}

// Reserve makes room in s for n more items.
func Reserve[T any](s []T, n int) []T {
	if len(s)+n > cap(s) {
		s = enlarge(s, len(s)+n)
	}
	return s
}

// enlarge doubles the capacity at least. Append would add only a quarter to a large slice, and would
// touch all the new memory; what make gets from the system costs nothing until it is used.
func enlarge[T any](s []T, n int) []T {
	larger := make([]T, len(s), max(n, 2*cap(s), 8))
	preferHugePages(larger[:cap(larger)])
	copy(larger[:cap(s)], s[:cap(s)])
	return larger
}
