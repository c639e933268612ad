"""What `farrier build` reads and writes."""
import os
import re

from harness.common import LLVM_TOOLS, text
from harness.workspace import Workspace

SQUARE = "func square(n) {\n    return n * n;\n}\nprint square(arg1);\n"
WARNS = "func f() { var x; return x; }\nprint f();"


class Build(Workspace):
    def test_the_output_is_named_after_the_script(self) -> None:
        self.write("some folder/café crème.WB", SQUARE)
        self.output_of("farrier", "build", "some folder/café crème.WB", "-arg")
        self.assertEqual(self.output_of("./café crème", "9"), "81\n")

    def test_standard_input_and_output(self) -> None:
        self.write("main.wb", SQUARE)
        self.shell("farrier build - --lang=wabbish -o - <main.wb >piped && chmod +x piped")
        self.assertEqual(self.output_of("./piped", "3"), "9\n")

    def test_a_name_may_look_like_an_option(self) -> None:
        self.write("-x.wb", SQUARE)
        self.output_of("farrier", "build", "-o", "@--help", "--", "-x.wb")
        self.assertEqual(self.output_of("./@--help", "2"), "4\n")

    def test_writing_through_a_link_keeps_it(self) -> None:
        self.write("real", "")
        (self.folder / "main.wb.exe").symlink_to("real")
        self.assertTrue(self.build("main.wb", SQUARE).is_symlink())
        self.assertEqual(self.output_of("./real", "2"), "4\n")

    def test_every_optimisation_level_and_cpu(self) -> None:
        for flag in ["-O0", "-O1", "-O2", "-O3", "--cpu=native"]:
            self.assertEqual(self.output_of(self.build("main.wb", SQUARE, flag), "12"), "144\n")

    def test_every_form(self) -> None:
        self.write("main.wb", SQUARE)
        for form in ["tokens", "ast", "core", "llvm-ir", "asm"]:
            self.assertIn("square", self.output_of("farrier", "build", "main.wb", "-O0", f"--emit={form}"))
        for form in ["llvm-bc", "obj"]:
            self.output_of("farrier", "build", "main.wb", f"--emit={form}")
        self.output_of(LLVM_TOOLS / "opt", "-passes=verify", "-disable-output", "main.bc")
        self.assertIn("T farrier_main", self.output_of(LLVM_TOOLS / "llvm-nm", "main.o"))

    def test_the_same_source_gives_the_same_bytes_from_any_folder(self) -> None:
        for folder in ["one", "another/deeper"]:
            self.write(f"{folder}/main.wb", SQUARE)
            self.shell(f"cd {folder} && farrier build main.wb && farrier build main.wb -g -o debug-$$ && mv debug-* g")
        self.assertTrue(self.read("one/main") == self.read("another/deeper/main"))
        self.assertTrue(self.read("one/g") == self.read("another/deeper/g"))

    def test_make_follows_the_depfile(self) -> None:
        library = self.write("a b/$c#.wb", SQUARE)
        self.write("main.wb", '#include "a b/$c#.wb"')
        self.write("Makefile", "main:\n\tfarrier build main.wb --depfile=main.d\n-include main.d\n")
        self.output_of("make")
        self.assertEqual(self.read("main.d"), b"main: main.wb a\\ b/$$c\\#.wb\na\\ b/$$c\\#.wb:\n")
        self.assertEqual(self.call("make", "--question").returncode, 0)
        later = (self.folder / "main").stat().st_mtime + 1
        os.utime(library, (later, later))
        self.assertEqual(self.call("make", "--question").returncode, 1)

    def test_an_included_folder_leaves_out_the_output(self) -> None:
        self.write("main.wb", SQUARE)
        self.write("data/words.txt", "")
        for _ in range(2):
            self.output_of("farrier", "build", "main.wb", "--include=.", "--depfile=main.d")
            self.assertEqual(self.read("main.d"), b"main: main.wb data/words.txt\nmain: data\ndata/words.txt:\ndata:\n")

    def test_no_other_program_is_called(self) -> None:
        self.write("main.wb", SQUARE)
        self.output_of("strace", "-f", "-o", "trace", "-e", "trace=execve,execveat", "farrier", "build", "main.wb")
        self.assertEqual(len(re.findall(r"execve\w*\(", text(self.read("trace")))), 1)

    def test_no_temporary_file_is_left(self) -> None:
        (self.folder / "tmp").mkdir()
        self.environment["TMPDIR"] = "tmp"
        self.build("main.wb", SQUARE)
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])

    def test_werror_refuses_a_warning(self) -> None:
        self.write("main.wb", WARNS)
        self.assert_fails(self.call("farrier", "build", "main.wb"), 0, "warning:")
        self.assert_fails(self.call("farrier", "build", "main.wb", "--werror"), 1, "[--werror]")

    def test_diagnostics_are_coloured_only_on_a_terminal(self) -> None:
        self.write("main.wb", "print ;")
        self.assertNotIn(b"\033", self.call("farrier", "check", "main.wb").stderr)
        self.assertIn("\033[", self.read_until(self.start_on_terminal("farrier", "check", "main.wb"), "^"))
        self.environment["NO_COLOR"] = "1"
        self.assertNotIn("\033[", self.read_until(self.start_on_terminal("farrier", "check", "main.wb"), "^"))

    def test_the_time_report_names_the_phases(self) -> None:
        self.write("main.wb", SQUARE)
        report = text(self.call("farrier", "build", "main.wb", "--time-report").stderr)
        self.assertRegex(report, r"(?s)parse and lower +[\d.]+ ms.*link +[\d.]+ ms.*total +[\d.]+ ms +100%")
