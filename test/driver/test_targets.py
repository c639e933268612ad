"""Programs behave alike on every target."""
import platform
from collections.abc import Iterator

from harness.common import RUNNERS, text
from harness.workspace import Workspace

# Each prints 10000 from that depth, and then recurses without end.
RECURSION = {
    "deep.wb": """
        func down(n) { if n == 0 { return 0; } var below = down(n - 1); return (below % 20000) + 1; }
        print down(10000); print down(0 - 1);""",
    "deep.whcl": """
        proc down {n} { if {$n == 0} { return 0 }; return ([down ($n - 1)] % 20000 + 1) }
        echo [down 10000]; down -1""",
    "deep.s2": """
        const down = proc(n) { return n == 0 ? 0 : down(n - 1) % 20000 + 1; };
        print(down(10000)); down(-1);""",
    "deep.tcl": """
        proc down {n} { if {$n == 0} { return 0 }; return [expr {[down [expr {$n - 1}]] % 20000 + 1}] }
        puts [down 10000]; down -1""",
}

FILES = r"""
    set name [lindex $argv 0]
    file mkdir $name
    set file [open $name/draft w]; puts $file "é\nü"; close $file
    file rename $name/draft $name/$name.txt
    cd $name
    puts "[glob *] [file size $name.txt] [file tail [pwd]] $env(GREETING) [gets stdin]"
    catch {open missing} message; puts $message
    exit 3
"""


class Targets(Workspace):
    needs = ("packs",)

    def each_target(self, name: str, source: str, *flags: str) -> Iterator[tuple[str, list[str]]]:
        """Gives each triple with the command that runs the script's executable."""
        for triple, runner in RUNNERS.items():
            yield triple, [*runner, str(self.build(name, source, f"--target={triple}", *flags))]

    def test_all_five_are_listed(self) -> None:
        listed = [line.split()[0] for line in self.output_of("farrier", "targets").splitlines()]
        self.assertEqual(listed, ["x86_64-linux-gnu", "aarch64-linux-gnu", "riscv64-linux-gnu", "x86_64-w64-mingw32",
                                  "wasm32-wasi"])

    def test_common_spellings_are_understood(self) -> None:
        self.write("main.wb", "print 1;")
        for pattern, spellings in {
            "x86_64.*linux": ["x86_64-unknown-linux-gnu", "x86_64-pc-linux", "linux-amd64", "x86-64-linux"],
            "aarch64.*linux": ["arm64-linux", "aarch64-unknown-linux-gnu", "aarch64"],
            "riscv64.*linux": ["riscv64gc-unknown-linux-gnu", "riscv64-linux"],
            "x86_64.*(windows|mingw)": ["x86_64-pc-windows-gnu", "x86_64-windows", "Windows", "win64"],
            "wasm32.*wasi": ["wasm32-unknown-wasi", "wasm32-wasip1", "wasm", "wasi"],
            f"{platform.machine()}.*linux": ["host", "linux"],
        }.items():
            for spelling in spellings:
                ir = self.output_of("farrier", "build", "main.wb", "--emit=llvm-ir", f"--target={spelling}")
                self.assertRegex(ir, f'target triple = "{pattern}')

    def test_default_names_and_reproducible_bytes(self) -> None:
        self.write("main.wb", "print 1;")
        for triple, name in {"x86_64-w64-mingw32": "main.exe", "wasm32-wasi": "main.wasm"}.items():
            self.output_of("farrier", "build", "main.wb", "-g", f"--target={triple}")
            self.output_of("farrier", "build", "main.wb", "-g", f"--target={triple}", "-o", "again")
            self.assertTrue(self.read(name) == self.read("again"), triple)

    def test_hello_world_is_small_as_webassembly(self) -> None:
        for name, source in {"hello.whcl": "echo hello", "hello.s2": "print(1);", "hello.clv": "puts hello"}.items():
            with self.subTest(name):
                self.assertLessEqual(self.build(name, source, "--target=wasm32-wasi").stat().st_size, 600_000)

    def test_recursion_goes_deep_and_ends_in_an_error(self) -> None:
        for name, source in RECURSION.items():
            for flag in ["-O2", "-O0" if name.endswith(".wb") else "--evaluate"]:
                for triple, command in self.each_target(name, source, flag):
                    with self.subTest(f"{name} {flag} {triple}"):
                        result = self.call(*command)
                        self.assertEqual(result.stdout[:6], b"10000\n", text(result.stderr))
                        self.assert_fails(result, 1, "stack")

    def test_files_arguments_and_streams(self) -> None:
        for number, (triple, command) in enumerate(self.each_target("files.tcl", FILES)):
            with self.subTest(triple):
                name = f"naïve 日本 {number}"
                result = self.call(*command, name, stdin="in\x1aput\n", environment={"GREETING": "grüß"})
                self.assertEqual(text(result.stdout), f"{{{name}.txt}} 6 {name} grüß in\x1aput\n"
                                                      'couldn\'t open "missing": no such file or directory\n')
                self.assertEqual(result.returncode, 3)
                self.assertEqual(self.read(f"{name}/{name}.txt"), "é\nü\n".encode())
