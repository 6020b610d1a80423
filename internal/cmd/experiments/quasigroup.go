package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func writeQuasigroups(folder string, count, order int) ([]string, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	var paths []string
	for i := range count {
		path := filepath.Join(folder, fmt.Sprintf("quasigroup-%d-%d.fzn", order, i+1))
		if err := os.WriteFile(path, []byte(quasigroup(order, rand.New(rand.NewPCG(uint64(i), 0)))), 0o666); err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// holes is about the number of empty cells at which completion is hardest.
func holes(order int) int { return min(order*order, int(1.7*math.Pow(float64(order), 1.55))) }

// quasigroup returns FlatZinc for a Latin square with holes in it. Its constraints are pairwise, so
// that propagation is forward checking.
func quasigroup(order int, random *rand.Rand) string {
	var text strings.Builder
	var cells []string
	square, empty := latinSquare(order, random), random.Perm(order * order)[:holes(order)]
	for cell := range order * order {
		lo, hi := 0, order-1
		if !slices.Contains(empty, cell) {
			lo = square[cell/order][cell%order]
			hi = lo
		}
		cells = append(cells, fmt.Sprint("x", cell))
		fmt.Fprintf(&text, "var %d..%d: x%d;\n", lo, hi, cell)
	}
	fmt.Fprintf(&text, "array [1..%d] of var int: square :: output_array([1..%[1]d]) = [%s];\n", len(cells), strings.Join(cells, ","))
	for a := range cells {
		for b := range a {
			if a/order == b/order || a%order == b%order {
				fmt.Fprintf(&text, "constraint int_ne(x%d,x%d);\n", b, a)
			}
		}
	}
	text.WriteString("solve :: int_search(square, first_fail, indomain_min, complete) satisfy;\n")
	return text.String()
}

// latinSquare adds row after row, each a random matching of columns to the symbols they lack. By
// Hall's theorem there always is one.
func latinSquare(order int, random *rand.Rand) [][]int {
	var rows [][]int
	for range order {
		row, columnOf := make([]int, order), slices.Repeat([]int{-1}, order)
		var place func(column int, tried []bool) bool
		place = func(column int, tried []bool) bool {
			for _, symbol := range random.Perm(order) {
				if tried[symbol] || slices.ContainsFunc(rows, func(above []int) bool { return above[column] == symbol }) {
					continue
				}
				tried[symbol] = true
				if columnOf[symbol] < 0 || place(columnOf[symbol], tried) {
					row[column], columnOf[symbol] = symbol, column
					return true
				}
			}
			return false
		}
		for _, column := range random.Perm(order) {
			place(column, make([]bool, order))
		}
		rows = append(rows, row)
	}
	return rows
}
