"""Small random models with every kind of constraint, some of them invalid."""

import itertools
import random

from ortools.sat import cp_model_pb2

KINDS = [
    "bool_or",
    "bool_and",
    "bool_xor",
    "at_most_one",
    "exactly_one",
    "linear",
    "int_div",
    "int_mod",
    "int_prod",
    "lin_max",
    "all_diff",
    "element",
    "table",
    "automaton",
    "inverse",
    "circuit",
    "routes",
    "interval",
    "no_overlap",
    "no_overlap_2d",
    "cumulative",
    "reservoir",
]

MAX_ASSIGNMENTS = 4000


def values_of(domain):
    return [value for lo, hi in zip(domain[::2], domain[1::2], strict=False) for value in range(lo, hi + 1)]


def ranges_of(values):
    runs = [[v for _, v in run] for _, run in itertools.groupby(enumerate(sorted(values)), lambda p: p[1] - p[0])]
    return [end for run in runs for end in (run[0], run[-1])]


def generate(seed):
    return Generator(seed).model


class Generator:
    """Has a method for each kind, which returns the fields of one constraint."""

    def __init__(self, seed):
        self.random, self.model, self.assignments = random.Random(seed), cp_model_pb2.CpModelProto(), 1
        self.is_careless = self.chance(0.1)
        for kind in [KINDS[seed % len(KINDS)], *self.some(lambda: self.random.choice(KINDS), 0, 2)]:
            self.add(kind, getattr(self, kind)())
        self.add_objective()
        self.add_advice()

    def chance(self, p):
        return self.random.random() < p

    def slip(self):
        return self.is_careless and self.chance(0.06)

    def number(self, lo, hi):
        return self.random.randint(lo, hi)

    def some(self, make, least, most):
        return [make() for _ in range(self.number(0 if self.slip() else least, most))]

    def add(self, kind, fields):
        conditions = self.some(self.literal, 1, 2) if self.chance(0.35) else []
        self.model.constraints.add(enforcement_literal=conditions, **{kind: fields})
        return len(self.model.constraints) - 1

    def domain(self, lo, hi):
        first = self.number(lo, hi)
        values = range(max(lo, first - 2), min(hi, first + 2) + 1)
        return ranges_of({first, *(v for v in values if self.chance(0.8))})

    def variable(self, lo=-3, hi=4, reuse=0.3):
        if self.slip():
            lo, hi = -3, 4
        known = [i for i, v in enumerate(self.model.variables) if lo <= v.domain[0] and v.domain[-1] <= hi]
        domain = self.domain(lo, hi)
        is_too_many = self.assignments * len(values_of(domain)) > MAX_ASSIGNMENTS
        if known and (is_too_many or self.chance(reuse)):
            return self.random.choice(known)
        if is_too_many:
            domain = domain[:1] * 2
        self.assignments *= len(values_of(domain))
        self.model.variables.add(domain=domain, name=self.random.choice(["", "x", "a b"]))
        return len(self.model.variables) - 1

    def reference(self, lo=-3, hi=4):
        return ~self.variable(-hi, -lo) if self.slip() else self.variable(lo, hi)

    def literal(self, reuse=0.3):
        variable = self.variable(0, 1, reuse)
        return ~variable if self.chance(0.3) else variable

    def affine(self, lo=-3, hi=4):
        if self.slip():
            return self.expression()
        if self.chance(0.25):
            return {"offset": self.number(lo, hi)}
        factor = self.random.choice([1, 1, 1, 1, -1, 2])
        if factor < 0:
            return {"vars": [self.reference(0, hi - lo)], "coeffs": [-1], "offset": hi}
        return {"vars": [self.reference(lo, hi)], "coeffs": [factor], "offset": self.random.choice([0, 0, 1])}

    def terms(self):
        variables = self.some(self.reference, 1, 3)
        return {"vars": variables, "coeffs": [self.number(-3, 3) for _ in variables]}

    def expression(self):
        return {**self.terms(), "offset": self.number(-2, 2)}

    def operands(self, lo, hi):
        if self.chance(0.5):
            return {"vars": self.some(lambda: self.reference(lo, hi), 1, 3)}
        return {"exprs": self.some(lambda: self.affine(lo, hi), 1, 3)}

    def literals(self):
        return {"literals": self.some(self.literal, 0, 4)}

    bool_or = bool_and = bool_xor = at_most_one = exactly_one = literals

    def linear(self):
        value = self.number(-4, 4)
        half_lines = [[-(2**63), value], [value, 2**63 - 1], [-(2**63), value - 1, value + 1, 2**63 - 1]]
        return {**self.terms(), "domain": self.random.choice([self.domain(-6, 6), [value, value], *half_lines])}

    def int_div(self):
        divisor = self.affine(1, 4) if self.chance(0.5) else self.affine(-5, -2)
        if self.chance(0.2):
            self.model.variables.add(domain=[-2, -1, 1, 2])
            self.assignments *= 4
            divisor = {"vars": [len(self.model.variables) - 1], "coeffs": [1]}
        return {"target": self.affine(-3, 3), "exprs": [self.affine(-7, 7), divisor]}

    def int_mod(self):
        return {"target": self.affine(-2, 2), "exprs": [self.affine(-7, 7), self.affine(1, 4)]}

    def int_prod(self):
        return {"target": self.affine(-5, 6), "exprs": self.some(self.affine, 0, 3)}

    def lin_max(self):
        def term():
            return self.expression() if self.chance(0.3) else self.affine()

        return {"target": term(), "exprs": self.some(term, 1, 3)}

    def all_diff(self):
        return {"exprs": self.some(lambda: self.expression() if self.chance(0.2) else self.affine(0, 3), 0, 4)}

    def element(self):
        cells = self.operands(-1, 3)
        if "vars" in cells:
            return {**cells, "index": self.reference(-1, 3), "target": self.reference(-1, 3)}
        return {**cells, "linear_index": self.affine(-1, 3), "linear_target": self.affine(-1, 3)}

    def table(self):
        columns = self.operands(0, 2)
        cells = len(*columns.values()) * self.number(0, 7) + self.slip()
        return {**columns, "values": [self.number(0, 2) for _ in range(cells)], "negated": self.chance(0.4)}

    def automaton(self):
        states = self.random.sample(range(-3, 9), self.number(1, 3))
        steps = [(s, label) for s in states for label in range(-1, 3) for _ in range(self.chance(0.8) + self.slip())]
        return {
            **self.operands(-1, 2),
            "starting_state": self.random.choice(states),
            "final_states": [s for s in states if self.chance(0.7)],
            "transition_tail": [s for s, _ in steps],
            "transition_label": [label for _, label in steps],
            "transition_head": [self.random.choice(states) for _ in steps],
        }

    def inverse(self):
        n = self.number(0, 3)
        return {f: [self.reference(-1, n) for _ in range(n + self.slip())] for f in ("f_direct", "f_inverse")}

    def arcs(self, nodes, may_loop):
        pairs = [(a, b) for a in nodes for b in nodes if self.chance(0.8 if a != b else 0.4 * may_loop(a))]
        pairs += [(a, b) for a, b in pairs if self.chance(0.05) and (a != b or self.slip())]
        return {
            "tails": [a for a, _ in pairs],
            "heads": [b for _, b in pairs],
            "literals": [self.literal(reuse=0.05) for _ in pairs],
        }

    def circuit(self):
        return self.arcs(self.random.sample(range(6), self.number(1, 4)), lambda _: True)

    def routes(self):
        nodes = [node + self.slip() for node in range(self.number(2, 4))]
        return self.arcs(sorted(set(nodes)), lambda node: node > 0 or self.slip())

    def interval(self):
        start, size = self.affine(0, 3), self.affine(-1 if self.chance(0.1) else 0, 2)
        if "vars" in size and "vars" in start or self.chance(0.1):
            return {"start": start, "size": size, "end": self.affine(0, 5)}
        return {"start": start, "size": size, "end": {**start, **size, "offset": start["offset"] + size["offset"]}}

    def task(self):
        known = [i for i, c in enumerate(self.model.constraints) if c.HasField("interval") or self.slip()]
        return self.random.choice(known) if known and self.chance(0.1) else self.add("interval", self.interval())

    def no_overlap(self):
        return {"intervals": self.some(self.task, 1, 3)}

    def no_overlap_2d(self):
        n = self.number(1, 3)
        return {axis: [self.task() for _ in range(n + self.slip())] for axis in ("x_intervals", "y_intervals")}

    def cumulative(self):
        tasks = self.some(self.task, 1, 3)
        demands = [self.affine(0, 3) for _ in range(len(tasks) + self.slip())]
        return {"intervals": tasks, "demands": demands, "capacity": self.affine(-1, 4)}

    def reservoir(self):
        times = self.some(lambda: self.affine(-1, 3), 1, 3)
        return {
            "min_level": self.number(-2, 0) + 3 * self.slip(),
            "max_level": self.number(0, 3),
            "time_exprs": times,
            "level_changes": [
                self.affine(-2, 2) if self.chance(0.3) else {"offset": self.number(-3, 3)} for _ in times
            ],
            "active_literals": [self.literal() for _ in times] if self.chance(0.5) else [],
        }

    def add_objective(self):
        if self.chance(0.3):
            fields = {"offset": self.number(-4, 4) / 2, "scaling_factor": self.random.choice([0, 1, -1, 0.25, -3])}
            fields["domain"] = self.domain(-4, 4) if self.chance(0.2) else []
            self.model.objective.CopyFrom(cp_model_pb2.CpObjectiveProto(**self.terms(), **fields))
        elif self.chance(0.15):
            objective = self.model.floating_point_objective
            objective.vars.extend(self.some(self.reference, 1, 3))
            objective.coeffs.extend(self.number(-300, 300) / self.random.choice([1, 8, 100, 7]) for _ in objective.vars)
            objective.offset, objective.maximize = self.number(-9, 9) / 10, self.chance(0.5)

    def add_advice(self):
        if self.chance(0.2):
            orders = {"variable_selection_strategy": self.number(0, 4), "domain_reduction_strategy": self.number(0, 5)}
            fields = {"variables" if name == "vars" else name: xs for name, xs in self.operands(-3, 4).items()}
            self.model.search_strategy.add(**fields, **orders)
        if self.chance(0.2):
            hinted = [i for i in range(len(self.model.variables)) for _ in range(self.chance(0.6) + self.slip())]
            self.model.solution_hint.vars.extend(hinted)
            self.model.solution_hint.values.extend(self.number(-1, 3) for _ in hinted)
        if self.chance(0.15):
            self.model.assumptions.extend(self.some(lambda: self.literal(reuse=0.9), 1, 3))
