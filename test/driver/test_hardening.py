"""Executables load at a random address where the target allows it, and the runtime guards its stack."""
import re
from pathlib import Path

from harness.common import BUILD, HOST, LLVM_TOOLS, RUNNERS
from harness.workspace import Workspace

# The glibc of riscv64 cannot relocate a static executable, and WebAssembly has no addresses to choose.
RELOCATING = ["x86_64-linux-gnu", "aarch64-linux-gnu"]
WINDOWS = "x86_64-w64-mingw32"


class Hardening(Workspace):
    def assert_is_position_independent(self, triple: str) -> None:
        executable = self.build("hello.whcl", "echo hello", f"--target={triple}")
        headers = self.output_of(LLVM_TOOLS / "llvm-readelf", "--file-header", "--segments", "--dynamic", executable)
        self.assertRegex(headers, r"Type: +DYN")
        self.assertRegex(headers, r"GNU_STACK .* RW +0x")
        self.assertNotRegex(headers, "INTERP|NEEDED|TEXTREL")
        self.assertEqual(self.output_of(*RUNNERS[triple], executable), "hello\n")

    def assert_parsers_guard_their_stack(self, triple: str) -> None:
        symbols = self.output_of(LLVM_TOOLS / "llvm-nm", "--print-file-name", "--undefined-only",
                                 BUILD / "lib/farrier" / triple / "libruntime.a")
        guarded = " ".join(re.findall(r"libruntime\.a:(\S+): +U __stack_chk_fail", symbols))
        # A folder's files are compiled as one.
        for parser in ["runtime_lib_library", "frontend_whcl", "runtime_lib_cloverfield_clock"]:
            self.assertRegex(guarded, parser)


class HostHardening(Hardening):
    def test_it_is_position_independent(self) -> None:
        self.assert_is_position_independent(HOST)

    def test_it_loads_somewhere_else_each_time(self) -> None:
        if Path("/proc/sys/kernel/randomize_va_space").read_text().strip() == "0":
            self.skipTest("this machine does not randomise addresses")
        executable = self.build("maps.tcl", "puts [read [open /proc/self/maps]]")
        starts = {re.findall(r"(?m)^(\w+)-.*maps\.tcl\.exe$", self.output_of(executable))[0] for _ in range(4)}
        self.assertGreater(len(starts), 1)

    def test_the_parsers_guard_their_stack(self) -> None:
        self.assert_parsers_guard_their_stack(HOST)


class TargetHardening(Hardening):
    needs = ("packs",)

    def test_linux_executables_are_position_independent(self) -> None:
        for triple in RELOCATING:
            with self.subTest(triple):
                self.assert_is_position_independent(triple)

    def test_windows_may_move_an_executable(self) -> None:
        executable = self.build("hello.whcl", "echo hello", f"--target={WINDOWS}")
        headers = self.output_of(LLVM_TOOLS / "llvm-readobj", "--file-headers", "--sections", executable)
        for mark in ["DYNAMIC_BASE", "HIGH_ENTROPY_VA", "NX_COMPAT", "Name: .reloc"]:
            self.assertIn(mark, headers)
        self.assertNotIn("RELOCS_STRIPPED", headers)

    def test_the_parsers_guard_their_stack(self) -> None:
        for triple in RUNNERS:
            with self.subTest(triple):
                self.assert_parsers_guard_their_stack(triple)
