// Package interrupt ends a long preparation from any depth, so that its loops need no error paths.
package interrupt

// Poll is called often during a preparation. It returns only if the work is to go on.
type Poll func()

type stopped struct{}

// When returns a Poll that ends the work once a condition holds. The work must run under Catch.
func When(stop func() bool) Poll {
	return func() {
		if stop() {
			panic(stopped{})
		}
	}
}

// Never is the Poll of work that always goes on.
func Never() {}

// Catch does some work, and reports whether it got to its end.
func Catch(work func()) (finished bool) {
	defer func() {
		if failure := recover(); failure != nil && failure != (stopped{}) {
			panic(failure)
		}
	}()
	work()
	return true
}
