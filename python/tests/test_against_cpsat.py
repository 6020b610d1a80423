"""Gives random models to lcgsolve and to CP-SAT. Where they differ, brute force must agree with lcgsolve."""

import collections
import concurrent.futures
import multiprocessing

import brute_force
import pytest
import random_models
from ortools.sat.python import cp_model as cpsat

from lcgsolve import cp_model


def has_objective(proto):
    return proto.HasField("objective") or proto.HasField("floating_point_objective")


def solve(module, proto, seed):
    """Returns the status with the optimum or with every solution, and the response."""
    model, solver, found = module.CpModel(), module.CpSolver(), []
    assert model.proto.parse_text_format(str(proto))

    class Collector(module.CpSolverSolutionCallback):
        def on_solution_callback(self):
            found.append(tuple(self.response_proto.solution))

    solver.parameters.max_time_in_seconds = 60
    solver.parameters.enumerate_all_solutions = not has_objective(proto)
    solver.parameters.num_workers = 2 if module is cp_model and seed % 7 == 0 else 1
    if seed % 3 == 0:
        solver.parameters.search_branching = module.FIXED_SEARCH
    status = solver.solve(model, Collector()).name
    if status != "OPTIMAL":
        return (status, None), solver.response_proto
    if module is cpsat:  # which repeats a solution for each value of its own hidden variables
        found = list(set(found))
    return (status, solver.objective_value if has_objective(proto) else sorted(found)), solver.response_proto


def answer_of_cpsat(seed):
    return solve(cpsat, random_models.generate(seed), seed)[0]


def answer_by_brute_force(proto):
    if not (found := brute_force.solutions(proto)):
        return "INFEASIBLE", None
    return "OPTIMAL", brute_force.optimum(proto, found) if has_objective(proto) else sorted(found)


def agree(a, b):
    return a == b or a[0] == b[0] and isinstance(a[1], float) and a[1] == pytest.approx(b[1], abs=1e-6)


class Apart:
    """Runs CP-SAT in another process, since some models make it abort."""

    pool = None

    def answer(self, seed):
        self.pool = self.pool or concurrent.futures.ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
        try:
            return self.pool.submit(answer_of_cpsat, seed).result()
        except concurrent.futures.BrokenExecutor:
            self.pool = None
            return "ABORTED", None
        except IndexError:  # what CP-SAT's own checks raise
            return "ABORTED", None


def fault_in_failed_assumptions(proto, response):
    failed = list(response.sufficient_assumptions_for_infeasibility)
    if not set(failed) <= set(proto.assumptions):
        return True
    proto.assumptions[:] = failed
    return bool(brute_force.solutions(proto))


def test_random_models_get_the_answers_of_cpsat(request):
    first, apart, tally, wrong = request.config.getoption("first"), Apart(), collections.Counter(), []
    for seed in range(first, first + request.config.getoption("models")):
        proto = random_models.generate(seed)
        (ours, response), theirs = solve(cp_model, proto, seed), apart.answer(seed)
        if agree(ours, theirs):
            tally[ours[0]] += 1
        elif "MODEL_INVALID" not in (ours[0], theirs[0]) and agree(ours, answer_by_brute_force(proto)):
            tally["CP-SAT is wrong"] += 1
            print(f"seed {seed}: brute force refutes CP-SAT's {theirs[0]}")
        else:
            wrong.append(f"seed {seed}: {ours[0]} {response.solution_info}, and CP-SAT has {theirs[0]}")
        if ours[0] == "INFEASIBLE" and proto.assumptions and fault_in_failed_assumptions(proto, response):
            wrong.append(f"seed {seed}: the failed assumptions are wrong")
    print(dict(tally), *wrong, sep="\n")
    assert not wrong
    assert tally["CP-SAT is wrong"] <= tally.total() / 50, "brute force and lcgsolve may share a misreading"
