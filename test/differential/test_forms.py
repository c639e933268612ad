"""A compiled form does what its command does when called by a computed name, and both do what tclsh does.

The calls are in form_cases.py. Each is also tried with its words computed by a substitution that leaves a trace.
"""
import re
from collections.abc import Container, Sequence
from dataclasses import dataclass

from differential.form_cases import CASES, SETUP
from harness.common import ROOT
from harness.workspace import Workspace

PRELUDE = """
set shared 1
namespace eval space {}
proc report {code result options state} {
    if {$code == 1} {lappend result [dict get $options -errorcode]}
    if {$code == 2} {lappend result [dict get $options -code] [dict get $options -level]}
    puts [string map {\\n \\\\n} [list $code $result $state]]
}
"""
REPORT = ("report $code [list $result] $options [list $n $log $l $d [lsort -stride 2 [array get a]]"
          " [if {[info exists x]} {list $x}] [if {[info exists y]} {list $y}]]")
RUN_LINES = "while {[gets stdin line] >= 0} {proc case {} $line; case; unset -nocomplain one two}\n"


def split_words(command: str) -> list[str]:
    words = [""]
    closers: list[str] = []
    for piece in re.findall(r"\\.|.", command):
        if closers and piece == closers[-1]:
            closers.pop()
        elif piece == "{" or (piece in ("[", '"') and "}" not in closers):
            closers.append({"{": "}", "[": "]", '"': '"'}[piece])
        if piece == " " and not closers:
            words.append("")
        else:
            words[-1] += piece
    return words


@dataclass(frozen=True)
class Call:
    before: str
    words: Sequence[str]
    after: str

    @staticmethod
    def parse(line: str) -> "Call":
        line = line.replace("@", "[incr n]")
        before, command, after = re.split("<<|>>", line) if "<<" in line else ("", line, "")
        return Call(before, split_words(command), after)

    def script(self, computed: Container[int] = ()) -> str:
        """The words at those positions keep their values. The command's name is at 0."""
        def written(position: int, word: str) -> str:
            if position not in computed or word.startswith("{*}"):
                return word
            return f"[lindex [list {word} [lappend log {position}]] 0]" if position else f"[format {word}]"

        return self.before + " ".join(written(*each) for each in enumerate(self.words)) + self.after

    def operands(self) -> set[int]:
        """The words that a form may still understand when they are computed: those that are not braced or keywords."""
        return {position for position, word in enumerate(self.words) if re.match(r'[$"\d]|(?!\{).*\[', word)}


CALLS = [Call.parse(line) for line in CASES.split("\n") if line]


def body(script: str) -> str:
    return f"{SETUP}; set code [catch {{{script}}} result options]; {REPORT}"


class Forms(Workspace):
    def assert_same(self, trials: Sequence[tuple[Call, set[int]]], ours: str) -> None:
        """tclsh always gets a computed name, since its own compiled forms differ from its commands here and there."""
        self.write("peer.tcl", PRELUDE + RUN_LINES)
        lines = "".join(body(call.script(computed | {0})) + "\n" for call, computed in trials)
        theirs = self.output_of("tclsh", "peer.tcl", stdin=lines).splitlines()
        self.assertEqual(len(theirs), len(trials))
        self.assertEqual(len(ours.splitlines()), len(trials))
        differences = [f"{call.script(computed)}\n  tclsh:   {expected}\n  farrier: {actual}"
                       for (call, computed), expected, actual in zip(trials, theirs, ours.splitlines())
                       if expected != actual]
        if differences:
            self.fail(f"{len(differences)} differences:\n" + "\n".join(sorted(differences, key=len)[:40]))

    def compile_and_compare(self, trials: Sequence[tuple[Call, set[int]]], level: str) -> None:
        source = PRELUDE + "".join(
            f"proc case{number} {{}} {{{body(call.script(computed))}}}\ncase{number}; unset -nocomplain one two\n"
            for number, (call, computed) in enumerate(trials))
        self.assert_same(trials, self.output_of(self.build("forms.tcl", source, level)))

    def test_every_form_has_a_case(self) -> None:
        tables = [table for path in (ROOT / "frontend/cloverfield").rglob("*.cpp")
                  for table in re.findall(r"constexpr CompiledForm \w+\[\] = (.*?)\};", path.read_text(), re.DOTALL)]
        forms = {f"{command} {subcommand}".strip()
                 for table in tables for command, subcommand in re.findall(r'\{"([^"]+)", "([^"]*)",', table)}
        self.assertGreater(len(forms), 60)
        called = {" ".join(call.words[:count]) for call in CALLS for count in (1, 2)}
        self.assertEqual(forms - called, set())

    def test_as_written(self) -> None:
        self.compile_and_compare([(call, set()) for call in CALLS], "-O2")

    def test_with_computed_operands(self) -> None:
        self.compile_and_compare([(call, call.operands()) for call in CALLS], "-O0")

    def test_each_word_computed_in_the_evaluator(self) -> None:
        """It lowers text with the same forms, so many variants cost one build."""
        trials = []
        for call in CALLS:
            positions = range(1, len(call.words))
            choices: list[set[int]] = [set(), set(positions), call.operands(), *({each} for each in positions)]
            for computed in choices:
                trials += [(call, computed), (call, computed | {0})]
        lines = "".join(body(call.script(computed)) + "\n" for call, computed in trials)
        self.assert_same(trials, self.output_of(self.build("lines.tcl", PRELUDE + RUN_LINES, "-O0"), stdin=lines))
