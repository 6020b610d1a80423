"""Runs the command on one model. cmd/lcgsolve/stream.go is the other side."""

import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator
from pathlib import Path

from ortools.sat.python.cp_model import CpModel

BINARY = Path(__file__).with_name("lcgsolve.exe" if os.name == "nt" else "lcgsolve")


class SolverError(RuntimeError):
    """The command has ended without an answer."""


class Run:
    """One solve. The command stops when its input closes, so it cannot outlive this process."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._is_stopped = False

    def stop(self) -> None:
        """May be called at any time, from any thread or a signal handler."""
        self._is_stopped = True
        if self._process is not None and self._process.stdin is not None:
            with contextlib.suppress(OSError, RuntimeError):  # the command has gone, or a write was interrupted
                self._process.stdin.close()

    def solve(self, model: CpModel, flags: list[str], hear: Callable[[str, str], None]) -> str:
        """Calls hear with the kind and the text of each message, and returns the text of the last."""
        with tempfile.TemporaryDirectory(prefix="lcgsolve") as folder, tempfile.TemporaryFile() as errors:
            path = Path(folder, "model.pb")
            if not model.export_to_file(str(path)):
                raise OSError(f"cannot write the model to {path}")
            if path.stat().st_size == 0:
                path.write_text('name: ""')
            # In a session of its own, Ctrl-C reaches the command only through stop.
            with subprocess.Popen(
                [BINARY, *flags, path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                start_new_session=True,
            ) as self._process:
                try:
                    end = self._listen(self._process, folder, hear)
                except BaseException:
                    self._process.kill()
                    raise
                finally:
                    self.stop()
            if end is None:
                errors.seek(0)
                message = errors.read().decode(errors="replace").strip()
                raise SolverError(f"lcgsolve ended with code {self._process.returncode}: {message or 'no message'}")
            return end

    def _listen(self, process: subprocess.Popen[bytes], folder: str, hear: Callable[[str, str], None]) -> str | None:
        assert process.stdin is not None and process.stdout is not None
        if self._is_stopped:
            self.stop()
        for line in process.stdout:
            if not line.endswith(b"\n"):
                break
            kind, _, text = line[:-1].decode().partition(" ")
            if kind == "end":
                return text
            if kind == "read":  # so that nothing is left if this process is killed
                shutil.rmtree(folder, ignore_errors=True)
            hear(kind, text)
            if kind == "solution":
                with contextlib.suppress(OSError, ValueError):  # it has been stopped
                    process.stdin.write(b".")
                    process.stdin.flush()
                if self._is_stopped:
                    self.stop()
        return None


@contextlib.contextmanager
def stopping_on_interrupt(run: Run, is_wanted: bool) -> Iterator[None]:
    """Makes Ctrl-C stop a run. Python allows that only in its main thread."""
    if not is_wanted or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, lambda *_: run.stop())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.SIG_DFL if before is None else before)
