"""What executables do with little memory, deep data and endless recursion."""
from pathlib import Path

from harness.common import Result, text
from harness.workspace import Workspace


class Memory(Workspace):
    def call_within(self, megabytes: int, executable: Path) -> Result:
        """The cap is on the address space, which is more than the memory in use."""
        return self.shell(f"ulimit -v {megabytes * 1024} && exec ./{executable.name}")

    def assert_prints_within(self, megabytes: int, source: str, expected: str) -> None:
        result = self.call_within(megabytes, self.build("main.s2", source))
        self.assertEqual((text(result.stderr), text(result.stdout)), ("", expected))

    def test_ten_million_dropped_cycles(self) -> None:
        self.assert_prints_within(50, """
            var made = 0;
            for (; made < 10000000; ++made) { const a = {}, b = [a]; a.other = b; }
            print(made);""", "10000000\n")

    def test_dropped_cycles_that_hold_large_strings(self) -> None:
        self.assert_prints_within(50, """
            var text = "x", total = 0;
            for (var i = 0; i < 20; ++i) { text += text; }
            for (var i = 0; i < 1000; ++i) { const a = {text: text + "y"}; a.self = a; total += a.text.length(); }
            print(total);""", "1048577000\n")

    def test_few_survivors_among_many_dropped_cycles(self) -> None:
        self.assert_prints_within(50, """
            const kept = [];
            for (var i = 0; i < 10000000; ++i) { const a = {i: i}; a.self = a; if (i % 200 == 0) { kept[] = a; } }
            print(kept.length());""", "50000\n")

    def test_long_chains_are_released(self) -> None:
        self.assert_prints_within(1000, """
            var chain;
            for (var i = 0; i < 3000000; ++i) { chain = [chain]; }
            chain = {};
            for (var i = 0; i < 1000000; ++i) { chain = {prototype: chain}; }
            const first = {};
            chain = first;
            for (var i = 0; i < 1000000; ++i) { chain = {next: chain}; }
            first.next = chain;
            print("done");""", "done\n")

    def test_running_out_of_memory(self) -> None:
        for name, step in {"string": "text += text;", "array": "list[] = 1;", "table": "table[++i] = 1;",
                           "objects": "table = {next: table};"}.items():
            with self.subTest(name):
                executable = self.build("main.s2", f"""
                    var text = "ab", list = [], table = {{}}, i = 0;
                    print("before");
                    while (true) {{ {step} }}""")
                result = self.call_within(100, executable)
                self.assert_fails(result, 1, "out of memory")
                self.assertEqual(text(result.stdout), "before\n")

    def test_recursion_is_deep_but_not_endless(self) -> None:
        source = """
            const depth = proc(n) { return n == 0 ? 0 : 1 + depth(n - 1); };
            print(depth(10000));
            print(catch { depth(-1); } ? "caught" : "missed");
            depth(-1);"""
        for flag in "-O2", "--evaluate":
            with self.subTest(flag):
                result = self.call(self.build("main.s2", source, flag))
                self.assert_fails(result, 1, "stack overflow")
                self.assertEqual(text(result.stdout), "10000\ncaught\n")
                self.assertIn("more calls", text(result.stderr))
                self.assertLess(len(result.stderr.splitlines()), 30)
