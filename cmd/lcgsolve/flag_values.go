package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value string
	among []string
}

func (c *choice) String() string { return c.value }
func (*choice) Type() string     { return "string" }

func (c *choice) Set(text string) error {
	if !slices.Contains(c.among, text) {
		return errors.New("the choices are " + strings.Join(c.among, ", "))
	}
	c.value = text
	return nil
}

// textFlag is a flag for a value that reads its own name.
type textFlag struct {
	value interface {
		encoding.TextUnmarshaler
		fmt.Stringer
	}
}

func (f textFlag) Set(text string) error { return f.value.UnmarshalText([]byte(text)) }
func (textFlag) Type() string            { return "string" }

// String is empty for the zero value, which help then does not call a default.
func (f textFlag) String() string {
	if text := f.value.String(); text != "auto" && text != "none" {
		return text
	}
	return ""
}

// namesOf lists the names of an enumeration that counts from 0.
func namesOf[T interface {
	~uint8
	encoding.TextMarshaler
}]() (names []string) {
	for value := T(0); ; value++ {
		name, err := value.MarshalText()
		if err != nil {
			return names
		}
		names = append(names, string(name))
	}
}

// toggle is on, off, or left to the solver.
type toggle struct{ given, on bool }

func (t toggle) or(otherwise bool) bool { return t.given && t.on || !t.given && otherwise }

// toggleFlag is the flag that turns a toggle on, or the one that turns it off.
type toggleFlag struct {
	*toggle
	means bool
}

func (f toggleFlag) String() string { return strconv.FormatBool(f.given && f.on == f.means) }
func (toggleFlag) Type() string     { return "bool" }
func (toggleFlag) IsBoolFlag() bool { return true }

func (f toggleFlag) Set(text string) error {
	yes, err := strconv.ParseBool(text)
	if err != nil {
		return errors.New("expected true or false")
	}
	*f.toggle = toggle{given: true, on: yes == f.means}
	return nil
}

// seed takes any 64-bit number, since MiniZinc may pass a negative one.
type seed uint64

func (s *seed) String() string { return strconv.FormatUint(uint64(*s), 10) }
func (*seed) Type() string     { return "int" }

func (s *seed) Set(text string) error {
	digits, negative := strings.CutPrefix(text, "-")
	n, err := strconv.ParseUint(digits, 10, 64)
	if err != nil {
		return errors.New("expected a whole number of up to 64 bits")
	}
	*s = seed(n)
	if negative {
		*s = -*s
	}
	return nil
}

// timeLimit counts milliseconds, and is 0 for none.
type timeLimit int64

func (t *timeLimit) register(set *pflag.FlagSet) {
	set.VarP(t, "time-limit", "t", "stop after `TIME`, reading included: milliseconds, or with a unit as in 90s or 20m")
}

func (t *timeLimit) String() string { return strconv.FormatInt(int64(*t), 10) }
func (*timeLimit) Type() string     { return "time" }

func (t *timeLimit) duration() time.Duration {
	return time.Duration(min(*t, math.MaxInt64/timeLimit(time.Millisecond))) * time.Millisecond
}

func (t *timeLimit) Set(text string) error {
	milliseconds, err := strconv.ParseInt(text, 10, 64)
	if d, unitErr := time.ParseDuration(text); err != nil && unitErr == nil && d >= 0 {
		milliseconds, err = max(d.Milliseconds(), min(int64(d), 1)), nil
	}
	if err != nil || milliseconds < 0 {
		return errors.New("expected a time such as 500, 90s or 20m")
	}
	*t = timeLimit(milliseconds)
	return nil
}

// memorySize counts bytes, and is 0 for no limit.
type memorySize int64

const mebibyte = 1 << 20

func (s *memorySize) String() string {
	return strconv.FormatFloat(float64(*s)/mebibyte, 'f', -1, 64)
}

func (*memorySize) Type() string { return "size" }

func (s *memorySize) Set(text string) error {
	number := strings.TrimRight(text, "MGTiBmgtb")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text[len(number):]), "B"), "I")
	power := strings.Index("MGT", unit)
	n, err := strconv.ParseFloat(number, 64)
	bytes := n * mebibyte * math.Pow(1024, float64(power))
	if sane := bytes >= 0 && bytes < 1<<60; err != nil || !sane || power < 0 || len(unit) > 1 || unit == "" && number != text {
		return errors.New("expected a size such as 800, 500M or 2G")
	}
	*s = memorySize(math.Ceil(bytes))
	return nil
}
