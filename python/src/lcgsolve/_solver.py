"""The solver and its callbacks."""

import time
from collections.abc import Callable, Sequence
from typing import Any

from ortools.sat.python import cp_model as _ortools
from ortools.sat.python import cp_model_helper as _helper

from ._answers import Answers
from ._parameters import flags_for
from ._process import Run, SolverError, stopping_on_interrupt

__all__ = [
    "CpSolver",
    "CpSolverSolutionCallback",
    "ObjectiveSolutionPrinter",
    "SolverError",
    "VarArrayAndObjectiveSolutionPrinter",
    "VarArraySolutionPrinter",
]


def _parse(text: str) -> _ortools.CpSolverResponse:
    response = _ortools.CpSolverResponse()
    if not response.parse_text_format(text):
        raise SolverError(f"lcgsolve has sent what is no response: {text[:200]}")
    return response


def _with_hints_fixed(model: _ortools.CpModel) -> _ortools.CpModel:
    fixed, hints = model.clone(), model.proto.solution_hint
    for index, value in zip(hints.vars, hints.values, strict=False):
        row = fixed.proto.constraints.add().linear
        row.vars.append(index)
        row.coeffs.append(1)
        row.domain.extend([value, value])
    return fixed


class CpSolverSolutionCallback(Answers):
    """Override on_solution_callback. The search waits while it runs."""

    _lcg_run: Run | None = None

    def on_solution_callback(self) -> None:
        raise NotImplementedError("a callback must define on_solution_callback")

    def OnSolutionCallback(self) -> None:
        self.on_solution_callback()

    def has_response(self) -> bool:
        return self._lcg_response is not None

    def Response(self) -> _ortools.CpSolverResponse:
        return self.response_proto

    def stop_search(self) -> None:
        if self._lcg_run is not None:
            self._lcg_run.stop()


class CpSolver(Answers):
    """Solves a model in a process of its own."""

    def __init__(self) -> None:
        self.parameters = _ortools.SatParameters()
        self.log_callback: Callable[[str], None] | None = None
        self.best_bound_callback: Callable[[float], None] | None = None
        self._lcg_run: Run | None = None

    def solve(
        self, model: _ortools.CpModel, solution_callback: CpSolverSolutionCallback | None = None
    ) -> _ortools.CpSolverStatus:
        """Raises SolverError if the process dies. On Ctrl-C it returns with the best solution so far."""
        callback, parameters, start = solution_callback, self.parameters, time.monotonic()
        if callback is not None and not isinstance(callback, CpSolverSolutionCallback):
            raise TypeError("the callback must derive from the CpSolverSolutionCallback of lcgsolve.cp_model")
        flags, log = flags_for(parameters, model, callback is not None), []
        if parameters.fix_variables_to_their_hinted_value:
            model = _with_hints_fixed(model)
        run = self._lcg_run = Run()
        if callback is not None:
            callback._lcg_run = run

        def hear(kind: str, text: str) -> None:
            if kind == "solution" and callback is not None:
                callback._lcg_response = _parse(text)
                callback._lcg_response.wall_time = time.monotonic() - start
                callback.OnSolutionCallback()
            elif kind == "bound" and self.best_bound_callback is not None:
                self.best_bound_callback(float(text))
            elif kind == "log":
                log.append(parameters.log_prefix + text)
                if parameters.log_to_stdout:
                    print(log[-1], flush=True)
                if self.log_callback is not None:
                    self.log_callback(log[-1])

        with stopping_on_interrupt(run, parameters.catch_sigint_signal):
            response = _parse(run.solve(model, flags, hear))
        response.wall_time = time.monotonic() - start
        if parameters.log_to_response:
            response.solve_log = "".join(line + "\n" for line in log)
        if response.status == _ortools.FEASIBLE and model.has_objective() and self._is_within_gap(response):
            response.status = _ortools.OPTIMAL
        self._lcg_response = response
        status: _ortools.CpSolverStatus = response.status
        return status

    def _is_within_gap(self, response: _ortools.CpSolverResponse) -> bool:
        relative = self.parameters.relative_gap_limit * max(1, abs(response.objective_value))
        gap = abs(response.objective_value - response.best_objective_bound)
        return gap <= max(self.parameters.absolute_gap_limit, relative)

    def stop_search(self) -> None:
        """Ends the solve that is running, from a callback or another thread."""
        if self._lcg_run is not None:
            self._lcg_run.stop()

    def Solve(self, model: _ortools.CpModel, callback: CpSolverSolutionCallback | None = None) -> Any:
        return self.solve(model, callback)

    SolveWithSolutionCallback = Solve

    def SearchForAllSolutions(self, model: _ortools.CpModel, callback: CpSolverSolutionCallback) -> Any:
        if model.has_objective():
            raise TypeError("only a model without an objective has its solutions listed")
        before, self.parameters.enumerate_all_solutions = self.parameters.enumerate_all_solutions, True
        try:
            return self.solve(model, callback)
        finally:
            self.parameters.enumerate_all_solutions = before

    def status_name(self, status: _ortools.CpSolverStatus | None = None) -> str:
        return str((self.response_proto.status if status is None else status).name)

    def sufficient_assumptions_for_infeasibility(self) -> Sequence[int]:
        return list(self.response_proto.sufficient_assumptions_for_infeasibility)

    def solution_info(self) -> str:
        return self.response_proto.solution_info

    def response_stats(self) -> str:
        return _helper.CpSatHelper.solver_response_stats(self.response_proto)

    @property
    def solve_log(self) -> str:
        return self.response_proto.solve_log


class _Printer(CpSolverSolutionCallback):
    _variables: Sequence[_ortools.IntVar] = ()
    _shows_objective = True
    _count = 0

    def on_solution_callback(self) -> None:
        objective = f", objective = {self.objective_value}" if self._shows_objective else ""
        print(f"Solution {self._count}, time = {self.wall_time:0.2f} s{objective}", flush=True)
        if self._variables:
            print(*(f"  {x} = {self.value(x)}" for x in self._variables), flush=True)
        self._count += 1


class ObjectiveSolutionPrinter(_Printer):
    """Prints the objective of each solution."""

    def solution_count(self) -> int:
        return self._count


class VarArrayAndObjectiveSolutionPrinter(_Printer):
    """Prints the objective and some variables of each solution."""

    def __init__(self, variables: Sequence[_ortools.IntVar]) -> None:
        self._variables = variables

    @property
    def solution_count(self) -> int:
        return self._count


class VarArraySolutionPrinter(VarArrayAndObjectiveSolutionPrinter):
    """Prints some variables of each solution."""

    _shows_objective = False
