#!/usr/bin/env python3
"""Measures farrier's executables beside their peers, and checks every output."""

import argparse
import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import chart
from builds import Builds
from extras import print_extras
from measure import Failure
from packages import PackageBuilds
from speed import Result, Session, print_results
from subjects import KERNELS, LANGUAGES, LARGER, PEERS, Compiler, Workload
from tcl_programs import print_tcl_programs

PARTS = ["speed", "larger", "tcl", "size", "startup", "build", "packages", "extras"]
USUAL_PARTS = PARTS[:5]
# Without -w, the extras are tried on these and on the larger programs.
SENSITIVE_KERNELS = ["fib", "methods", "vectors"]


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description="Measures farrier beside its peers.")
    filters = {
        "workload": [workload.name for workload in KERNELS + LARGER],
        "language": list(LANGUAGES),
        "peer": list(PEERS),
    }
    for name, choices in filters.items():
        parser.add_argument(f"-{name[0]}", f"--{name}", nargs="+", action="extend", choices=choices, metavar="NAME",
                            help=f"only these of: {', '.join(choices)}")
    parser.add_argument("--measure", nargs="+", choices=PARTS, metavar="PART",
                        help=f"any of {', '.join(PARTS)}; by default the first five, or two with -w or -p")
    parser.add_argument("--runs", type=positive, default=3, help="take the median of this many runs (default 3)")
    parser.add_argument("--small", action="store_true", help="use the small sizes, for a quick check of the outputs")
    parser.add_argument("--lines", type=positive, nargs="+", default=[1_000, 10_000, 100_000],
                        help="the lengths of the programs for --measure build")
    parser.add_argument("--flags", type=shlex.split, default=[], help="for farrier build, as in --flags=-O3")
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="draw the time ratios")
    parser.add_argument("--compiler", type=Path, default=Path(__file__).resolve().parents[2] / "build/bin/farrier")
    options = parser.parse_args()
    if not options.compiler.is_file():
        parser.error(f"there is no compiler at {options.compiler}")
    for peer in options.peer or []:
        if not shutil.which(PEERS[peer].program):
            parser.error(f"{PEERS[peer].program} is not on PATH")
    return options


def measure_speed(session: Session, title: str, workloads: list[Workload], chosen: list[str] | None) -> list[Result]:
    results: list[Result] = []
    for workload in workloads:
        is_wanted = not chosen or workload.name in chosen
        if is_wanted and any(workload.source(language).exists() for language in session.languages):
            print(f"Timing {workload.name}", file=sys.stderr)
            results += session.measure(workload)
    for language in session.languages:
        if own := [result for result in results if result.language == language]:
            print_results(f"{title} in {LANGUAGES[language]}", own)
    return results


def measure(options: argparse.Namespace, scratch: Path) -> int:
    parts = options.measure or (PARTS[:2] if options.workload or options.peer else USUAL_PARTS)
    compiler = Compiler(options.compiler.resolve(), tuple(options.flags))
    languages = options.language or list(LANGUAGES)
    peers = options.peer or [name for name, peer in PEERS.items() if shutil.which(peer.program)]
    session = Session(compiler, languages, peers, options.runs, options.small, scratch)
    builds = Builds(compiler, languages, scratch)
    try:
        if "speed" in parts:
            results = measure_speed(session, "Kernels", KERNELS, options.workload)
            if options.chart:
                options.chart.write_text(chart.draw(results))
        if "larger" in parts:
            measure_speed(session, "Larger programs", LARGER, options.workload)
        if "tcl" in parts:
            print_tcl_programs(compiler, scratch, options.runs)
        if "size" in parts:
            builds.print_sizes()
        if "startup" in parts:
            builds.print_startup()
        if "build" in parts:
            builds.print_small_builds()
            builds.print_scaling(options.lines)
        if "packages" in parts:
            PackageBuilds(compiler, scratch).print_modules()
            PackageBuilds(compiler, scratch).print_edit()
        if "extras" in parts:
            names = options.workload or [*SENSITIVE_KERNELS, *(workload.name for workload in LARGER)]
            workloads = [workload for workload in KERNELS + LARGER if workload.name in names]
            for language in languages:
                print_extras(compiler, language, workloads, scratch, options.runs)
    except Failure as failure:
        session.report(failure)
    return 1 if session.failures else 0


def main() -> int:
    options = parse_options()
    # No cache can be made in there, so every build is cold.
    os.environ["XDG_CACHE_HOME"] = os.devnull
    with tempfile.TemporaryDirectory() as scratch:
        return measure(options, Path(scratch))


if __name__ == "__main__":
    sys.exit(main())
