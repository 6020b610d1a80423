import os
import random
import re
import select
import signal
import subprocess
import sys
import threading
import warnings
from pathlib import Path

import pandas as pd
import pytest

from lcgsolve import cp_model


def knapsack():
    model = cp_model.CpModel()
    take = model.new_bool_var_series("take", pd.Index(["a", "b", "c"]))
    model.add(3 * take["a"] + 4 * take["b"] + 5 * take["c"] <= 8)
    model.maximize(4 * take["a"] + 5 * take["b"] + 7 * take["c"] + 100)
    return model, take


def endless():
    """A market split with slack: solutions come at once, and a proof never."""
    model, draw = cp_model.CpModel(), random.Random(1)
    xs, slacks = [model.new_bool_var("") for _ in range(90)], [model.new_int_var(0, 10**6, "") for _ in range(10)]
    for slack in slacks:
        weights = [draw.randrange(1000) for _ in xs]
        model.add(cp_model.LinearExpr.weighted_sum(xs, weights) + slack == sum(weights) // 2)
    model.minimize(sum(slacks))
    return model


def solver_with(**parameters):
    solver = cp_model.CpSolver()
    for name, value in {"max_time_in_seconds": 600, **parameters}.items():
        setattr(solver.parameters, name, value)
    return solver


class Calls(cp_model.CpSolverSolutionCallback):
    def __init__(self, action=lambda _: None):
        super().__init__()
        self.action, self.seen = action, []

    def on_solution_callback(self):
        self.seen.append(self.objective_value)
        self.action(self)


def test_the_answer_can_be_read_by_newer_and_older_names():
    (model, take), solver = knapsack(), cp_model.CpSolver()
    assert solver.Solve(model) == cp_model.OPTIMAL
    assert solver.status_name() == solver.StatusName() == "OPTIMAL"
    assert solver.objective_value == solver.best_objective_bound == solver.ObjectiveValue() == 111
    assert solver.values(take).to_dict() == {"a": 1, "b": 0, "c": 1}
    assert solver.boolean_values(take).tolist() == [True, False, True]
    assert solver.value(2 * take["a"] + 1) == solver.Value(3 * take["c"]) == 3
    assert solver.boolean_value(~take["b"]) and not solver.BooleanValue(take["b"])
    assert solver.float_value(0.5 * take["a"]) == 0.5
    assert solver.wall_time == solver.WallTime() > 0
    assert "status: OPTIMAL" in solver.response_stats()


def test_hints_can_be_made_binding():
    (model, take), solver = knapsack(), solver_with(fix_variables_to_their_hinted_value=True)
    model.add_hint(take["b"], 1)
    solver.solve(model)
    assert solver.objective_value == 109 and len(model.proto.constraints) == 1


def test_an_empty_model_is_solved():
    assert cp_model.CpSolver().solve(cp_model.CpModel()) == cp_model.OPTIMAL


def test_an_invalid_model_says_why():
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    x = model.new_int_var(0, 5, "x")
    model.add_modulo_equality(1, 7, x).with_name("rest")
    assert solver.solve(model) == cp_model.MODEL_INVALID
    assert '"rest"' in solver.solution_info()
    with pytest.raises(RuntimeError, match="no solution"):
        solver.value(x)


def test_failed_assumptions_are_named():
    (model, take), solver = knapsack(), cp_model.CpSolver()
    model.add_assumptions([~take["a"], take["b"], take["c"]])
    assert solver.solve(model) == cp_model.INFEASIBLE
    assert sorted(solver.sufficient_assumptions_for_infeasibility()) == [take["b"].index, take["c"].index]


def test_a_callback_stops_an_enumeration_at_once():
    model, calls = cp_model.CpModel(), Calls(lambda c: len(c.seen) == 5 and c.stop_search())
    model.new_int_var(0, 10**9, "")
    assert solver_with(enumerate_all_solutions=True).solve(model, calls) == cp_model.FEASIBLE
    assert len(calls.seen) == 5


@pytest.mark.parametrize("how", ["callback", "thread", "interrupt", "first", "work"])
def test_a_stopped_run_keeps_its_best_solution(how):
    solver = solver_with(
        stop_after_first_solution=how == "first", max_deterministic_time=0.1 if how == "work" else 1e99
    )
    actions = {
        "callback": lambda c: c.StopSearch(),
        "thread": lambda _: threading.Thread(target=solver.stop_search).start(),
        "interrupt": lambda _: signal.raise_signal(signal.SIGINT),
    }
    calls = Calls(actions.get(how, lambda _: None))
    assert solver.solve(endless(), calls) == cp_model.FEASIBLE
    assert solver.objective_value == min(calls.seen) > solver.best_objective_bound
    assert solver.wall_time < solver.parameters.max_time_in_seconds


@pytest.mark.parametrize("limit", [{"absolute_gap_limit": 1e9}, {"relative_gap_limit": 1}])
def test_a_gap_that_is_met_counts_as_optimal(limit):
    assert solver_with(**limit).solve(endless()) == cp_model.OPTIMAL


def test_a_seed_and_a_limit_on_work_repeat_a_run():
    runs = [Calls(), Calls()]
    for calls in runs:
        solver_with(random_seed=4, num_workers=2, max_deterministic_time=0.1).solve(endless(), calls)
    assert runs[0].seen == runs[1].seen != []


def test_the_log_and_the_bound_reach_their_callbacks(capsys):
    solver, lines, bounds = solver_with(log_search_progress=True, log_to_stdout=False, log_to_response=True), [], []
    solver.log_callback, solver.best_bound_callback = lines.append, bounds.append
    solver.solve(knapsack()[0])
    assert lines and solver.solve_log.splitlines() == lines
    assert bounds == sorted(bounds, reverse=True) and bounds[-1] >= 111
    assert capsys.readouterr().out == ""


def test_tuning_is_ignored_with_one_warning_and_meaning_is_not():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert solver_with(linearization_level=2, symmetry_level=0).solve(knapsack()[0]) == cp_model.OPTIMAL
    assert [str(w.message) for w in caught] == [
        "lcgsolve ignores the tuning parameters linearization_level, symmetry_level"
    ]
    with pytest.raises(ValueError, match="stop_after_presolve"):
        solver_with(stop_after_presolve=True).solve(knapsack()[0])


def test_an_exception_in_a_callback_ends_the_child():
    solver = solver_with()
    with pytest.raises(ZeroDivisionError):
        solver.solve(endless(), Calls(lambda _: 1 / 0))
    assert solver._lcg_run._process.returncode is not None


@pytest.mark.skipif(os.name == "nt", reason="it sends a signal")
def test_a_child_that_dies_is_an_exception_with_its_message():
    solver = solver_with()

    def crash(_):
        solver._lcg_run._process.send_signal(signal.SIGABRT)
        solver._lcg_run._process.wait()

    with pytest.raises(cp_model.SolverError, match="SIGABRT"):
        solver.solve(endless(), Calls(crash))


PARENT = """
from test_solver import *
solver = solver_with()
tell = lambda child: print(child.pid, child.args[-1], flush=True)
solver.solve(endless(), Calls(lambda _: tell(solver._lcg_run._process)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it waits for a process that is not its child")
def test_the_child_does_not_outlive_a_parent_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", PARENT], cwd=Path(__file__).parent, stdout=subprocess.PIPE) as parent:
        pid, path = parent.stdout.readline().decode().split(maxsplit=1)
        child = os.pidfd_open(int(pid))
        parent.kill()
    assert select.select([child], [], [], 120)[0] == [child]
    assert not Path(path.strip()).parent.exists()


def test_the_readme_example_prints_what_it_says(capsys):
    code = re.search(r"```python\n(.*?)```", Path(__file__).parents[2].joinpath("README.md").read_text(), re.DOTALL)[1]
    exec(code, {})
    assert capsys.readouterr().out.strip() == code.rsplit("# ", 1)[1].strip()
