"""What each constraint means, in the plainest way. It decides where the two solvers differ."""

import itertools
import math

from random_models import values_of


def solutions(model):
    every = itertools.product(*(values_of(v.domain) for v in model.variables))
    return {values for values in every if Assignment(model, values).is_solution()}


def optimum(model, among):
    if model.HasField("objective"):
        o = model.objective
        return (o.scaling_factor or 1) * (min(Assignment(model, values).sum(o) for values in among) + o.offset)
    o = model.floating_point_objective
    return (max if o.maximize else min)(Assignment(model, values).sum(o) for values in among) + o.offset


def within(value, domain):
    return any(lo <= value <= hi for lo, hi in zip(domain[::2], domain[1::2], strict=True))


def quotient(a, b):
    return math.trunc(a / b)


def apart(a, b):
    return a.stop <= b.start or b.stop <= a.start


class Assignment:
    """Has a method for each kind, which says whether a constraint holds."""

    def __init__(self, model, values):
        self.model, self.values = model, values

    def is_solution(self):
        objective = self.model.objective
        kinds = ((c.WhichOneof("constraint"), c) for c in self.model.constraints if self.is_enforced(c))
        return (
            all(map(self.is_true, self.model.assumptions))
            and (not objective.domain or within(self.sum(objective), objective.domain))
            and all(getattr(self, kind)(getattr(c, kind)) for kind, c in kinds)
        )

    def of(self, reference):
        return self.values[reference] if reference >= 0 else -self.values[~reference]

    def is_true(self, literal):
        return self.of(literal) == 1 if literal >= 0 else self.of(literal) == 0

    def is_enforced(self, c):
        return all(map(self.is_true, c.enforcement_literal))

    def sum(self, terms):
        return sum(weight * self.of(x) for x, weight in zip(terms.vars, terms.coeffs, strict=True))

    def value(self, expression):
        return self.sum(expression) + expression.offset

    def operands(self, c):
        return [*map(self.of, getattr(c, "vars", [])), *map(self.value, c.exprs)]

    def count(self, c):
        return sum(map(self.is_true, c.literals))

    def bool_or(self, c):
        return self.count(c) > 0

    def bool_and(self, c):
        return self.count(c) == len(c.literals)

    def bool_xor(self, c):
        return self.count(c) % 2 == 1

    def at_most_one(self, c):
        return self.count(c) <= 1

    def exactly_one(self, c):
        return self.count(c) == 1

    def linear(self, c):
        return within(self.sum(c), c.domain)

    def int_div(self, c):
        a, b = self.operands(c)
        return b != 0 and self.value(c.target) == quotient(a, b)

    def int_mod(self, c):
        a, b = self.operands(c)
        return self.value(c.target) == a - b * quotient(a, b)

    def int_prod(self, c):
        return self.value(c.target) == math.prod(self.operands(c))

    def lin_max(self, c):
        return self.value(c.target) == max(self.operands(c), default=None)

    def all_diff(self, c):
        return len(set(self.operands(c))) == len(c.exprs)

    def element(self, c):
        index, target = (
            map(self.of, (c.index, c.target)) if c.vars else map(self.value, (c.linear_index, c.linear_target))
        )
        return (index, target) in enumerate(self.operands(c))

    def table(self, c):
        row = self.operands(c)
        return not row or (row in (c.values[i : i + len(row)] for i in range(0, len(c.values), len(row)))) != c.negated

    def automaton(self, c):
        steps = zip(c.transition_tail, c.transition_label, c.transition_head, strict=True)
        heads, state = {(tail, label): head for tail, label, head in steps}, c.starting_state
        for label in self.operands(c):
            state = heads.get((state, label))
        return state in c.final_states

    def inverse(self, c):
        direct, inverse = enumerate(map(self.of, c.f_direct)), enumerate(map(self.of, c.f_inverse))
        return set(direct) == {(i, j) for j, i in inverse}

    def taken(self, c):
        return [(a, b) for a, b, literal in zip(c.tails, c.heads, c.literals, strict=True) if self.is_true(literal)]

    def goes_round(self, c, depot, once):
        """Whether each node of once is left and entered once, by a loop or on a way from the depot."""
        arcs = self.taken(c)
        if any(sum(arc[end] == node for arc in arcs) != 1 for node in once for end in (0, 1)):
            return False
        reached = {depot}
        for _ in arcs:
            reached |= {b for a, b in arcs if a in reached}
        return all(a == b or a in reached for a, b in arcs)

    def circuit(self, c):
        return self.goes_round(c, next((a for a, b in self.taken(c) if a != b), None), {*c.tails, *c.heads})

    def routes(self, c):
        return self.goes_round(c, 0, {*c.tails, *c.heads} - {0})

    def interval(self, c):
        return self.value(c.end) - self.value(c.start) == self.value(c.size) >= 0

    def spans(self, indices):
        """Has None for an interval that is absent."""
        tasks = (self.model.constraints[i] for i in indices)
        return [
            range(self.value(c.interval.start), self.value(c.interval.end)) if self.is_enforced(c) else None
            for c in tasks
        ]

    def no_overlap(self, c):
        return all(apart(a, b) for a, b in itertools.combinations(self.spans(c.intervals), 2) if None not in (a, b))

    def no_overlap_2d(self, c):
        boxes = [
            box for box in zip(self.spans(c.x_intervals), self.spans(c.y_intervals), strict=True) if None not in box
        ]
        return all(any(map(apart, a, b)) for a, b in itertools.combinations(boxes, 2))

    def cumulative(self, c):
        uses = [
            (t, self.value(d)) for span, d in zip(self.spans(c.intervals), c.demands, strict=True) for t in span or []
        ]
        return max((sum(d for t, d in uses if t == now) for now, _ in uses), default=0) <= self.value(c.capacity)

    def reservoir(self, c):
        events = zip(map(self.value, c.time_exprs), map(self.value, c.level_changes), strict=True)
        events = [
            event for i, event in enumerate(events) if not c.active_literals or self.is_true(c.active_literals[i])
        ]
        return all(c.min_level <= sum(change for t, change in events if t <= now) <= c.max_level for now, _ in events)
