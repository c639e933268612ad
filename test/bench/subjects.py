"""What is measured: the workloads, farrier's languages, and the peers that they are compared with."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from measure import Command, Run, run

LANGUAGES = {"whcl": "whcl", "s2": "s2", "clv": "Cloverfield", "wb": "Wabbish"}


@dataclass(frozen=True)
class Workload:
    """A folder with one algorithm as main.SUFFIX in several languages. Each takes its size as an argument."""

    folder: Path

    @property
    def name(self) -> str:
        return self.folder.name

    def source(self, suffix: str) -> Path:
        return self.folder / f"main.{suffix}"

    def size(self, small: bool) -> str:
        return str(self._settings(small)["size"])

    def expects(self, output: bytes, small: bool) -> bool:
        settings = self._settings(small)
        if "expect_sha256" in settings:
            return hashlib.sha256(output).hexdigest() == settings["expect_sha256"]
        return output == str(settings["expect"]).encode()

    def _settings(self, small: bool) -> dict[str, int | str]:
        settings = json.loads((self.folder / "workload.json").read_text())
        return {key.removeprefix("small_"): settings[key] for key in settings if key.startswith("small_") == small}


def workloads_in(folder: str) -> list[Workload]:
    return [Workload(path.parent) for path in sorted(Path(__file__).parent.glob(f"{folder}/*/workload.json"))]


KERNELS = workloads_in("workloads")
LARGER = workloads_in("larger")


@dataclass(frozen=True)
class Peer:
    title: str
    program: str
    suffix: str
    languages: tuple[str, ...]
    # The references of whcl and s2 would take minutes at the full size.
    needs_small_size: bool = False

    def prepare(self, source: Path, scratch: Path) -> Command:
        """The command that runs `source`, to which the size is added."""
        if self.suffix == "c":
            executable = scratch / f"{source.parent.name}-c"
            run([self.program, "-O2", source, "-lm", "-o", executable])
            return [executable]
        return [self.program, source, "--"] if self.needs_small_size else [self.program, source]


PEERS = {
    "c": Peer("clang -O2", "clang-19", "c", ("whcl", "s2", "clv", "wb")),
    "luajit": Peer("LuaJIT", "luajit", "lua", ("whcl", "s2", "clv", "wb")),
    "lua5.4": Peer("Lua 5.4", "lua5.4", "lua", ("whcl", "s2", "clv")),
    "tclsh": Peer("tclsh", "tclsh", "clv", ("clv",)),
    "whclsh": Peer("whclsh", "whclsh", "whcl", ("whcl",), needs_small_size=True),
    "s2sh2": Peer("s2sh2", "s2sh2", "s2", ("s2",), needs_small_size=True),
}


@dataclass(frozen=True)
class Compiler:
    path: Path
    flags: tuple[str, ...]

    def build_command(self, source: Path, executable: Path, *flags: str) -> Command:
        return [self.path, "build", source, "-o", executable, *self.flags, *flags]

    def build(self, source: Path, executable: Path, *flags: str) -> Run:
        return run(self.build_command(source, executable, *flags))

    def installed_targets(self) -> list[str]:
        lines = run([self.path, "targets"]).output.decode().splitlines()
        return [line.split()[0] for line in lines]
