"""Times workloads with a piece of unrelated code in front, which should make no difference."""

import statistics
from pathlib import Path

from measure import Command
from speed import checked_seconds
from subjects import LANGUAGES, Compiler, Workload
from table import print_table, ratio


def slowdown(workload: Workload, plain: Command, burdened: Command, runs: int) -> float:
    return statistics.median(checked_seconds(workload, burdened, small=False) /
                             checked_seconds(workload, plain, small=False) for _ in range(runs))


def print_extras(compiler: Compiler, language: str, workloads: list[Workload], scratch: Path, runs: int) -> None:
    extras = sorted((Path(__file__).parent / "extras").glob(f"*.{language}"))
    written = [workload for workload in workloads if workload.source(language).exists()]
    if not extras or not written:
        return
    rows = [[extra.stem] for extra in extras]
    plain, burdened, joined = scratch / "plain", scratch / "burdened", scratch / f"burdened.{language}"
    for workload in written:
        compiler.build(workload.source(language), plain)
        for extra, row in zip(extras, rows):
            joined.write_text(extra.read_text() + workload.source(language).read_text())
            compiler.build(joined, burdened)
            row.append(ratio(slowdown(workload, [plain], [burdened], runs)))
    print_table(f"{LANGUAGES[language]}: CPU time with an extra over that without",
                [["Extra", *(workload.name for workload in written)], *rows])
