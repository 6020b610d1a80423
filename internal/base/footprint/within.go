package footprint

import (
	"context"
	"errors"
	"runtime/debug"
	"time"
)

var errExceeded = errors.New("out of memory")

const pollInterval = 5 * time.Millisecond

// Within returns a context that also ends once the process holds more bytes than allowed says, garbage
// aside. It is for work that cannot shed memory. The function that it returns ends the watch and the
// context.
func Within(ctx context.Context, allowed func() int64) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		for time.Sleep(pollInterval); ctx.Err() == nil; time.Sleep(pollInterval) {
			if Bytes() <= allowed() {
				continue
			}
			debug.FreeOSMemory()
			if Bytes() > allowed() {
				cancel(errExceeded)
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}

// Exceeded reports whether Within has ended a context.
func Exceeded(ctx context.Context) bool { return errors.Is(context.Cause(ctx), errExceeded) }
