"""Code that is too long to optimise whole: compact functions, the loops taken out of them, and the cache."""
import shutil

from harness.common import text
from harness.workspace import Workspace

LEVELS = ["-O0", "-O2"]
PADDING = 400


def padding(variable: str) -> str:
    """More than any budget pays for. It adds PADDING to the variable."""
    return f"    if {{${variable} >= 0}} {{ set {variable} [expr {{${variable} + 1}}] }}\n" * PADDING


SEARCH = f"""
proc search {{items wanted}} {{
    set padded 0
{padding("padded")}
    set total 0
    set real 0.5
    set seen {{}}
    set failure [catch {{
        foreach item $items {{
            if {{$item eq "skip"}} continue
            if {{$item eq "stop"}} break
            incr total $item
            set real [expr {{$real * 2}}]
            lappend seen $item
        }}
    }} message]
    for {{set i 0}} {{$i < [llength $seen]}} {{incr i}} {{
        if {{[lindex $seen $i] == $wanted}} {{ return "found at $i of $seen" }}
    }}
    list $padded $total $real $seen $failure $i
}}
foreach {{items wanted}} {{{{1 2 skip 3 stop 4}} 9 {{5 6 x 7}} 9 {{8 9}} 9}} {{ puts [search $items $wanted] }}
"""


def library(name: str) -> str:
    return "".join(f"proc {name}{n} {{count}} {{\n    set total {n}\n"
                   f"    for {{set i 0}} {{$i < $count}} {{incr i}} {{ incr total [string length {name}-$i] }}\n"
                   f"    return \"{name} $total\"\n}}\n" for n in range(100))


class Effort(Workspace):
    def test_loops_leave_a_long_function_with_its_variables(self) -> None:
        for level in LEVELS:
            with self.subTest(level):
                self.assertEqual(self.output_of(self.build("search.tcl", SEARCH, level, "-g")),
                                 f"{PADDING} 6 4.0 {{1 2 3}} 0 3\n{PADDING} 11 2.0 {{5 6}} 1 2\nfound at 1 of 8 9\n")

    def test_only_the_loops_of_a_long_function_are_optimised(self) -> None:
        self.write("search.tcl", SEARCH)
        code = self.output_of("farrier", "build", "search.tcl", "--emit=llvm-ir")
        self.assertRegex(code, r'optnone\ndefine [^\n]*@"search\([^)]*\)"')
        self.assertRegex(code, r'(?<!optnone)\ndefine [^\n]*@"search\([^)]*\)\.loop"')
        self.assertNotIn(".loop\"", self.output_of("farrier", "build", "search.tcl", "--emit=llvm-ir", "-O3"))

    def test_functions_that_are_never_called_leave_the_budget_to_those_that_are(self) -> None:
        self.write("main.tcl", library("idle") + "proc busy {n} { while {$n > 0} { incr n -1 } }\nbusy 9\n{*}$argv\n")
        self.assertRegex(self.output_of("farrier", "build", "main.tcl", "--emit=llvm-ir"),
                         r'(?<!optnone)\ndefine [^\n]*@"busy\(int\)')

    def test_a_failure_in_compact_code_names_its_place(self) -> None:
        source = f"proc long {{n}} {{\n{padding('n')}    list [expr {{$n / 0}}] x\n}}\nlong 1\n"
        for level in LEVELS:
            with self.subTest(level):
                result = self.call(self.build("long.tcl", source, level))
                self.assert_fails(result, 1, f"in long at long.tcl:{PADDING + 2}:")
                self.assertIn(f"in the top level at long.tcl:{PADDING + 4}:1", text(result.stderr))

    def test_a_frame_that_does_not_fit_is_an_error_that_can_be_caught(self) -> None:
        source = ("const wide = proc(n) { return [" + "n," * 60_000 + " wide(n + 1)] };\n"
                  "print((catch wide(0)).message);\n")
        result = self.shell(f"ulimit -v 60000; {self.build('wide.s2', source)}")
        self.assertEqual(result.returncode, 0, text(result.stderr))
        self.assertIn("stack overflow", text(result.stdout).lower())

    def test_a_large_build_does_without_threads_in_little_memory(self) -> None:
        self.write("main.tcl", library("one") + "puts [one7 2]\n{*}$argv\n")
        self.assertEqual(self.shell("ulimit -v 400000; farrier build main.tcl && ./main list").stdout, b"one 17\n")


class CachedCode(Workspace):
    def setUp(self) -> None:
        super().setUp()
        for name in ["one", "two"]:
            self.write(f"{name}.tcl", library(name))

    def build_main(self, ending: str) -> bytes:
        return self.build("main.tcl", f"source one.tcl\nsource two.tcl\n{ending}\n{{*}}$argv\n").read_bytes()

    def entries(self) -> dict[str, int]:
        return {path.name: path.stat().st_size for path in self.cache.iterdir()}

    def test_an_edit_compiles_little_again_and_gives_the_bytes_of_a_cold_build(self) -> None:
        self.build_main("puts [one1 2]")
        before = self.entries()
        edited = 'proc greet {} { return "one 12" }\nputs [one1 2]\nputs [greet]'
        warm = self.build_main(edited)
        added = [name for name in self.entries() if name not in before]
        # The script's own code, optimised and compact, and the data.
        self.assertLessEqual(len(added), 3)
        self.assertGreater(len(before), 5)
        shutil.rmtree(self.cache)
        self.assertEqual(self.build_main(edited), warm)

    def test_a_changed_file_is_compiled_again(self) -> None:
        self.build_main("puts [two3 0]")
        self.write("two.tcl", library("two").replace("set total 3\n", "set total 4\n"))
        self.build_main("puts [two3 0]")
        self.assertEqual(self.output_of("./main.tcl.exe", "list"), "two 4\n")

    def test_damaged_entries_are_not_used(self) -> None:
        cold = self.build_main("puts [one1 2]")
        paths = sorted(self.cache.iterdir())
        first = paths[0].read_bytes()
        paths[0].write_bytes(paths[1].read_bytes())
        paths[1].write_bytes(b"")
        paths[2].write_bytes(first[:len(first) // 2])
        self.assertEqual(self.build_main("puts [one1 2]"), cold)
