package scheduling

import (
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// keeper holds the best timetable of a search, and takes it to the model.
type keeper struct {
	schedule  *structure.Schedule
	appraiser *localsearch.Appraiser
	judge     localsearch.Judge
	best      structure.Timetable
	isNew     bool // the best has not been submitted
	values    model.Solution
	owners    map[model.Var]structure.Owner
}

// blame returns a task that has to do with a violation in the rest of the model, and whether it should be later.
func (k *keeper) blame() (owner structure.Owner, later, ok bool) {
	if k.owners == nil {
		k.owners = k.schedule.Owners()
	}
	for tries := 0; tries < 4 && !ok; tries++ {
		var v model.Var
		v, later, ok = k.appraiser.Blame()
		if ok {
			owner, ok = k.owners[v]
		}
	}
	return owner, later, ok
}

func newKeeper(c localsearch.Context, s *structure.Schedule) keeper {
	appraiser := localsearch.NewAppraiser(c, &s.View)
	return keeper{schedule: s, appraiser: appraiser, judge: localsearch.NewJudge(appraiser), best: s.NewTimetable(), values: c.Lowest()}
}

func (k *keeper) keep(t *structure.Timetable) {
	k.best.CopyFrom(t)
	k.isNew = true
}

func (k *keeper) write(t *structure.Timetable, work *int) model.Solution {
	k.schedule.Write(k.values, t)
	*work += 2 * len(k.schedule.Vars)
	return k.values
}

// submit reports whether the search must restart from its best, since the judge now sees more of the model.
func (k *keeper) submit() bool {
	if k.isNew && k.judge.IsWorthSubmitting() {
		k.isNew = !k.appraiser.Submit(k.write(&k.best, new(int)), k.schedule.Sequels(&k.best)...)
	}
	return k.judge.Refresh()
}

// merit is that of a search among a share of the tasks.
func (k *keeper) merit(share float64) float64 {
	if k.schedule == nil {
		return 1
	}
	return localsearch.MeritOfSize(int(share*float64(len(k.schedule.Tasks)))) * k.appraiser.Merit()
}
