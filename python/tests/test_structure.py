"""Models in the idiom of CP-SAT must reach the searches that know their structure."""

import itertools
import random

import pytest
from test_solver import solver_with

from lcgsolve import cp_model


def tour(model, draw):
    places = [complex(draw.randrange(1000), draw.randrange(1000)) for _ in range(60)]
    arcs = [(i, j, model.new_bool_var("")) for i, j in itertools.permutations(range(60), 2)]
    model.add_circuit(arcs)
    model.minimize(sum(round(abs(places[i] - places[j])) * taken for i, j, taken in arcs))


def tour_by_ranks(model, draw):
    places = [complex(draw.randrange(1000), draw.randrange(1000)) for _ in range(60)]
    taken = {arc: model.new_bool_var("") for arc in itertools.permutations(range(60), 2)}
    rank = [model.new_int_var(0, 59, "") for _ in places]
    for end, place in itertools.product((0, 1), range(60)):
        model.add_exactly_one(literal for arc, literal in taken.items() if arc[end] == place)
    for (i, j), literal in taken.items():
        if j:
            model.add(rank[j] > rank[i]).only_enforce_if(literal)
    model.minimize(sum(round(abs(places[i] - places[j])) * literal for (i, j), literal in taken.items()))


def circuit_for_each_vehicle(model, draw):
    places = [complex(draw.randrange(1000), draw.randrange(1000)) for _ in range(50)]
    demands, costs, visits = [0] + [draw.randint(1, 20) for _ in places[1:]], [], []
    for share in (0.2, 0.5, 0.35):
        arcs = [(i, j, model.new_bool_var("")) for i, j in itertools.permutations(range(50), 2)]
        visits.append([model.new_bool_var("") for _ in places])
        model.add_circuit(arcs + [(i, i, ~visit) for i, visit in enumerate(visits[-1])])
        model.add(cp_model.LinearExpr.weighted_sum(visits[-1], demands) <= int(share * sum(demands)))
        costs += [round(abs(places[i] - places[j])) * taken for i, j, taken in arcs]
    for place in range(1, 50):
        model.add_exactly_one(row[place] for row in visits)
    model.minimize(sum(costs))


def prices_by_tables(model, draw):
    sites, costs = [model.new_int_var(0, 15, "") for _ in range(16)], []
    rows = [(a, b, draw.randrange(100)) for a, b in itertools.permutations(range(16), 2)]
    model.add_all_different(sites)
    for pair in itertools.combinations(sites, 2):
        price = model.new_int_var(0, 99, "")
        model.add_allowed_assignments([*pair, price], rows)
        costs.append(draw.randrange(100) * price)
    model.minimize(sum(costs))


def flexible_shop_with_setups(model, draw):
    """It has a literal for each mode and another for each presence, and a circuit on each machine."""
    machines, makespan = [[] for _ in range(5)], model.new_int_var(0, 10**9, "")
    for _ in range(12):
        ready = 0
        for _ in range(5):
            start, length, end = (model.new_int_var(0, 10**9, "") for _ in range(3))
            model.add(start >= ready)
            modes, ready = [model.new_bool_var("") for _ in range(3)], end
            model.add_exactly_one(modes)
            model.new_interval_var(start, length, end, "")
            for mode, machine in zip(modes, draw.sample(machines, 3), strict=True):
                is_present = model.new_bool_var("")
                model.add_implication(mode, is_present)
                model.add(is_present <= mode)
                model.add(length == draw.randint(5, 50)).only_enforce_if(mode)
                machine.append((model.new_optional_interval_var(start, length, end, is_present, ""), is_present))
        model.add(makespan >= ready)
    for machine in machines:
        model.add_no_overlap(task for task, _ in machine)
        arcs = [(i, j, model.new_bool_var("")) for i, j in itertools.permutations(range(len(machine) + 1), 2)]
        model.add_circuit(arcs + [(i + 1, i + 1, ~is_present) for i, (_, is_present) in enumerate(machine)])
        for i, j, taken in arcs:
            if i and j:
                ready = machine[i - 1][0].end_expr() + draw.randint(1, 20)
                model.add(machine[j - 1][0].start_expr() >= ready).only_enforce_if(taken)
    model.minimize(makespan)


@pytest.mark.parametrize(
    ("build", "search"),
    [
        (tour, {"routing"}),
        (tour_by_ranks, {"routing"}),
        (circuit_for_each_vehicle, {"routing"}),
        (prices_by_tables, {"annealing", "jump"}),
        (flexible_shop_with_setups, {"lists", "tabu"}),
    ],
)
def test_the_best_solution_comes_from(build, search):
    model, solver = cp_model.CpModel(), solver_with(num_workers=1, max_deterministic_time=1)
    build(model, random.Random(1))
    solver.solve(model)
    assert solver.solution_info() in search
