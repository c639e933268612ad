"""Times Tcl programs beside tclsh, whose output they must match. Each is built with no option but its name."""

import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import Failure, peak_bytes, run
from subjects import Compiler
from table import milliseconds, print_table, ratio

TITLES = {"library": "Programs that use tcllib", "everyday": "Everyday scripts", "idioms": "Idioms"}


@dataclass(frozen=True)
class Comparison:
    name: str
    cpu_seconds: float
    time_ratio: float
    memory_ratio: float
    build_seconds: float


def compare(compiler: Compiler, source: Path, executable: Path, runs: int) -> Comparison:
    print(f"Timing {source.name}", file=sys.stderr)
    build = compiler.build(source, executable)
    rounds = [(run([executable]), run(["tclsh", source])) for _ in range(runs)]
    if any(ours.output != theirs.output for ours, theirs in rounds):
        raise Failure(f"{source} prints something else under tclsh")
    return Comparison(source.stem, statistics.median(ours.cpu_seconds for ours, _ in rounds),
                      statistics.median(ours.cpu_seconds / theirs.cpu_seconds for ours, theirs in rounds),
                      peak_bytes([executable]) / peak_bytes(["tclsh", source]), build.cpu_seconds)


def print_tcl_programs(compiler: Compiler, scratch: Path, runs: int) -> None:
    for folder, title in TITLES.items():
        sources = sorted((Path(__file__).parent / "tcl" / folder).glob("*.tcl"))
        results = [compare(compiler, source, scratch / "program", runs) for source in sources]
        columns = [[each.time_ratio for each in results], [each.memory_ratio for each in results]]
        print_table(f"{title}: farrier's figures over tclsh's", [
            ["Program", "CPU time", "tclsh", "Memory / tclsh's", "CPU time to build"],
            *([each.name, milliseconds(each.cpu_seconds), ratio(each.time_ratio), ratio(each.memory_ratio),
               milliseconds(each.build_seconds)] for each in results),
            ["Geometric mean", "", *(ratio(statistics.geometric_mean(column)) for column in columns), ""],
            ["Worst", "", *(ratio(max(column)) for column in columns), ""],
        ])
