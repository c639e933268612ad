"""Code that is known at build time runs as native code: a debugger never sees the evaluator prepare any."""
from harness.workspace import Workspace

PREPARE = "farrier::rt::evaluator::prepare"


class KnownText(Workspace):
    def run_watched(self, name: str, source: str, *flags: str) -> str:
        executable = self.build(name, source, "-g", *flags)
        return self.output_of("gdb", "-batch", "-ex", f"break {PREPARE}", "-ex", "run", "--args", executable, "part")

    def assert_native(self, printed: str, name: str, source: str, *flags: str) -> None:
        output = self.run_watched(name, source, *flags)
        self.assertIn(printed, output)
        self.assertNotIn("Breakpoint 1,", output)

    def test_computed_text_is_seen_to_be_evaluated(self) -> None:
        self.assertIn("Breakpoint 1,", self.run_watched("a.s2", "eval -> s2.ARGV[0] + ' = 1';"))

    def test_whcl_template(self) -> None:
        self.assert_native("21;42;", "a.whcl", """whcl install-api tmpl
            decl page "<? foreach n [array 1 2] { ?>((($n * 21)));<? } ?>"
            [whcl.tmpl $page [object value-open "(((" value-close ")))"]].run""")

    def test_whcl_text_in_a_variable(self) -> None:
        self.assert_native("sum 42", "a.whcl", "decl code {echo sum ($n + 2)}; decl n 40; eval -> $code")

    def test_s2_template(self) -> None:
        self.assert_native("21;42;", "a.s2", """const render = proc(page) { page.evalContents({factor: 21}) };
            render(s2.tmpl('<? foreach (@[1, 2] => n) { ?><% n * factor %>;<? } ?>'));""")

    def test_s2_text_in_a_variable(self) -> None:
        self.assert_native("sum 42", "a.s2", "const code = 'print(\"sum\", n + 2)'; code.evalContents('own', {n: 40});")

    def test_included_whcl_script(self) -> None:
        self.write("lib/part.whcl", "echo included (6 * 7)")
        self.assert_native("included 42", "a.whcl", """whcl install-api Script
            eval -> [new whcl.Script -f [concat "lib/" whcl.ARGV.0 ".whcl"]]""", "--include=lib")

    def test_included_tcl_script(self) -> None:
        self.write("lib/part.tcl", "proc twice {n} { expr {2 * $n} }\nset found [twice $seed]\nreturn\nset found 0")
        self.assert_native("included 42", "a.tcl", """set seed 21
            source lib/[lindex $argv 0].tcl
            puts "included $found\"""", "--include=lib")

    def test_tcl_packages(self) -> None:
        self.write("lib/twice-1.0.tm", "proc twice {n} { expr {2 * $n} }")
        self.assert_native("42 a 1", "a.tcl", """package require twice; package require json
            puts "[twice 21] [json::json2dict {{"a": 1}}]\"""", "-O0", "-Ilib")

    def test_a_tcl_script_loaded_through_a_wrapper(self) -> None:
        self.write("part.tcl", "puts [expr {6 * 7}]")
        self.assert_native("42", "a.tcl", """rename source real_source
            proc source {path} { uplevel 1 [list real_source $path] }
            source part.tcl""", "-O0")
