"""Whole programs, each built and run in several modes and compared with its expected results."""
import difflib
import json
import re
import shutil
import tempfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from harness.common import (BUILD, COMPILER, HOST, RUNNERS, SUFFIXES, Failed, Result, Test, display_name, execute,
                            text)
from harness.empty_root import in_empty_root


@dataclass(frozen=True)
class Mode:
    flags: Sequence[str]
    needs: tuple[str, ...] = ()
    runner: Sequence[str] = ()
    environment: Mapping[str, str] = field(default_factory=dict)
    one_in: int = 1
    """A default run takes this share of the programs."""
    failing_allocations: Sequence[int] = ()
    """For each of these numbers, the program is run again with that allocation failing."""


# A sanitiser's usual status, 1, would pass for a script's own error.
SANITISED = {
    "FARRIER_PACKS": str(BUILD / "sanitised"),
    "ASAN_OPTIONS": "exitcode=99:detect_stack_use_after_return=0:allocator_may_return_null=1",
    "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1",
}
STRESSED = SANITISED | {"FARRIER_STRESS_COLLECTOR": "1"}
OUT_OF_MEMORY = b"error: out of memory\n"

MODES = {
    "O0": Mode(["-O0"]),
    "O2": Mode(["-O2"]),
    "evaluated": Mode(["-O0", "--evaluate"]),
    "sanitised": Mode(["-O2"], ("pack-sanitised",), environment=SANITISED),
    "stressed": Mode(["-O0"], ("pack-sanitised",), environment=STRESSED, failing_allocations=(40, 300, 1500)),
    "sanitised-evaluated": Mode(["-O0", "--evaluate"], ("pack-sanitised",), environment=SANITISED, one_in=3),
} | {
    triple: Mode([f"--target={triple}"], (f"pack-{triple}",), runner, one_in=8)
    for triple, runner in RUNNERS.items() if triple != HOST
} | {
    f"evaluated-{triple}": Mode([f"--target={triple}", "-O0", "--evaluate"], (f"pack-{triple}",), runner, one_in=24)
    for triple, runner in RUNNERS.items() if triple != HOST
}


@dataclass(frozen=True)
class Settings:
    """The keys of a program's .json file."""
    args: Sequence[str] = ()
    stdin: str = ""
    flags: Sequence[str] = ()
    fails: str | None = None
    line: int | None = None
    stderr: str = ""
    exit: int = 0
    alone: bool = False
    skip: Mapping[str, str] = field(default_factory=dict)


def read_settings(program: Path) -> Settings:
    path = program.with_suffix(".json")
    return Settings(**json.loads(path.read_text())) if path.exists() else Settings()


def expect_status(result: Result, status: int, step: str) -> None:
    if result.returncode != status:
        raise Failed(f"the {step} ended with status {result.returncode}, not {status}\n{text(result.stderr)}")


def expect_message(result: Result, program: Path, settings: Settings) -> None:
    message = text(result.stderr)
    if settings.fails and not re.search(rf"{re.escape(program.name)}:{settings.line or '[0-9]+'}\b", message):
        raise Failed(f"the message does not name {program.name}:{settings.line or 'LINE'}\n{message}")
    if settings.stderr not in message:
        raise Failed(f"the message does not say {settings.stderr!r}\n{message}")


def expect_output(result: Result, program: Path) -> None:
    path = program.with_suffix(".out")
    expected = path.read_bytes() if path.exists() else b""
    if result.stdout != expected:
        lines = difflib.unified_diff(text(expected).split("\n"), text(result.stdout).split("\n"),
                                     "expected", "printed", n=0, lineterm="")
        difference = "\n".join(list(lines)[:14])
        raise Failed(f"the output differs (status {result.returncode})\n{difference}\n{text(result.stderr)}")


def copy_surroundings(program: Path, folder: Path) -> None:
    """Copies the program's folder, less the other programs and their expectations."""
    def is_another_case(path: Path) -> bool:
        return path.parent == program.parent and path != program and (
            path.suffix in SUFFIXES or
            path.suffix in {".out", ".json"} and any(path.with_suffix(suffix).exists() for suffix in SUFFIXES))

    shutil.copytree(program.parent, folder, copy_function=shutil.copyfile,
                    ignore=lambda parent, names: [name for name in names if is_another_case(Path(parent, name))])
    for directory in [folder, *filter(Path.is_dir, folder.rglob("*"))]:
        directory.chmod(0o755)


def check(program: Path, settings: Settings, mode: Mode) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, executable = Path(scratch, "case"), Path(scratch, "program.exe")
        copy_surroundings(program, folder)
        built = execute([COMPILER, "build", program.name, "-o", executable, *mode.flags, *settings.flags], folder,
                        environment=mode.environment)
        expect_status(built, 1 if settings.fails == "build" else 0, "build")
        if settings.fails == "build":
            expect_message(built, program, settings)
            return

        (folder / program.name).unlink()  # an executable must not need its source
        command: list[str | Path] = [*mode.runner, executable]
        if settings.alone:
            shutil.rmtree(folder)
            folder.mkdir()
            # The sanitisers need /proc and their libraries.
            if not mode.runner and not mode.needs:
                command = in_empty_root(executable)
        ran = execute([*command, *settings.args], folder, settings.stdin.encode(), mode.environment)
        expect_output(ran, program)
        expect_status(ran, 1 if settings.fails else settings.exit, "program")
        expect_message(ran, program, settings)
        for number in mode.failing_allocations:
            shutil.rmtree(folder)
            copy_surroundings(program, folder)
            # The first allocations are the same in every program.
            failing = {"FARRIER_FAIL_ALLOCATION": str(number + zlib.crc32(program.name.encode()) % number)}
            starved = execute([executable, *settings.args], folder, settings.stdin.encode(), SANITISED | failing)
            expect_status(starved, 1 if starved.stderr.endswith(OUT_OF_MEMORY) else ran.returncode, "starved program")


def applies(name: str, program: Path, settings: Settings) -> bool:
    if settings.fails == "build":
        return name == "O2"  # the front end refuses it before any mode matters
    is_dynamic = program.suffix.lower() != ".wb"
    is_skipped = any(mode == name or "evaluated-" in name and mode in name.split("-", 1) for mode in settings.skip)
    return not is_skipped and (is_dynamic or "evaluated" not in name and name != "stressed")


def is_in_sample(name: str, program: Path) -> bool:
    return zlib.crc32(f"{name} {program.name}".encode()) % MODES[name].one_in == 0


def find_programs(path: Path) -> list[Path]:
    """What lies in a folder named lib is only ever imported."""
    if not path.is_dir():
        return [path]
    return [file for file in sorted(path.rglob("*"))
            if file.suffix.lower() in SUFFIXES and "lib" not in file.relative_to(path).parts]


def collect(path: Path, modes: Sequence[str], sample: bool) -> Iterator[Test]:
    for program in find_programs(path):
        settings = read_settings(program)
        for name in modes:
            if applies(name, program, settings) and (not sample or is_in_sample(name, program)):
                yield Test(f"{display_name(program)} [{name}]", partial(check, program, settings, MODES[name]),
                           MODES[name].needs)
