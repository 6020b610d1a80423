// Dependencies chooses versions of packages that work together. One live solver answers request after
// request, each as assumptions, and an impossible one is explained.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// A release needs a version from a range of some other packages. Versions count from 1.
type release struct {
	name    string
	version int64
	needs   []need
}

type need struct {
	name     string
	from, to int64
}

func registry() []release {
	return []release{
		{"web", 1, []need{{"http", 1, 2}}},
		{"web", 2, []need{{"http", 3, 3}, {"log", 2, 2}}},
		{"db", 1, []need{{"tls", 1, 1}, {"log", 1, 2}}},
		{"http", 1, nil},
		{"http", 2, []need{{"tls", 1, 2}}},
		{"http", 3, []need{{"tls", 2, 2}}},
		{"tls", 1, nil}, {"tls", 2, nil}, {"log", 1, nil}, {"log", 2, nil},
	}
}

func main() {
	r := newResolver(registry())
	for _, request := range [][]string{{"web"}, {"web", "db"}, {"web@2", "db"}} {
		answer, err := r.resolve(context.Background(), request...)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("install %s: %s\n", strings.Join(request, " "), answer)
	}
}

type resolver struct {
	model    *lcg.Model
	solver   *lcg.Solver
	names    []string
	version  map[string]lcg.Int  // 0 if the package is not installed
	requests map[string]lcg.Bool // by "name" and by "name@version"
}

func newResolver(releases []release) *resolver {
	m := lcg.NewModel()
	r := &resolver{model: m, solver: lcg.NewSolver(m), version: map[string]lcg.Int{}, requests: map[string]lcg.Bool{}}
	versions := map[string][]int64{}
	for _, release := range releases {
		if versions[release.name] == nil {
			r.names = append(r.names, release.name)
		}
		versions[release.name] = append(versions[release.name], release.version)
	}
	var installed []lcg.Bool
	var age []lcg.Int
	for _, name := range r.names {
		r.version[name] = m.NewIntFrom(name, append(versions[name], 0)...)
		present := r.when(name, lcg.Gt(r.version[name], 0))
		newest := lcg.Times(versions[name][len(versions[name])-1], present)
		installed, age = append(installed, present), append(age, lcg.Minus(newest, r.version[name]))
	}
	for _, release := range releases {
		id := fmt.Sprintf("%s@%d", release.name, release.version)
		chosen := r.when(id, lcg.Eq(r.version[release.name], release.version))
		for _, n := range release.needs {
			m.Add(lcg.Between(r.version[n.name], n.from, n.to).OnlyIf(chosen).Named(fmt.Sprintf("%s needs %s %d to %d", id, n.name, n.from, n.to)))
		}
	}
	m.Minimize(lcg.Sum(age...))
	m.ThenMinimize(lcg.Sum(installed...))
	return r
}

// when returns a Boolean for a condition, and lets a request ask for it.
func (r *resolver) when(request string, condition lcg.Constraint) lcg.Bool {
	r.requests[request] = r.model.Reify(condition)
	return r.requests[request]
}

// resolve returns the newest versions that meet the requests, or the reason why none do.
func (r *resolver) resolve(ctx context.Context, requests ...string) (string, error) {
	var options lcg.Options
	for _, request := range requests {
		wanted, ok := r.requests[request]
		if !ok {
			return "", fmt.Errorf("there is no %s", request)
		}
		options.Assumptions = append(options.Assumptions, wanted)
	}
	result, err := r.solver.Solve(ctx, &options)
	if result.Status == lcg.Infeasible {
		conflict, err := r.model.Explain(ctx, &options)
		return fmt.Sprintf("impossible, since %q", conflict.Constraints), err
	}
	var chosen []string
	for _, name := range r.names {
		if version := result.Value(r.version[name]); version > 0 {
			chosen = append(chosen, fmt.Sprintf("%s@%d", name, version))
		}
	}
	return strings.Join(chosen, " "), err
}
