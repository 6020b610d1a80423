"""OR-Tools' cp_model, with lcgsolve as the solver. Models are built by OR-Tools' own classes."""

# Our names come both first and last: mypy keeps the first meaning of a name, and Python the last.
from ._solver import *

# isort: split
from ortools.sat.python.cp_model import *  # type: ignore[assignment]

from ._solver import *
