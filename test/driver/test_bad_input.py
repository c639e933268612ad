"""A wrong command line or a bad file gets one line that names the cause, and harms nothing."""
import os

from harness.common import text
from harness.workspace import Workspace


class BadInput(Workspace):
    def setUp(self) -> None:
        super().setUp()
        self.write("good.wb", "print 1;")

    def assert_refused(self, arguments: list[str], status: int, cause: str) -> None:
        with self.subTest(arguments):
            before = sorted(self.folder.rglob("*"))
            result = self.call("farrier", *arguments)
            self.assert_fails(result, status, cause)
            self.assertEqual(text(result.stderr).count("\n"), 1)
            self.assertEqual(result.stdout, b"")
            self.assertEqual(sorted(self.folder.rglob("*")), before)

    def test_wrong_command_lines(self) -> None:
        self.write("notes.txt", "")
        for line, cause in {
            "": "no command",
            "biuld good.wb": "did you mean 'build'?",
            "good.wb": "put 'build' or 'run' before the script",
            "build": "needs a script",
            "build good.wb good.wb": "takes one script",
            "build good.wb --wrror": "unknown option '--wrror'; did you mean '--werror'?",
            "build good.wb -z": "unknown option '-z'",
            "build good.wb -o": "-o needs a value",
            "build good.wb --werror=yes": "no warning is named 'yes'",
            "build good.wb --evaluate=yes": "--evaluate takes no value",
            "build good.wb -O4": "unknown optimisation level '4'",
            "build good.wb --emit=pdf": "unknown form 'pdf'",
            "build good.wb --lang=cobol": "unknown language 'cobol'",
            "build good.wb --target=sparc-sun-solaris": "unknown target 'sparc-sun-solaris'",
            "build good.wb --target=x86_64-pc-windows-msvc": "unknown target",
            "build good.wb --cpu=z80": "unknown CPU 'z80'",
            "build good.wb --target=wasm32-wasi --cpu=native": "cannot run wasm32-wasi",
            "build notes.txt": "unknown suffix of 'notes.txt'",
            "build -": "--lang",
            "run -o out good.wb": "'run' does not take -o",
            "check good.wb --emit=ast": "'check' does not take --emit",
            "targets good.wb": "takes no arguments",
        }.items():
            self.assert_refused(line.split(), 2, cause)

    def test_files_that_cannot_be_used(self) -> None:
        (self.folder / "folder.wb").mkdir()
        for line, cause in {
            "build missing.wb": "cannot read 'missing.wb': no such file",
            "run missing.wb": "cannot read 'missing.wb': no such file",
            "build folder.wb": "cannot read 'folder.wb': it is a folder",
            "build /dev/zero --lang=wabbish": "larger than the limit of 64 MiB",
            "build good.wb --include=missing": "cannot read 'missing': no such file",
            "build good.wb -o missing/out": "cannot write 'missing/out': no such file",
            "build good.wb -o folder.wb": "cannot write 'folder.wb': it is a folder",
            "build good.wb -o /dev/full": "no space left",
            "build good.wb --depfile=missing/d": "cannot write 'missing/d'",
        }.items():
            self.assert_refused(line.split(), 1, cause)
        self.assert_refused(["build", "two\nlines.wb"], 1, r"'two\x0Alines.wb'")

    def test_no_source_is_overwritten(self) -> None:
        self.write("main.wb", '#include "good.wb"')
        self.write("bare", "print 1;")
        (self.folder / "link").symlink_to("good.wb")
        os.link(self.folder / "good.wb", self.folder / "twin")
        for line in ["good.wb -o good.wb", "good.wb -o ./good.wb", "good.wb -o link", "good.wb -o twin",
                     "good.wb --depfile=good.wb", "main.wb -o good.wb", "bare --lang=wabbish"]:
            self.assert_refused(["build", *line.split()], 2, "would overwrite the source")
        self.assert_refused("build good.wb -o same --depfile=same".split(), 2, "both the output and the depfile")
        self.assertEqual(self.read("good.wb"), b"print 1;")

    def test_a_missing_pack_says_how_to_get_it(self) -> None:
        self.environment["FARRIER_PACKS"] = str(self.folder)
        self.assert_refused(["build", "good.wb", "--target=wasm32-wasi"], 1, "./dev build")
        self.assertEqual(self.output_of("farrier", "targets"), "")

    def test_a_failed_build_keeps_the_earlier_executable(self) -> None:
        executable = self.build("main.wb", "print 7;")
        self.write("main.wb", "print ;")
        self.assert_fails(self.call("farrier", "build", "main.wb", "-o", executable), 1, "main.wb:1:7: error:")
        self.assertEqual(self.output_of(executable), "7\n")

    def test_a_write_that_stops_midway_leaves_nothing(self) -> None:
        self.write("out", "earlier")
        result = self.shell("trap '' XFSZ; ulimit -f 1; farrier build good.wb --emit=llvm-bc -o out")
        self.assert_fails(result, 1, "cannot write 'out': file too large")
        self.assertEqual(self.read("out"), b"earlier")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["good.wb", "out"])

    def test_check_reports_every_file(self) -> None:
        self.write("first.wb", "print ;")
        self.write("second.wb", "print x;")
        result = self.call("farrier", "check", "first.wb", "missing.wb", "second.wb", "good.wb")
        for cause in ["first.wb:1:", "missing.wb", "second.wb:1:"]:
            self.assert_fails(result, 1, cause)

    def test_binary_output_is_kept_off_a_terminal(self) -> None:
        self.read_until(self.start_on_terminal("farrier", "build", "good.wb", "-o", "-"), "the output is binary")
