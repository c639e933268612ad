"""Endless recursion, long chains, exhausted memory and failing output, on every target."""
from harness.common import HOST, RUNNERS, Result, text
from harness.workspace import Workspace

# Each takes the way in which it recurses as its argument.
RECURSIONS = {
    "ways.whcl": ("""
        proc -global sorting {} { [array 1 2].sort [proc {a b} { sorting }] }
        proc -global printing {} { concat [object to-jsonable [proc {} { printing }]] }
        const way whcl.ARGV.0
        if {$way == "eval"} { decl text concat {eval -> $text;} $way; eval -> $text }
        if {$way == "sort"} { sorting }
        if {$way == "print"} { printing }""", ["eval", "sort", "print"]),
    "ways.s2": ("""
        const sorting = proc() { [1, 2].sort(proc(a, b) { sorting() }) };
        const way = s2.ARGV[0];
        if (way === 'eval') { const text = 'eval -> text;' + way; eval -> text; }
        if (way === 'sort') sorting();
        if (way === 'print') { var deep = []; for (var i = 0; i < 1000000; ++i) deep = [deep]; print(deep); }
        if (way === 'compare') { const a = {'operator==': proc(other) { return other == this }}; a == a; }
        if (way === 'tuples') { const a = [#0], b = [#0]; a[0] = a; b[0] = b; a == b; }""",
                ["eval", "sort", "print", "compare", "tuples"]),
    "ways.tcl": ("""
        proc sorting {args} { lsort -command sorting {1 2} }
        switch [lindex $argv 0] {
            eval { set text {eval $text}; eval $text }
            sort sorting
        }""", ["eval", "sort"]),
}
DEEP_DATA = """
    proc chain {depth} { set list {}; for {set i 0} {$i < $depth} {incr i} { set list [list $list x] }; return $list }
    puts [llength [chain 3000000]]
    puts [expr {[catch { expr {[chain 5000] eq [chain 5000]} } same] || $same}]"""
CHAIN = """
    var chain;
    for (var i = 0; i < 3000000; ++i) { chain = [chain]; }
    chain = 0;
    print('released');"""
CYCLES = """
    var made = 0;
    for (; made < 0.parseInt(s2.ARGV[0]); ++made) { const a = {}, b = [a]; a.other = b; }
    print(made);"""
OUTPUT = "while 0 < 1 { print 1; }"


class Extremes(Workspace):
    needs = ("packs",)

    def assert_short_report(self, result: Result) -> None:
        self.assertEqual(result.returncode, 1, text(result.stderr)[:2000])
        self.assertRegex(text(result.stderr), r":\d+: error: .*(stack|too deep)")
        self.assertRegex(text(result.stderr), r"ways\.\w+.*:\d+")
        self.assertLess(len(result.stderr.splitlines()), 30)

    def check_recursion(self, name: str) -> None:
        source, ways = RECURSIONS[name]
        for triple, runner in RUNNERS.items():
            executable = self.build(name, source, f"--target={triple}", "-O2" if triple == HOST else "-O0")
            for way in ways:
                with self.subTest(way, target=triple):
                    self.assert_short_report(self.call(*runner, executable, way))

    def test_endless_recursion_in_whcl(self) -> None:
        self.check_recursion("ways.whcl")

    def test_endless_recursion_in_s2(self) -> None:
        self.check_recursion("ways.s2")

    def test_endless_recursion_in_tcl(self) -> None:
        self.check_recursion("ways.tcl")

    def test_long_chains_are_released(self) -> None:
        for triple, runner in RUNNERS.items():
            with self.subTest(triple):
                executable = self.build("chain.s2", CHAIN, f"--target={triple}")
                self.assertEqual(self.output_of(*runner, executable), "released\n")
                executable = self.build("chain.tcl", DEEP_DATA, f"--target={triple}")
                self.assertEqual(self.output_of(*runner, executable), "2\n1\n")

    def test_ten_million_dropped_cycles(self) -> None:
        def peak_kilobytes(count: str, *command: str) -> int:
            self.assertEqual(self.output_of("time", "--format=%M", "--output=peak", *command, count), count + "\n")
            return int(self.read("peak"))

        for triple, runner in RUNNERS.items():
            with self.subTest(triple):
                command = [*runner, str(self.build("cycles.s2", CYCLES, f"--target={triple}"))]
                # The memory of an emulator is not the program's.
                self.assertLess(peak_kilobytes("10000000", *command) - peak_kilobytes("1", *command), 45_000)

    def test_more_memory_than_there_can_be(self) -> None:
        source = "print('start'); var text = 'ab'; while (true) text += text;"
        for triple, runner in RUNNERS.items():
            with self.subTest(triple):
                result = self.call(*runner, self.build("grows.s2", source, f"--target={triple}"))
                self.assert_fails(result, 1, "out of memory")
                self.assertEqual(result.stdout, b"start\n")

    def test_output_that_fails(self) -> None:
        for triple, runner in RUNNERS.items():
            with self.subTest(triple):
                command = " ".join([*runner, str(self.build("endless.wb", OUTPUT, f"--target={triple}"))])
                self.assert_fails(self.shell(f"{command} >/dev/full"), 1, "error: ")
                result = self.shell(f"{command} | head -1")
                self.assertEqual((result.stdout, result.stderr), (b"1\n", b""))
