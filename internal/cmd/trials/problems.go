package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
)

// format makes random problems that grow in line with their number of variables.
type format struct {
	name  string
	write func(p *problem, n int)
}

func formats() []format {
	return []format{{"FlatZinc", (*problem).flatZinc}, {"FlatZinc JSON", (*problem).json}, {"CNF", (*problem).cnf}, {"WCNF", (*problem).wcnf}, {"OPB", (*problem).opb}}
}

// ofSize returns a problem of about the given bytes. Smaller ones tell how many variables that takes.
func (f format) ofSize(size int) []byte {
	n := 10
	for _, step := range []int{size / 100, size / 10} {
		n = max(10, int(float64(n)*float64(step)/float64(len(f.with(n)))))
	}
	return f.with(max(10, int(float64(n)*float64(size)/float64(len(f.with(n))))))
}

func (f format) with(n int) []byte {
	p := &problem{Rand: rand.New(rand.NewPCG(1, 1))}
	f.write(p, n)
	return p.Bytes()
}

type problem struct {
	bytes.Buffer
	*rand.Rand
}

func (p *problem) printf(layout string, arguments ...any) {
	_, _ = fmt.Fprintf(p, layout, arguments...)
}

// constraints writes, for each of n integers and Booleans, a sum, a reified comparison and a clause.
// The layouts take the numbers of three variables, and a constant.
func (p *problem) constraints(n int, sum, comparison, clause string) {
	for i := range n {
		p.printf(sum, i, p.IntN(n), p.IntN(n), 20+p.IntN(200))
		p.printf(comparison, p.IntN(n), p.IntN(n), i)
		p.printf(clause, p.IntN(n), p.IntN(n), p.IntN(n))
	}
}

// objective lists a tenth of the integers, which is too many for a proof of their greatest sum.
func objective(n int, layout string) (weights, terms []byte) {
	for i := range n / 10 {
		weights, terms = append(weights, "1,"...), fmt.Appendf(terms, layout, i)
	}
	return weights, terms
}

func (p *problem) flatZinc(n int) {
	for i := range n {
		p.printf("var 0..99: x%d;\nvar bool: b%[1]d :: var_is_introduced;\n", i)
	}
	p.printf("var int: total :: output_var;\n")
	p.constraints(n, "constraint int_lin_le([2,3,-1],[x%d,x%d,x%d],%d);\n", "constraint int_lt_reif(x%d,x%d,b%d);\n", "constraint bool_clause([b%d,b%d],[b%d]);\n")
	weights, terms := objective(n, "x%d,")
	p.printf("constraint int_lin_eq([%s-1],[%stotal],0);\nsolve maximize total;\n", weights, terms)
}

func (p *problem) json(n int) {
	p.printf(`{"variables": {`)
	for i := range n {
		p.printf(`"x%d": {"type": "int", "domain": [[0, 99]]}, "b%[1]d": {"type": "bool", "introduced": true},`+"\n", i)
	}
	p.printf(`"total": {"type": "int"}}, "arrays": {}, "constraints": [`)
	p.constraints(n, `{"id": "int_lin_le", "args": [[2, 3, -1], ["x%d", "x%d", "x%d"], %d]},`+"\n",
		`{"id": "int_lt_reif", "args": ["x%d", "x%d", "b%d"]},`+"\n", `{"id": "bool_clause", "args": [["b%d", "b%d"], ["b%d"]]},`+"\n")
	weights, terms := objective(n, `"x%d", `)
	p.printf(`{"id": "int_lin_eq", "args": [[%s-1], [%s"total"], 0]}],`, weights, terms)
	p.printf(`"output": ["total"], "solve": {"method": "maximize", "objective": "total"}}`)
}

func (p *problem) literal(n int) int { return (1 + p.IntN(n)) * (1 - 2*p.IntN(2)) }

// cnf is random 3-SAT at the ratio where it is hardest.
func (p *problem) cnf(n int) {
	clauses := n * 426 / 100
	p.printf("p cnf %d %d\n", n, clauses)
	for range clauses {
		p.printf("%d %d %d 0\n", p.literal(n), p.literal(n), p.literal(n))
	}
}

func (p *problem) wcnf(n int) {
	for range n {
		p.printf("h %d %d %d 0\n", p.literal(n), p.literal(n), p.literal(n))
		p.printf("h %d %d %d 0\n", p.literal(n), p.literal(n), p.literal(n))
		p.printf("%d %d %d 0\n", 1+p.IntN(99), p.literal(n), p.literal(n))
	}
}

func (p *problem) opb(n int) {
	p.printf("min:")
	for i := range n {
		p.printf(" +%d x%d", 1+p.IntN(99), 1+i)
	}
	p.printf(" ;\n")
	for range 2 * n {
		p.printf("+3 x%d +2 ~x%d +2 x%d +1 x%d >= 3 ;\n", 1+p.IntN(n), 1+p.IntN(n), 1+p.IntN(n), 1+p.IntN(n))
	}
}

// Without presolve, chase never gets past the root: the bounds of x and y push each other up in small steps,
// through a division that cannot be added up as a row.
const chase = `var 0..1000000000000000: x; var 0..1000000000000000: y; var 1..3: z;
constraint int_lt(x,y); constraint int_div(x,z,y);
solve satisfy;`
