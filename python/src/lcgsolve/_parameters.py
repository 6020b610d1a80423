"""Turns the parameters of CP-SAT into flags."""

import math
import os
import re
import warnings

from ortools.sat.python.cp_model import FIXED_SEARCH, CpModel, SatParameters

HONOURED = {
    "absolute_gap_limit",
    "catch_sigint_signal",
    "enumerate_all_solutions",
    "fix_variables_to_their_hinted_value",
    "log_prefix",
    "log_search_progress",
    "log_to_response",
    "log_to_stdout",
    "max_deterministic_time",
    "max_memory_in_mb",
    "max_time_in_seconds",
    "name",
    "num_search_workers",
    "num_workers",
    "random_seed",
    "relative_gap_limit",
    "stop_after_first_solution",
}

# To ignore one of these would give another answer than the one that was asked for.
REFUSED = {
    "fill_additional_solutions_in_response",
    "fill_tightened_domains_in_response",
    "instantiate_all_variables",
    "max_number_of_conflicts",
    "stop_after_presolve",
    "stop_after_root_propagation",
}

WORK_PER_SECOND = 3e7
MAX_DEFAULT_WORKERS = 8


def _changed(parameters: SatParameters) -> set[str]:
    defaults = SatParameters()
    names = re.findall(r"^\w+", str(parameters), re.MULTILINE)
    return {name for name in names if getattr(parameters, name) != getattr(defaults, name)}


def _workers(parameters: SatParameters, model: CpModel) -> int:
    if len(model.proto.assumptions) > 0 or parameters.search_branching == FIXED_SEARCH:
        return 1  # only a single worker tells which assumptions have failed, or keeps to the strategy
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return int(parameters.num_workers or parameters.num_search_workers or min(cores, MAX_DEFAULT_WORKERS))


def flags_for(parameters: SatParameters, model: CpModel, has_callback: bool) -> list[str]:
    """Raises ValueError for a parameter that cannot be honoured, and warns of those that only tune CP-SAT."""
    changed, is_fixed = _changed(parameters), parameters.search_branching == FIXED_SEARCH
    if refused := sorted(changed & REFUSED):
        raise ValueError(f"lcgsolve cannot honour {', '.join(refused)}, which would change the answer")
    if ignored := sorted(changed - HONOURED - ({"search_branching"} if is_fixed else set())):
        warnings.warn(f"lcgsolve ignores the tuning parameters {', '.join(ignored)}", stacklevel=3)
    for name in ("max_time_in_seconds", "max_deterministic_time", "absolute_gap_limit", "relative_gap_limit"):
        if not getattr(parameters, name) >= 0:
            raise ValueError(f"{name} must be 0 or more")
    values = {
        "stream": "solutions" if has_callback else "end",
        "parallel": _workers(parameters, model),
        "random-seed": parameters.random_seed % 2**32,
        "absolute-gap": parameters.absolute_gap_limit,
        "relative-gap": parameters.relative_gap_limit,
    }
    if parameters.max_time_in_seconds < 1e12:
        values["time-limit"] = max(1, math.ceil(1000 * parameters.max_time_in_seconds))
    if parameters.max_deterministic_time < 1e10:
        values["work-limit"] = max(1, round(WORK_PER_SECOND * parameters.max_deterministic_time))
    if "max_memory_in_mb" in changed:
        values["memory-limit"] = parameters.max_memory_in_mb
    if parameters.stop_after_first_solution:
        values["num-solutions"] = 1
    switches = {
        "free-search": not is_fixed,
        "all-solutions": parameters.enumerate_all_solutions,
        "intermediate": has_callback,
        "verbose": parameters.log_search_progress,
    }
    return [f"--{name}={value}" for name, value in values.items()] + [f"--{n}" for n, on in switches.items() if on]
