package solve

import "context"

func (r *run) presolve(_ context.Context) {}
