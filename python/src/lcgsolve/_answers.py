"""What a solver and a callback can both be asked."""

from collections.abc import Iterable
from typing import Any

import pandas as pd
from ortools.sat.python.cp_model import CpSolverResponse, LinearExprT, LiteralT, ObjLinearExprT
from ortools.sat.python.cp_model_helper import ResponseHelper


def _series(items: Any, values: Iterable[object]) -> Any:
    return pd.Series(list(values), index=items.index if isinstance(items, pd.Series) else items)


class Answers:
    """Reads the latest response. Each name also has its older, capitalised form, which is always a method."""

    # Private names have a prefix, since programs derive from this and have their own.
    _lcg_response: CpSolverResponse | None = None

    def __getattr__(self, name: str) -> Any:
        newer = "".join(f"_{c.lower()}" if c.isupper() else c for c in name)[1:]
        if not name[:1].isupper() or not hasattr(type(self), newer):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        if isinstance(getattr(type(self), newer), property):
            return lambda: getattr(self, newer)
        return getattr(self, newer)

    @property
    def response_proto(self) -> CpSolverResponse:
        if self._lcg_response is None:
            raise RuntimeError("solve() has not been called.")
        return self._lcg_response

    def _lcg_solution(self) -> CpSolverResponse:
        if self.response_proto.status.name not in ("FEASIBLE", "OPTIMAL"):
            raise RuntimeError(f"there is no solution to read: the status is {self.response_proto.status.name}")
        return self.response_proto

    def value(self, expression: LinearExprT) -> int:
        return ResponseHelper.value(self._lcg_solution(), expression)

    def float_value(self, expression: ObjLinearExprT) -> float:
        return ResponseHelper.float_value(self._lcg_solution(), expression)

    def boolean_value(self, literal: LiteralT) -> bool:
        return ResponseHelper.boolean_value(self._lcg_solution(), literal)

    def values(self, variables: Any) -> Any:
        """Takes a pandas index or series, and returns a series."""
        return _series(variables, map(self.value, variables))

    def float_values(self, expressions: Any) -> Any:
        return _series(expressions, map(self.float_value, expressions))

    def boolean_values(self, variables: Any) -> Any:
        return _series(variables, map(self.boolean_value, variables))

    @property
    def objective_value(self) -> float:
        return self.response_proto.objective_value

    @property
    def best_objective_bound(self) -> float:
        return self.response_proto.best_objective_bound

    @property
    def num_booleans(self) -> int:
        return self.response_proto.num_booleans

    @property
    def num_branches(self) -> int:
        return self.response_proto.num_branches

    @property
    def num_conflicts(self) -> int:
        return self.response_proto.num_conflicts

    @property
    def num_binary_propagations(self) -> int:
        return self.response_proto.num_binary_propagations

    @property
    def num_integer_propagations(self) -> int:
        return self.response_proto.num_integer_propagations

    @property
    def deterministic_time(self) -> float:
        return self.response_proto.deterministic_time

    @property
    def user_time(self) -> float:
        return self.response_proto.user_time

    @property
    def wall_time(self) -> float:
        return self.response_proto.wall_time
