"""Programs long enough to be emitted in parts and compiled as several objects."""
from harness.common import text
from harness.workspace import Workspace

STEPS = 1200


def steps() -> str:
    return "".join(f"decl a{n} array {n} [concat x {n}]\n"
                   f"if {{$total % 2}} {{ incr total a{n}.0 }} else {{ incr total }}\n"
                   for n in range(STEPS))


def total_after_steps() -> int:
    total = 0
    for n in range(STEPS):
        total += n if total % 2 else 1
    return total


class LargePrograms(Workspace):
    def test_parts_share_variables_loops_and_procedures(self) -> None:
        source = ("proc -global twice {x} { return ($x * 2) }\ndecl total 0\n" + steps() +
                  "for {decl i 0} {$i < 3} {incr i} { set total [twice $total] }\necho $total a7.1\n")
        executable = self.build("long.whcl", source)
        self.assertEqual(self.output_of(executable), f"{total_after_steps() * 8} x7\n")
        first = executable.read_bytes()
        self.assertEqual(self.build("long.whcl", source).read_bytes(), first)

    def test_a_jump_leaves_a_part(self) -> None:
        source = "decl total 0\nif {[whcl.ARGV.length]} { echo early; return }\n" + steps() + "echo $total\n"
        executable = self.build("long.whcl", source)
        self.assertEqual(self.output_of(executable, "now"), "early\n")
        self.assertEqual(self.output_of(executable), f"{total_after_steps()}\n")

    def test_a_failure_leaves_a_part(self) -> None:
        source = "decl total 0\ndecl e catch {\nif {[whcl.ARGV.length]} { throw first }\n" + steps() + "}\n"
        executable = self.build("long.whcl", source + "if {$e} { echo e.message }\nexpr 1 / ($total - $total)\necho\n")
        result = self.call(executable, "now")
        self.assertEqual(text(result.stdout), "first\n")
        self.assert_fails(result, 1, f"long.whcl:{2 * STEPS + 6}:")

    def test_a_long_build_shows_progress_on_a_terminal(self) -> None:
        self.write("long.whcl", "decl total 0\n" + "if {$total % 2} { incr total 3 } else { incr total }\n" * 200_000)
        self.assertRegex(self.read_until(self.start_on_terminal("farrier", "build", "long.whcl"), " s)"),
                         r"farrier: [\w ]+ \(\d+ s\)")

    def test_a_long_literal_is_data(self) -> None:
        entries = " ".join(f"w{n}" if n % 2 else str(n) for n in range(65536))
        source = f"proc -global table {{}} {{ return array ({entries}) }}\necho [table].65535 [table].2\n"
        self.assertEqual(self.output_of(self.build("table.whcl", source)), "w65535 2\n")
        self.assertLess(self.output_of("farrier", "build", "table.whcl", "--emit=llvm-ir").count("store "), 100)

    def test_a_literal_of_nested_containers_is_data(self) -> None:
        count = 5000
        for name, row, source, expected in [
                ("table.s2", '{{id: {0}, at: [{0}, -1.5], tag: "t{0}"}},', "print([{}0].4999.at)", "[4999, -1.5]\n"),
                ("table.whcl", "[object id {0} at [array {0} 1.5]] ", "decl t array ({})\necho t.4999.at.0", "4999\n"),
                ("table.tcl", "[dict create id {0} at [list {0} -1.5]] ", "puts [lindex [list {}] end]",
                 "id 4999 at {4999 -1.5}\n")]:
            with self.subTest(name):
                executable = self.build(name, source.format("".join(map(row.format, range(count)))))
                self.assertEqual(self.output_of(executable), expected)
                self.assertLess(self.output_of("farrier", "build", name, "--emit=llvm-ir").count(" call "), 100)
