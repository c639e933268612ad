#!/usr/bin/env python3
"""Builds what the chosen tests need and runs them. With no path, runs every test in every mode."""
import argparse
import os
import subprocess
import sys
import textwrap
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from harness import ir, programs, scenarios, units, wine
from harness.common import BUILD, ROOT, Failed, Skipped, Test

TESTS = ROOT / "test"
QUICK_MODES = ["O0", "O2"]
MAX_REPORTED_LINES = 40
SECONDS_BETWEEN_REPORTS = 30


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev test", description=__doc__)
    parser.add_argument("paths", nargs="*", type=lambda path: Path(path).resolve(), help="tests, or folders of tests")
    parser.add_argument("-m", "--mode", action="append", choices=[*programs.MODES, "all"], metavar="MODE",
                        help=f"how to run programs, by default O0 and O2: {', '.join(programs.MODES)} or all")
    parser.add_argument("-k", dest="keyword", default="", help="only the tests whose name contains this")
    parser.add_argument("--slowest", type=int, default=0, metavar="N", help="list the N tests that took longest")
    options = parser.parse_args()
    for path in options.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")
    return options


def build(targets: set[str]) -> None:
    command = ["ninja", "-C", str(BUILD), f"-j{os.cpu_count()}", *sorted(targets)]
    if subprocess.run(command, stdout=sys.stderr).returncode != 0:
        sys.exit("The build failed.")


def collect(path: Path, modes: list[str], sample: bool) -> Iterator[Test]:
    if path.is_relative_to(TESTS / "unit"):
        build({"unit-tests"})
        yield from units.collect(path)
    elif path.is_relative_to(TESTS / "ir"):
        yield from ir.collect(path)
    elif path.suffix == ".py" or any(path.glob("test_*.py")):
        yield from scenarios.collect(path)
    else:
        yield from programs.collect(path, modes, sample)


def choose_tests(options: argparse.Namespace) -> list[Test]:
    is_whole_suite = not options.paths and not options.mode
    modes = list(programs.MODES) if is_whole_suite or "all" in (options.mode or []) else options.mode or QUICK_MODES
    scenario_folders = sorted({file.parent for file in TESTS.glob("*/test_*.py")})
    everything = [TESTS / "unit", *scenario_folders, TESTS / "ir", TESTS / "programs"]
    paths = options.paths or (filter(Path.exists, everything) if is_whole_suite else [TESTS / "programs"])
    return [test for path in paths for test in collect(path, modes, is_whole_suite) if options.keyword in test.name]


def attempt(test: Test) -> tuple[str, float]:
    """Reports the test unless it passes. Gives the outcome and the seconds that it took."""
    start, outcome = time.monotonic(), "passed"
    try:
        test.run()
    except (Failed, Skipped) as reason:
        outcome = "failed" if isinstance(reason, Failed) else "skipped"
        details = "\n".join(str(reason).strip().split("\n")[:MAX_REPORTED_LINES])
        print(f"{outcome.upper()} {test.name}\n{textwrap.indent(details, '    ')}", flush=True)
    return outcome, time.monotonic() - start


def attempt_all(tests: list[Test]) -> list[tuple[str, float]]:
    """Says now and then how far it has got."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        attempts = [pool.submit(attempt, test) for test in tests]
        try:
            while pending := wait(attempts, SECONDS_BETWEEN_REPORTS).not_done:
                print(f"[{len(tests) - len(pending)}/{len(tests)}] tests run", file=sys.stderr, flush=True)
        finally:
            # An interruption should not have to wait for the whole queue.
            pool.shutdown(cancel_futures=True)
    return [each.result() for each in attempts]


def main() -> int:
    options = parse_arguments()
    tests = choose_tests(options)
    needs = {target for test in tests for target in test.needs}
    build({"host", *needs})
    with wine.server_if_needed(needs):
        results = attempt_all(tests)

    times = sorted(((seconds, test.name) for test, (_, seconds) in zip(tests, results)), reverse=True)
    for seconds, name in times[:options.slowest]:
        print(f"{seconds:7.1f} s  {name}")
    counts = Counter(outcome for outcome, _ in results)
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 0 if tests and counts["failed"] == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
