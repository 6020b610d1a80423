package cpsat_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/lcgsolve/lcgsolve/cpsat"
	"github.com/lcgsolve/lcgsolve/lcg"
)

func ExampleRead() {
	const text = `
		variables { name: "x" domain: [0, 10] }
		constraints { linear { vars: 0 coeffs: 3 domain: [0, 20] } }
		objective { vars: 0 coeffs: -1 scaling_factor: -0.5 }`
	p, err := cpsat.Read(context.Background(), "model.txt", strings.NewReader(text))
	if err != nil {
		panic(err)
	}
	result, _ := p.Model.Solve(context.Background(), &lcg.Options{Assumptions: p.Assumptions, FreeSearch: true})
	fmt.Println(result.Status, result.Values(p.Vars), p.Model.Objective().Of(result.Objective), len(p.Response(result)) > 0)
	// Output: optimal [6] 3 true
}
