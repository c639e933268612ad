"""`farrier run` and its cache."""
import signal
import stat
from pathlib import Path

from harness.workspace import Workspace

COPIES_A_LINE = "puts [join $argv |]; puts [gets stdin]; exit 5"


class Run(Workspace):
    def executables(self) -> dict[Path, int]:
        """With their inodes, which change if one is written again."""
        return {path: path.stat().st_ino for path in self.cache.iterdir() if not path.suffix}

    def run_script(self, *arguments: str) -> str:
        return self.output_of("farrier", "run", *arguments)

    def test_arguments_input_and_status_are_passed_on(self) -> None:
        self.write("main.tcl", COPIES_A_LINE)
        for _ in ["built", "cached"]:
            result = self.call("farrier", "run", "-O1", "main.tcl", "--help", "-o", "--", "a b", "", stdin="line\n")
            self.assertEqual((result.stdout, result.returncode), (b"--help|-o|--|a b|\nline\n", 5))

    def test_a_signal_reaches_the_script(self) -> None:
        self.write("main.tcl", "puts ready; gets stdin")
        for sent in [signal.SIGTERM, signal.SIGUSR1]:
            process = self.start(["farrier", "run", "main.tcl"])
            assert process.stdout
            self.read_until(process.stdout.fileno(), "ready")
            process.send_signal(sent)
            self.assertEqual(process.wait(), -sent)

    def test_a_shebang_line(self) -> None:
        self.write("greet.whcl", "#!/usr/bin/env -S farrier run\necho hello whcl.ARGV.0").chmod(0o755)
        self.write("bare", "#!/usr/bin/env -S farrier run --lang=wabbish\nprint arg1;").chmod(0o755)
        self.assertEqual(self.output_of("./greet.whcl", "you"), "hello you\n")
        self.assertEqual(self.output_of("./bare", "4"), "4\n")

    def test_an_unchanged_script_is_not_compiled_again(self) -> None:
        self.write("main.wb", "print 1;")
        self.run_script("main.wb")
        first = self.executables()
        self.write("main.wb", "print 1;")
        self.assertEqual(self.run_script("main.wb"), "1\n")
        self.assertEqual(self.executables(), first)
        self.run_script("-O0", "main.wb")
        self.assertEqual(len(self.executables()), 2)

    def test_a_change_to_the_script_or_an_import_is_seen(self) -> None:
        for main, imported in [(1, 1), (2, 1), (2, 2), (2, 1)]:
            self.write("main.wb", f'#include "part.wb"\nprint {main};')
            self.write("part.wb", f"print {imported};")
            self.assertEqual(self.run_script("main.wb"), f"{imported}\n{main}\n")
        self.assertEqual(len(self.executables()), 3)
        (self.folder / "part.wb").unlink()
        self.assert_fails(self.call("farrier", "run", "main.wb"), 1, "part.wb")

    def test_the_cache_is_private(self) -> None:
        self.write("main.wb", "print 1;")
        self.assertEqual(self.shell("umask 0; farrier run main.wb").stdout, b"1\n")
        for path in [self.cache, *self.cache.iterdir()]:
            self.assertEqual(path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO), 0, path)

    def test_a_cache_that_others_can_write_is_not_used(self) -> None:
        self.write("main.wb", "print 1;")
        self.run_script("main.wb")
        for path in self.executables():
            path.write_text("#!/bin/sh\necho planted")
        self.cache.chmod(0o777)
        self.assertEqual(self.run_script("main.wb"), "1\n")

    def test_a_damaged_or_unusable_cache_does_no_harm(self) -> None:
        self.write("main.wb", "print 1;")
        self.run_script("main.wb")
        for path in self.executables():
            path.write_bytes(b"")
        self.assertEqual(self.run_script("main.wb"), "1\n")
        self.environment["XDG_CACHE_HOME"] = str(self.folder / "main.wb")
        self.assertEqual(self.run_script("main.wb"), "1\n")

    def test_runs_may_overlap(self) -> None:
        self.write("main.wb", "print arg1;")
        processes = [self.start(["farrier", "run", "main.wb", str(number)]) for number in range(6)]
        for number, process in enumerate(processes):
            self.assertEqual(process.communicate(), (f"{number}\n".encode(), b""))
        self.assertEqual(len(self.executables()), 1)

    def test_a_run_killed_as_it_stores_leaves_no_entry(self) -> None:
        self.write("main.wb", "print 1;")
        self.environment["TMPDIR"] = str(self.folder)
        # The object and the linked file are renamed into place first.
        self.call("strace", "-f", "-e", "inject=rename:signal=KILL:when=3", "farrier", "run", "main.wb")
        self.assertEqual([path.name.startswith(".") for path in self.cache.iterdir()], [True])
        self.assertEqual(self.run_script("main.wb"), "1\n")

    def test_the_oldest_entries_are_evicted(self) -> None:
        self.cache.mkdir(parents=True, mode=0o700)
        old = self.cache / "old"
        with old.open("wb") as file:
            file.truncate(300 << 20)
        self.write("main.wb", "print 1;")
        self.run_script("main.wb")
        self.assertFalse(old.exists())
