"""How a compiled program behaves as a process."""
import os

from harness.common import ROOT, SUFFIXES, text
from harness.workspace import Workspace

HELLO = {
    "hello.whcl": "echo hello",
    "hello.s2": "print('hello');",
    "hello.clv": "puts hello",
    "hello.wb": 'print "hello";',
}
ENDLESS_OUTPUT = "while 0 < 1 { print 1; }"
GROWS = {
    "text.whcl": "echo start; decl s x; while {true} { set s [concat $s $s] }",
    "values.s2": "print('start'); var list = []; while (true) list = [list, {a: 1}];",
    "list.tcl": "puts start; while 1 { lappend items [incr i] }",
}


class Executables(Workspace):
    def test_it_runs_in_an_empty_root(self) -> None:
        enter = ["chroot"] if os.geteuid() == 0 else ["unshare", "--map-root-user", "/usr/sbin/chroot"]
        if self.call(*enter, "/", "true").returncode != 0:
            self.skipTest("this user may not change the root")
        (self.folder / "root").mkdir()
        for name, source in HELLO.items():
            self.build(name, source).replace(self.folder / "root/hello")
            self.assertEqual(self.output_of(*enter, "root", "/hello"), "hello\n")

    def test_hello_world_is_small(self) -> None:
        for name, source in HELLO.items():
            with self.subTest(name):
                self.assertLessEqual(self.build(name, source).stat().st_size, 1_300_000)

    def test_a_full_disk_is_an_error(self) -> None:
        for name, source in {**HELLO, "endless.wb": ENDLESS_OUTPUT}.items():
            self.assert_fails(self.shell(f"{self.build(name, source)} >/dev/full"), 1, "no space left on device")

    def test_a_closed_pipe_ends_it_quietly(self) -> None:
        executable = self.build("endless.wb", ENDLESS_OUTPUT)
        for preparation in ["", "trap '' PIPE;"]:
            result = self.shell(f"{preparation} {executable} | head -1")
            self.assertEqual((result.stdout, result.stderr), (b"1\n", b""))

    def test_output_comes_before_an_error(self) -> None:
        executable = self.build("main.wb", "print 1;\nprint 1 / arg1;")
        self.assertRegex(text(self.shell(f"{executable} 2>&1").stdout), r"^1\nmain\.wb:2")

    def test_a_terminal_gets_each_line_at_once(self) -> None:
        executable = self.build("main.wb", "print 1; print 2; while 0 < 1 { }")
        self.read_until(self.start_on_terminal(executable), "1\r\n2\r\n")

    def test_a_prompt_appears_before_input_is_read(self) -> None:
        terminal = self.start_on_terminal(self.build("ask.tcl", 'puts -nonewline "Name? "; puts "Hi [gets stdin]"'))
        self.read_until(terminal, "Name? ")
        os.write(terminal, b"Ada\n")
        self.read_until(terminal, "Hi Ada")

    def test_running_out_of_memory_says_so(self) -> None:
        for name, source in GROWS.items():
            with self.subTest(name):
                result = self.shell(f"ulimit -v 200000; {self.build(name, source)}")
                self.assert_fails(result, 1, "out of memory")
                self.assertEqual(result.stdout, b"start\n")

    def test_depth_does_not_depend_on_the_shells_stack_limit(self) -> None:
        executable = self.build("main.wb", "func down(n) { if n > 0 { return down(n - 1) + 1; } return 0; }"
                                           "print down(arg1);", "-O0")
        self.assertEqual(self.shell(f"ulimit -s 256; {executable} 100000").stdout, b"100000\n")

    def test_exit_sets_the_status_only_on_request(self) -> None:
        for name in ["main.whcl", "main.s2"]:
            self.assertEqual(self.call(self.build(name, "exit 7")).returncode, 0)
            self.assertEqual(self.call(self.build(name, "exit 7", "--exit-status")).returncode, 7)

    def test_gdb_stops_on_a_line_and_names_the_callers(self) -> None:
        executable = self.build("main.whcl", "proc -global inner {n} {\n    echo $n\n}\n"
                                             "proc outer {n} {\n    inner $n\n    echo done\n}\nouter 3\n", "-g", "-O0")
        session = self.output_of("gdb", "-nx", "-batch", "-ex", "break main.whcl:2", "-ex", "run", "-ex", "backtrace",
                                 executable)
        self.assertRegex(session, r"(?s)2\t    echo \$n.*#0  inner .*:2\n#1 .* outer .*:5\n#2 .*main.whcl:8\n")

    def test_every_example_builds_without_a_warning(self) -> None:
        examples = [path for path in (ROOT / "examples").iterdir() if path.suffix in SUFFIXES]
        self.assertTrue(examples)
        for example in examples:
            self.output_of("farrier", "build", example, "--werror", "-O0", "-o", "example")
