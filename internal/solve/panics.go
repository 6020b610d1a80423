package solve

import (
	"fmt"
	"runtime/debug"
)

// A panic on a goroutine of ours would end the process, and the caller could not recover from it. So
// it is caught there, and raised again on the caller's goroutine.

// relayed is such a panic, with the stack that it came from.
type relayed struct {
	value any
	stack []byte
}

func (p *relayed) Error() string { return fmt.Sprintf("%v\n\n%s", p.value, p.stack) }

func (p *relayed) Unwrap() error {
	err, _ := p.value.(error)
	return err
}

// catch does the work, and returns its panic or nil.
func catch(work func()) (p *relayed) {
	defer func() {
		if value := recover(); value != nil {
			p = &relayed{value, debug.Stack()}
		}
	}()
	work()
	return nil
}

// raise panics, unless p is nil.
func (p *relayed) raise() {
	if p != nil {
		panic(p)
	}
}
