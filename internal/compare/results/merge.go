package results

import "slices"

// Current picks from a pile of runs those that can be compared with each other. The newest run
// decides the limits, each file's contents and each setting's command; runs that differ are stale.
// Of repeated runs the newest is kept. The result is in the order the runs started.
func Current(pile []Run) (current []Run, stale int) {
	pile = slices.Clone(pile)
	slices.SortStableFunc(pile, func(a, b Run) int { return a.Started.Compare(b.Started) })

	var limits Limits
	contents := map[string]string{}
	commands := map[string]string{}
	for _, run := range pile {
		limits = run.Limits
		commands[run.Setting] = run.Command
		if run.Fault != Unreadable {
			contents[run.File] = run.FileSHA256
		}
	}

	positions := map[Key]int{}
	for _, run := range pile {
		sameFile := run.Fault == Unreadable || run.FileSHA256 == contents[run.File]
		if !sameFile || run.Limits != limits || run.Command != commands[run.Setting] {
			stale++
			continue
		}
		cell := Key{File: run.File, Setting: run.Setting, Seed: run.Seed}
		if position, repeated := positions[cell]; repeated {
			current[position] = run
			continue
		}
		positions[cell] = len(current)
		current = append(current, run)
	}
	return current, stale
}
