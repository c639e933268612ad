"""Runs a command and measures it."""

import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

Command = Sequence[str | Path]


class Failure(Exception):
    """A command failed, or printed the wrong result."""


@dataclass(frozen=True)
class Run:
    output: bytes
    cpu_seconds: float
    wall_seconds: float


def run(command: Command) -> Run:
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors) as process:
            assert process.stdout
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        wall_seconds = time.perf_counter() - start
        if process.returncode != 0:
            errors.seek(0)
            reason = errors.readline().decode(errors="replace").strip()
            raise Failure(f"{' '.join(map(str, command))} ended with status {process.returncode}. {reason}")
    return Run(output, max(usage.ru_utime + usage.ru_stime, 1e-5), wall_seconds)


def median_wall_seconds(command: Command, runs: int) -> float:
    return statistics.median(run(command).wall_seconds for _ in range(runs))


def peak_bytes(command: Command) -> int:
    """Goes through GNU time, because a child of this process would count Python's memory as its own."""
    with tempfile.NamedTemporaryFile("r") as report:
        run(["time", "--format=%M", f"--output={report.name}", *command])
        return int(report.read()) * 1024
