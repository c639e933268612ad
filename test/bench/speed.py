"""Times the workloads. The programs of a workload take turns, so that a change in load affects them alike."""

import statistics
import sys
from dataclasses import dataclass, field
from pathlib import Path

from measure import Command, Failure, peak_bytes, run
from subjects import PEERS, Compiler, Workload
from table import kilobytes, milliseconds, print_table, ratio

MEMORY_PEER = "luajit"
MEMORY_COLUMN = "Memory / LuaJIT's"


@dataclass
class Result:
    """One workload in one of farrier's languages."""

    workload: str
    language: str
    build_seconds: float
    executable_bytes: int
    cpu_seconds: float = 0
    peak_bytes: int = 0
    # farrier's figure over the peer's, by the title of its column.
    ratios: dict[str, float] = field(default_factory=dict)


@dataclass
class Session:
    compiler: Compiler
    languages: list[str]
    peers: list[str]
    runs: int
    small: bool
    scratch: Path
    failures: int = 0

    def measure(self, workload: Workload) -> list[Result]:
        """A program that fails is reported and left out, so that it does not cost the other figures."""
        commands: dict[str, Command] = {}
        results = []
        for language in self.languages:
            if workload.source(language).exists():
                executable = self.scratch / f"{workload.name}-{language}"
                try:
                    results.append(self._build(workload, language, executable))
                    commands[language] = [executable]
                except Failure as failure:
                    self.report(failure)
        for name in self.peers:
            source = workload.source(PEERS[name].suffix)
            if source.exists() and any(result.language in PEERS[name].languages for result in results):
                commands[name] = PEERS[name].prepare(source, self.scratch)
        try:
            self._compare_times(workload, commands, results)
            self._compare_memory(workload, commands, results)
        except Failure as failure:
            self.report(failure)
            return []
        return results

    def report(self, failure: Failure) -> None:
        print(f"error: {failure}", file=sys.stderr)
        self.failures += 1

    def _build(self, workload: Workload, language: str, executable: Path) -> Result:
        build = self.compiler.build(workload.source(language), executable)
        checked_seconds(workload, [executable], small=True)
        return Result(workload.name, language, build.wall_seconds, executable.stat().st_size)

    def _compare_times(self, workload: Workload, commands: dict[str, Command], results: list[Result]) -> None:
        is_small = {name: self.small or PEERS[name].needs_small_size for name in self.peers if name in commands}
        pairs = [(result, name) for result in results for name in is_small if result.language in PEERS[name].languages]
        turns = {(result.language, self.small) for result in results} | set(is_small.items())
        turns |= {(result.language, is_small[name]) for result, name in pairs}
        rounds = [
            {(name, small): checked_seconds(workload, commands[name], small) for name, small in sorted(turns)}
            for _ in range(self.runs)
        ]
        for result in results:
            result.cpu_seconds = statistics.median(seconds[result.language, self.small] for seconds in rounds)
        for result, name in pairs:
            ours, theirs = (result.language, is_small[name]), (name, is_small[name])
            result.ratios[PEERS[name].title] = statistics.median(seconds[ours] / seconds[theirs] for seconds in rounds)

    def _compare_memory(self, workload: Workload, commands: dict[str, Command], results: list[Result]) -> None:
        size = workload.size(self.small)
        theirs = peak_bytes([*commands[MEMORY_PEER], size]) if MEMORY_PEER in commands else None
        for result in results:
            result.peak_bytes = peak_bytes([*commands[result.language], size])
            if theirs:
                result.ratios[MEMORY_COLUMN] = result.peak_bytes / theirs


def checked_seconds(workload: Workload, command: Command, small: bool) -> float:
    finished = run([*command, workload.size(small)])
    if not workload.expects(finished.output, small):
        raise Failure(f"{' '.join(map(str, command))} printed the wrong result")
    return finished.cpu_seconds


def ratios_to(column: str, results: list[Result]) -> dict[str, float]:
    return {result.workload: result.ratios[column] for result in results if column in result.ratios}


def print_results(heading: str, results: list[Result]) -> None:
    titles = [*(peer.title for peer in PEERS.values()), MEMORY_COLUMN]
    columns = {title: ratios for title in titles if (ratios := ratios_to(title, results))}
    rows = [["Workload", "CPU time", *columns, "Peak memory", "Build time", "Size"]]
    for result in results:
        cells = [ratio(result.ratios[title]) if title in result.ratios else "" for title in columns]
        figures = [kilobytes(result.peak_bytes), milliseconds(result.build_seconds), kilobytes(result.executable_bytes)]
        rows.append([result.workload, milliseconds(result.cpu_seconds), *cells, *figures])
    means = [ratio(statistics.geometric_mean(ratios.values())) for ratios in columns.values()]
    rows.append(["Geometric mean", "", *means, "", "", ""])
    rows.append(["Worst", "", *(ratio(max(ratios.values())) for ratios in columns.values()), "", "", ""])
    print_table(f"{heading}: farrier's CPU time over each peer's, so below 1 is faster", rows)
