package solve

import "github.com/lcgsolve/lcgsolve/search"

// workerConfig returns the configuration of the ith worker. When optimising, the first two split the
// usual techniques between them; of the rest, every second one mostly searches neighbourhoods, and
// the others each stress one way to a proof.
func workerConfig(c search.Config, i int, optimising bool) search.Config {
	c.Seed += uint64(i) << 32
	switch {
	case i == 0:
		c.Techniques &^= search.Neighbourhoods
		return c
	case optimising && i == 1:
		c.Techniques &^= search.LinearRelaxation
	case optimising && i%2 == 1:
		c.Emphasis = search.Neighbourhoods
	case optimising:
		c.Emphasis = []search.Techniques{search.Cores, search.ModelSearch, search.ObjectiveSteps, 0}[(i/2-1)%4]
		c.Partial = []search.Partial{search.NoPartial, search.GPA, c.Partial}[i/2%3]
	default:
		c.Emphasis = []search.Techniques{0, 0, search.ModelSearch, 0}[i%4]
		if i%2 == 1 {
			c.Restart = search.Restart{Kind: search.LubyRestart, Scale: 100 << (i / 2 % 4)}
		}
	}
	c.Free = true
	return c
}
