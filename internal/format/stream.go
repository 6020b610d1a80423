package format

import (
	"bytes"
	"context"
	"io"
	"os"
	"slices"
)

// peeker is a reader whose start can be looked at before it is read.
type peeker struct {
	rest io.Reader
	head []byte
	err  error // that came after head
}

// peek returns the next n bytes, or fewer if an error or the end comes first.
func (p *peeker) peek(n int) []byte {
	if have := len(p.head); have < n && p.err == nil {
		p.head = slices.Grow(p.head, n-have)
		for len(p.head) < n && p.err == nil {
			var got int
			got, p.err = p.rest.Read(p.head[len(p.head):n])
			p.head = p.head[:len(p.head)+got]
		}
	}
	return p.head[:min(n, len(p.head))]
}

// failure returns the error that cut a peek short, unless that was the end of the input.
func (p *peeker) failure() error {
	if p.err == io.EOF {
		return nil
	}
	return p.err
}

func (p *peeker) startsWith(prefix string) bool { return string(p.peek(len(prefix))) == prefix }

func (p *peeker) skip(prefix string) bool {
	found := p.startsWith(prefix)
	if found {
		p.head = p.head[len(prefix):]
	}
	return found
}

func (p *peeker) Read(buf []byte) (int, error) {
	if len(p.head) > 0 {
		n := copy(buf, p.head)
		p.head = p.head[n:]
		return n, nil
	}
	if p.err != nil {
		return 0, p.err
	}
	return p.rest.Read(buf)
}

// interruptible is a reader that gives up when its context ends, even if its source is blocked.
type interruptible struct {
	ctx      context.Context
	source   io.Reader
	mayBlock bool
	buf      []byte // of its own, since an abandoned read may still write to it
}

func newInterruptible(ctx context.Context, r io.Reader) *interruptible {
	mayBlock := ctx.Done() != nil
	if file, ok := r.(*os.File); ok && mayBlock {
		info, err := file.Stat()
		mayBlock = err != nil || !info.Mode().IsRegular()
	}
	return &interruptible{ctx: ctx, source: r, mayBlock: mayBlock}
}

func (r *interruptible) Read(buf []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	if !r.mayBlock {
		return r.source.Read(buf)
	}
	r.buf = slices.Grow(r.buf[:0], len(buf))[:len(buf)]
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = r.source.Read(r.buf)
		done <- err
	}()
	select {
	case err := <-done:
		return copy(buf, r.buf[:n]), err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}

// lineEnds turns each lone CR into LF, so that a comment ends there. The parsers take the CR of
// CRLF for a space.
type lineEnds struct {
	source    io.Reader
	endedInCR bool // the last read did, and that CR was made LF
}

func (r *lineEnds) Read(buf []byte) (int, error) {
	n, err := r.source.Read(buf)
	if n == 0 {
		return 0, err
	}
	if r.endedInCR && buf[0] == '\n' {
		n = copy(buf, buf[1:n])
	}
	r.endedInCR = n > 0 && buf[n-1] == '\r'
	for rest := buf[:n]; ; {
		i := bytes.IndexByte(rest, '\r')
		if i < 0 {
			return n, err
		}
		if i+1 == len(rest) || rest[i+1] != '\n' {
			rest[i] = '\n'
		}
		rest = rest[i+1:]
	}
}
