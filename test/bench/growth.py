#!/usr/bin/env python3
"""Checks that no command of lists, dicts, strings or patterns grows faster with its input than it does in tclsh."""

import argparse
import math
import sys
import tempfile
from pathlib import Path

from growth_cases import CASES, SETUP
from measure import Command, run

FACTOR = 10
# Halfway, on a scale of powers, between one order of growth and the next.
TOLERANCE = math.sqrt(FACTOR)

# Prints the least time for one round, from several runs that are each long enough to time.
PROCEDURE = """
proc case%(number)d {n} {
    %(inputs)s
    set best Inf
    for {lassign {1 0} rounds runs} {$runs < 7} {} {
        set start [clock microseconds]
        for {set round 0} {$round < $rounds} {incr round} {%(body)s}
        set time [expr {[clock microseconds] - $start}]
        if {$time < 200} {
            set rounds [expr {$rounds * 4}]
        } else {
            set best [expr {min($best, double($time) / $rounds)}]
            incr runs
        }
    }
    puts $best
}
case%(number)d $n
"""


def script_of(cases: list[str]) -> str:
    names = [line.split()[1] for line in SETUP.splitlines() if line.startswith("set ")]
    # The names are written out, so that the variables are as private as a program's usually are.
    inputs = "; ".join(f"set {name} $::{name}" for name in names)
    return "set n [lindex $argv 0]\n" + SETUP + "".join(
        PROCEDURE % {"number": number, "inputs": inputs, "body": body} for number, body in enumerate(cases))


def growth_of(command: Command, size: int) -> list[float]:
    small, large = ([float(line) for line in run([*command, str(n)]).output.split()] for n in (size, FACTOR * size))
    return [after / before for before, after in zip(small, large, strict=True)]


def compare(compiler: Path, cases: list[str], size: int) -> dict[str, tuple[float, float]]:
    """The growth of each case under farrier, and under tclsh."""
    with tempfile.TemporaryDirectory() as folder:
        script, executable = Path(folder, "growth.tcl"), Path(folder, "growth")
        script.write_text(script_of(cases))
        run([compiler, "build", script, "-o", executable])
        return dict(zip(cases, zip(growth_of([executable], size), growth_of(["tclsh", script], size))))


def grows_faster(ours: float, theirs: float) -> bool:
    return ours > TOLERANCE * max(theirs, 1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compiler", type=Path, default=Path(__file__).parents[2] / "build/bin/farrier")
    parser.add_argument("--size", type=int, default=1000, help="of the smaller inputs (default 1000)")
    parser.add_argument("-k", metavar="WORD", default="", help="only the cases that contain this")
    options = parser.parse_args()
    cases = [case for case in CASES.splitlines() if case and options.k in case]
    rows = compare(options.compiler, cases, options.size)
    # An order of growth shows at the next size too. A slow spell of tclsh's does not, as with matches in short texts.
    if suspects := [case for case, growth in rows.items() if grows_faster(*growth)]:
        rows |= compare(options.compiler, suspects, FACTOR * options.size)
    print(f"At {FACTOR} times the size, each takes so many times as long:\n\nfarrier   tclsh")
    for case, (ours, theirs) in rows.items():
        note = " (from the larger size on)" if case in suspects else ""
        print(f"{ours:7.1f} {theirs:7.1f} {'!' if grows_faster(ours, theirs) else ' '} {case}{note}")
    faster = sum(grows_faster(*growth) for growth in rows.values())
    print(f"\n{faster} of {len(rows)} grow faster than in tclsh.")
    return 1 if faster else 0


if __name__ == "__main__":
    sys.exit(main())
