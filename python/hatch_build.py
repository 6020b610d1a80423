"""Builds the command into the wheel. GOOS and GOARCH choose the platform, and LCGSOLVE_VERSION the version."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

# The binary is static, so it suits any Linux.
PLATFORMS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["version"] = os.environ.get("LCGSOLVE_VERSION", "0.dev0")


class Binary(BuildHookInterface):  # type: ignore[type-arg]  # the number of arguments varies with the version
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        module = Path(self.root).parent
        if shutil.which("go") is None or not (module / "go.mod").exists():
            raise RuntimeError("building lcgsolve needs Go, and the whole repository; or install a released wheel")
        target = "/".join(subprocess.check_output(["go", "env", "GOOS", "GOARCH"], cwd=module, text=True).split())
        self.folder = tempfile.TemporaryDirectory()
        name = "lcgsolve.exe" if target.startswith("windows") else "lcgsolve"
        binary = Path(self.folder.name if version == "standard" else Path(self.root, "src/lcgsolve"), name)
        flags = "-s -w"
        if "LCGSOLVE_VERSION" in os.environ:
            flags += f" -X main.version={self.metadata.version}"
        command = ["go", "build", "-trimpath", "-ldflags", flags, "-o", str(binary), "./cmd/lcgsolve"]
        subprocess.run(command, cwd=module, env={**os.environ, "CGO_ENABLED": "0"}, check=True)
        if version == "standard":
            build_data["force_include"] = {str(binary): f"lcgsolve/{name}", str(module / "LICENSE"): "lcgsolve/LICENSE"}
        build_data["pure_python"] = False
        if target in PLATFORMS:
            build_data["tag"] = f"py3-none-{PLATFORMS[target]}"
        else:
            build_data["infer_tag"] = True

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
