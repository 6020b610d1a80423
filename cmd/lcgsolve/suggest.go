package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// explainFlagError adds to an error in the flags what was probably meant.
func explainFlagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := unknown.GetSpecifiedName()
		if cluster := unknown.GetSpecifiedShortnames(); cluster != "" {
			typed, _, _ = strings.Cut(cluster, "=") // perhaps a long name with one dash
		}
		if name := nearestFlag(cmd.Flags(), typed); name != "" {
			return usageError{fmt.Errorf("%w; did you mean --%s?", err, name)}
		}
	}
	return usageError{fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())}
}

// nearestFlag returns the flag that is a slip away from what was typed, or that contains it, or "".
func nearestFlag(set *pflag.FlagSet, typed string) string {
	typed = strings.ToLower(typed)
	if name, ok := map[string]string{"threads": "parallel", "workers": "parallel", "timeout": "time-limit", "stats": "statistics"}[typed]; ok && set.Lookup(name) != nil {
		return name
	}
	nearest, least := "", len(typed)/4+2
	set.VisitAll(func(f *pflag.Flag) {
		distance := editDistance(typed, f.Name)
		if len(typed) >= 3 && !f.Hidden && strings.Contains(f.Name, typed) {
			distance = 1
		}
		if distance < least {
			nearest, least = f.Name, distance
		}
	})
	return nearest
}

// editDistance counts the insertions, deletions and changes that turn a into b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
