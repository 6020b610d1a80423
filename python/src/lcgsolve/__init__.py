"""lcgsolve for Python: `from lcgsolve import cp_model`."""
