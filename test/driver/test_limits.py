"""Each limit of docs/limits.md from both sides. Every command here has a cap on its memory and its processor time."""
from harness.common import Result, text
from harness.workspace import Workspace

MAX_NESTING = 1000
MAX_SOURCE_BYTES = 64 << 20
MAX_IMPORT_DEPTH = 200
MAX_REPORTED = 50

# What stands before, at each opening, in the middle, at each closing and after. Each program prints 1.
NESTINGS = {
    "brackets.whcl": ("echo ", "(", "1", ")", ""),
    "calls.whcl": ("echo ", "[expr ", "1", "]", ""),
    "blocks.whcl": ("", "if {true} {", "echo 1", "}", ""),
    "brackets.s2": ("print(", "(", "1", ")", ");"),
    "blocks.s2": ("", "if (true) {", "print(1);", "}", ""),
    "operators.s2": ("print(1", "", "", " * 1", ");"),
    "arrays.s2": ("print(", "[", "1", "]", ".length());"),
    "calls.tcl": ("puts ", "[list ", "1", "]", ""),
    "blocks.tcl": ("", "if 1 {", "puts 1", "}", ""),
    "brackets.tcl": ("puts [expr {", "(", "1", ")", "}]"),
    "operators.tcl": ("puts [expr {", "~~", "1", "", "}]"),
    "lists.clv": ("puts ", "(", "1", ")", ""),
    "brackets.wb": ("print ", "(", "1", ")", ";"),
    "blocks.wb": ("", "if 0 < 1 {", "print 1;", "}", ""),
}
# Each evaluates its standard input.
EVALUATORS = {
    ".whcl": 'eval -> [[whcl.Buffer.read-file "-"].take-string]',
    ".s2": "eval -> s2.Buffer.readFile('/dev/stdin').takeString();",
    ".tcl": "eval [read stdin]",
    ".clv": "eval [read stdin]",
}
LOADS = {
    ".whcl": ('whcl install-api Script; eval -> [new whcl.Script -f "@"]', "echo 1"),
    ".s2": ("import('@');", "print(1);"),
    ".tcl": ("source @", "puts 1"),
    ".wb": ('#include "@"', "print 1;"),
}


def nested(name: str, depth: int) -> str:
    before, opening, middle, closing, after = NESTINGS[name]
    return before + opening * depth + middle + closing * depth + after


def depth_within_limit(name: str) -> int:
    """A few levels go to the statement around the nesting, and some openings count twice."""
    return (MAX_NESTING - 10) // (2 if name in {"operators.tcl", "calls.whcl"} else 1)


class Limits(Workspace):
    def capped(self, line: str) -> Result:
        return self.shell(f"ulimit -v 1500000 -t 60; {line}")

    def assert_prints_1(self, result: Result) -> None:
        self.assertEqual((result.returncode, text(result.stdout)), (0, "1\n"), text(result.stderr)[:1000])

    def assert_refused(self, result: Result, cause: str) -> None:
        self.assertEqual(result.returncode, 1, text(result.stderr)[:1000])
        self.assertRegex(text(result.stderr), cause)
        self.assertLess(len(result.stderr), 40_000)

    def test_nesting(self) -> None:
        for name in NESTINGS:
            with self.subTest(name):
                self.write(name, nested(name, depth_within_limit(name)))
                self.assert_prints_1(self.capped(f"farrier run {name}"))
            for depth in MAX_NESTING + 1, 100 * MAX_NESTING:
                with self.subTest(name, depth=depth):
                    self.write(name, nested(name, depth))
                    self.assert_refused(self.capped(f"farrier run {name}"), rf"{name}:1:\d+: error: .*1,?000")

    def test_nesting_of_evaluated_text(self) -> None:
        for suffix, source in EVALUATORS.items():
            executable = self.build("main" + suffix, source, "-O0")
            for name in filter(lambda name: name.endswith(suffix), NESTINGS):
                with self.subTest(name):
                    self.write(name, nested(name, depth_within_limit(name)))
                    self.assert_prints_1(self.capped(f"{executable} <{name}"))
                    self.write(name, nested(name, 100 * MAX_NESTING))
                    self.assert_refused(self.capped(f"{executable} <{name}"), "error: .*1,?000")

    def test_the_size_of_a_source(self) -> None:
        for suffix, (_, source) in LOADS.items():
            with self.subTest(suffix):
                self.write("large" + suffix, f"{source}\n".ljust(MAX_SOURCE_BYTES))
                self.assert_prints_1(self.capped(f"farrier run large{suffix}"))
                self.write("large" + suffix, f"{source}\n".ljust(MAX_SOURCE_BYTES + 1))
                self.assert_refused(self.capped(f"farrier check large{suffix}"), "64 MiB")

    def test_the_size_of_evaluated_text(self) -> None:
        for suffix, source in EVALUATORS.items():
            with self.subTest(suffix):
                self.write("large", " " * (MAX_SOURCE_BYTES + 1))
                self.assert_refused(self.capped(f"{self.build('main' + suffix, source, '-O0')} <large"), "64 MiB")

    def write_chain(self, suffix: str, depth: int) -> None:
        loads, prints = LOADS[suffix]
        for level in range(depth):
            self.write(f"{level}{suffix}", loads.replace("@", f"{level + 1}{suffix}"))
        self.write(f"{depth}{suffix}", prints)

    def test_files_that_load_one_another(self) -> None:
        for suffix in LOADS:
            with self.subTest(suffix):
                self.write_chain(suffix, MAX_IMPORT_DEPTH - 1)
                executable = self.build(f"0{suffix}", text(self.read(f"0{suffix}")), "-O0")
                (self.folder / f"{MAX_IMPORT_DEPTH - 1}{suffix}").unlink()
                self.assert_prints_1(self.capped(str(executable)))
                self.write_chain(suffix, MAX_IMPORT_DEPTH + 2)
                self.assert_refused(self.capped(f"farrier check --werror 0{suffix}"), r":1:\d+: error: .*200")

    def test_errors_reported(self) -> None:
        for count in MAX_REPORTED, 100_000:
            with self.subTest(count=count):
                self.write("main.wb", "print missing;\n" * count)
                messages = text(self.capped("farrier check main.wb").stderr)
                self.assertEqual(messages.count("'missing'"), MAX_REPORTED)
                self.assertEqual("too many" in messages, count > MAX_REPORTED)

    def test_json(self) -> None:
        executable = self.build("main.s2", "print(s2.json.parse(s2.Buffer.readFile('text')).length());", "-O0")
        self.write("text", "[" * 10_000 + "]" * 10_000)
        self.assert_prints_1(self.capped(str(executable)))
        for depth in 10_001, 10_000_000:
            self.write("text", "[" * depth + "]" * depth)
            self.assert_refused(self.capped(str(executable)), "main.s2:1:.*(deep|nest)")

    def test_regular_expressions(self) -> None:
        executable = self.build("main.tcl", "puts [regexp [read stdin] [string repeat a 40]]", "-O0")
        for pattern in "(" * 200 + "a" + ")" * 200, "(a{1,20}){1,20}", "^(a*)*$", "(a*)*b|a":
            self.write("pattern", pattern)
            self.assert_prints_1(self.capped(f"{executable} <pattern"))
        for pattern in "(" * 201 + "a" + ")" * 201, "(" * 500_000, "a" * (2 << 20):
            with self.subTest(pattern[:30]):
                self.write("pattern", pattern)
                self.assert_refused(self.capped(f"{executable} <pattern"), "main.tcl:1:.*regular expression")
