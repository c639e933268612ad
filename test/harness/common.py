"""What every kind of test shares: the project's paths, and running a command."""
import os
import platform
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
COMPILER = BUILD / "bin" / "farrier"
LLVM_TOOLS = Path("/usr/lib/llvm-19/bin")
HOST = f"{platform.machine()}-linux-gnu"
SUFFIXES = {".whcl", ".s2", ".clv", ".tcl", ".wb"}
TIMEOUT_SECONDS = 300

# What stands before an executable on the command line that runs it.
RUNNERS: dict[str, list[str]] = {
    "x86_64-linux-gnu": ["qemu-x86_64"],
    "aarch64-linux-gnu": ["qemu-aarch64"],
    "riscv64-linux-gnu": ["qemu-riscv64"],
    "x86_64-w64-mingw32": ["env", "WINEDEBUG=-all", f"WINEPREFIX={BUILD}/wine", "LC_ALL=C.UTF-8", "wine"],
    "wasm32-wasi": [str(ROOT / "driver/share/farrier-wasi.mjs")],
    HOST: [],
}
if platform.machine() != "x86_64":
    del RUNNERS["x86_64-w64-mingw32"]  # wine runs only its own machine's code

Result = subprocess.CompletedProcess[bytes]


class Failed(Exception):
    """Says why a test did not pass."""


class Skipped(Exception):
    """Says why a test cannot run on this machine."""


@dataclass(frozen=True)
class Test:
    name: str
    run: Callable[[], None]
    needs: tuple[str, ...] = ()
    """The CMake targets that it needs beyond the compiler and the host's pack."""


def execute(command: Sequence[str | Path], folder: Path, stdin: bytes = b"",
            environment: Mapping[str, str] = {}, timeout: float = TIMEOUT_SECONDS) -> Result:
    try:
        return subprocess.run(command, cwd=folder, input=stdin, capture_output=True, timeout=timeout,
                              env={**os.environ, **environment})
    except (subprocess.TimeoutExpired, OSError) as error:
        raise Failed(str(error)) from None


def text(output: bytes) -> str:
    return output.decode(errors="backslashreplace")


def display_name(path: Path) -> str:
    return str(path.relative_to(ROOT) if path.is_relative_to(ROOT) else path)
