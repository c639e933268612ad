"""Scripts work in the forms in which editors save them, and what cannot work is named with its place."""
import codecs
from dataclasses import dataclass

from harness.common import text
from harness.workspace import Workspace


@dataclass(frozen=True)
class Language:
    suffix: str
    comment: str
    prints: str
    """A statement that prints the string which stands for @."""
    loads: str
    """One that loads the file whose path stands for @."""
    loads_arguments: str = ""
    """A program that loads each file that its arguments name."""

    def printing(self, words: str) -> str:
        return self.prints.replace("@", f'"{words}"')


LANGUAGES = [
    Language(".whcl", "#", "echo @", 'eval -> [new whcl.Script -f "@"]',
             "whcl install-api Script\nforeach _ path whcl.ARGV { eval -> [new whcl.Script -f $path] }"),
    Language(".s2", "//", "print(@);", 'import("@");', "foreach (@s2.ARGV => path) import(false, path);"),
    Language(".clv", "#", "puts @", "source @", "foreach path $argv { source $path }"),
    Language(".tcl", "#", "puts @", "source @", "foreach path $argv { source $path }"),
    Language(".wb", "//", "print @;", '#include "@"'),
]
PRINTED = "né\n日本\n"


def saved_forms(language: Language) -> dict[str, bytes]:
    """By file name. All but the empty one print the same."""
    source = f"{language.printing('né')}\n\n{language.comment} a comment\n{language.printing('日本')}\n"
    forms = {
        "mark": codecs.BOM_UTF8 + source.encode(),
        "mark-shebang": codecs.BOM_UTF8 + f"#!/usr/bin/env -S farrier run\n{source}".encode(),
        "mark-comment": codecs.BOM_UTF8 + f"{language.comment} it's first\n{source}".encode(),
        "little-endian": codecs.BOM_UTF16_LE + source.replace("\n", "\r\n").encode("utf-16-le"),
        "big-endian": codecs.BOM_UTF16_BE + source.encode("utf-16-be"),
        "crlf": source.replace("\n", "\r\n").encode(),
        "unfinished": source.rstrip().encode(),
        "ends-in-comment": f"{source}{language.comment} last".encode(),
        "latin-1-comment": f"{language.comment} caf".encode() + b"\xe9\n" + source.encode(),
        "empty": b"",
    }
    return {name + language.suffix: content for name, content in forms.items()} | {
        f"UPPER{language.suffix.upper()}": source.encode()}


class SavedFiles(Workspace):
    def write_forms(self, language: Language, folder: str) -> list[str]:
        for name, content in saved_forms(language).items():
            self.write(f"{folder}/{name}", content)
        return [f"{folder}/{name}" for name in saved_forms(language)]

    def test_as_the_main_script(self) -> None:
        for language in LANGUAGES:
            for path in self.write_forms(language, "lib"):
                with self.subTest(path):
                    self.assertEqual(self.output_of("farrier", "run", "-O0", path), "" if "empty" in path else PRINTED)

    def test_loaded_by_a_literal_path(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.suffix):
                paths = self.write_forms(language, "lib")
                source = "whcl install-api Script\n" if language.suffix == ".whcl" else ""
                source += "".join(language.loads.replace("@", path) + "\n" for path in paths)
                executable = self.build("main" + language.suffix, source, "-O0")
                self.output_of("rm", "-r", "lib")
                self.assertEqual(self.output_of(executable), PRINTED * (len(paths) - 1))

    def test_loaded_by_a_computed_path(self) -> None:
        for language in LANGUAGES[:-1]:
            with self.subTest(language.suffix):
                paths = self.write_forms(language, "included") + self.write_forms(language, "on-disk")
                executable = self.build("main" + language.suffix, language.loads_arguments, "-O0", "--include=included")
                self.output_of("rm", "-r", "included")
                self.assertEqual(self.output_of(executable, *paths), PRINTED * (len(paths) - 2))

    def test_a_line_end_inside_a_string(self) -> None:
        for language in LANGUAGES[:-1]:
            with self.subTest(language.suffix):
                printed = self.output_of(self.build("main" + language.suffix, language.printing("a\r\nb"), "-O0"))
                self.assertEqual(printed, "a\r\nb\n" if language.suffix in {".whcl", ".s2"} else "a\nb\n")

    def test_a_latin_1_byte_in_a_string(self) -> None:
        for language in LANGUAGES:
            with self.subTest(language.suffix):
                path = self.write("main" + language.suffix, language.printing("café").encode("latin-1"))
                result = self.call("farrier", "run", "-O0", "--werror", path)
                self.assertEqual(result.stdout, "café\n".encode("utf-8" if "puts" in language.prints else "latin-1"))
                self.assertRegex(text(result.stderr), r"main\.\w+:1:\d+: warning: this text is not UTF-8.*0xE9")

    def test_what_is_no_syntax_is_named(self) -> None:
        for language in LANGUAGES:
            statement = language.printing("a b")
            for line, cause in {
                statement.replace('"a b"', "“a b”").encode(): "curly",
                statement.replace(" ", "\u00a0", 1).replace("(", "\u00a0(").encode(): "no-break space",
                b"\xe9" + statement.encode(): "UTF-8",
            }.items():
                with self.subTest(language.suffix, cause=cause):
                    path = self.write("main" + language.suffix, f"{statement}\n".encode() + line)
                    result = self.call("farrier", "check", "--werror", path)
                    self.assertEqual(result.returncode, 1)
                    self.assertRegex(text(result.stderr), rf"main\{language.suffix}:2:\d+: error: .*{cause}")

    def test_a_binary_file_is_named(self) -> None:
        for language in LANGUAGES:
            binary = "image" + language.suffix
            self.write(binary, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
            self.write("main" + language.suffix, language.loads.replace("@", binary))
            for name in binary, "main" + language.suffix:
                with self.subTest(name):
                    self.assert_fails(self.call("farrier", "check", name), 1, f"{binary}:1:1: error: this is a binary")
            if language.loads_arguments:
                with self.subTest(binary, at="run time"):
                    executable = self.build("loader" + language.suffix, language.loads_arguments, "-O0")
                    result = self.call(executable, binary)
                    self.assert_fails(result, 1, "binary file")
                    self.assertIn(binary, text(result.stderr))
