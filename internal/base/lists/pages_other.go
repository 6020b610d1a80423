//go:build !linux

package lists

func preferHugePages[T any]([]T) {}
