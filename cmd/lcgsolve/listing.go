package main

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// listing is the text of a file, for quoting.
type listing struct {
	name string
	text []byte
}

// readListing returns an empty listing for a file that cannot be read again, such as a pipe.
func readListing(path string) listing {
	l := listing{name: path}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		l.text, _ = os.ReadFile(path)
	}
	return l
}

func (l listing) as(name string) listing { return listing{name, l.text} }

// quote returns "file:line: text" for some lines, without the text if the file is packed or is UTF-16.
func (l listing) quote(lines ...int) map[int]string {
	quotes := map[int]string{}
	for _, line := range lines {
		quotes[line] = fmt.Sprintf("%s:%d", l.name, line)
	}
	if bytes.IndexByte(l.text, 0) >= 0 || bytes.HasPrefix(l.text, []byte("BZh")) {
		return quotes
	}
	text := bytes.TrimPrefix(l.text, []byte("\uFEFF"))
	if bytes.IndexByte(text, '\r') >= 0 {
		text = []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)))
	}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if quotes[number] != "" {
			quotes[number] += ": " + printable(string(bytes.TrimSpace(line)))
		}
	}
	return quotes
}

// printable shortens text from a file, and keeps it from sending commands to a terminal.
func printable(text string) string {
	const maxWidth = 160
	if len(text) > maxWidth {
		text = text[:maxWidth] + "..."
	}
	return strings.Map(func(r rune) rune {
		if strconv.IsPrint(r) {
			return r
		}
		return ' '
	}, strings.ToValidUTF8(text, ""))
}
