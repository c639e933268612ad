"""The fixed costs of an executable, and how build time grows with the source."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from generated import HELLO_IN_C, LITERAL_ENTRIES, TEMPLATES, literal_program, long_program
from measure import median_wall_seconds, run
from subjects import LANGUAGES, Compiler
from table import kilobytes, milliseconds, print_table, ratio

STARTUP_RUNS = 200
HELLO_BUILD_RUNS = 9


@dataclass(frozen=True)
class Builds:
    compiler: Compiler
    languages: list[str]
    scratch: Path

    @property
    def _executable(self) -> Path:
        return self.scratch / "generated.exe"

    def _write(self, suffix: str, text: str) -> Path:
        source = self.scratch / f"generated.{suffix}"
        source.write_text(text)
        return source

    def _build_seconds(self, language: str, text: str, runs: int = 1) -> float:
        seconds = median_wall_seconds(self.compiler.build_command(self._write(language, text), self._executable), runs)
        run([self._executable])
        return seconds

    def _hello_size(self, language: str, target: str) -> str:
        self.compiler.build(self._write(language, TEMPLATES[language].hello), self._executable, f"--target={target}")
        return kilobytes(self._executable.stat().st_size)

    def print_sizes(self) -> None:
        rows = [["Target", *(LANGUAGES[language] for language in self.languages)]]
        for target in self.compiler.installed_targets():
            rows.append([target, *(self._hello_size(language, target) for language in self.languages)])
        print_table("Size of hello world", rows)

    def print_startup(self) -> None:
        rows = [["Program", "Wall time"]]
        for language in self.languages:
            self.compiler.build(self._write(language, ""), self._executable)
            rows.append([LANGUAGES[language], milliseconds(median_wall_seconds([self._executable], STARTUP_RUNS))])
        if luajit := shutil.which("luajit"):
            rows.append(["luajit -e ''", milliseconds(median_wall_seconds([luajit, "-e", ""], STARTUP_RUNS))])
        print_table("Start-up of an empty program", rows)

    def print_small_builds(self) -> None:
        clang = ["clang-19", "-O2", "-static", str(self._write("c", HELLO_IN_C)), "-o", str(self._executable)]
        clang_seconds = median_wall_seconds(clang, HELLO_BUILD_RUNS)
        rows = [["Language", "Hello world", "Over C's", f"Literal of {LITERAL_ENTRIES:,}", "Over hello world"]]
        for language in self.languages:
            hello = self._build_seconds(language, TEMPLATES[language].hello, HELLO_BUILD_RUNS)
            row = [LANGUAGES[language], milliseconds(hello), ratio(hello / clang_seconds), "", ""]
            if TEMPLATES[language].literal:
                literal = self._build_seconds(language, literal_program(language))
                row[-2:] = [milliseconds(literal), ratio(literal / hello)]
            rows.append(row)
        rows.append(["C, clang -O2 -static", milliseconds(clang_seconds), "", "", ""])
        print_table("Build time (wall)", rows)

    def print_scaling(self, line_counts: list[int]) -> None:
        rows = [["Program", *(f"{lines:,} lines" for lines in line_counts)]]
        for language in self.languages:
            for shape, in_procedures in (("many procedures", True), ("one top level", False)):
                times = [self._build_seconds(language, long_program(language, n, in_procedures)) for n in line_counts]
                later = (f"{milliseconds(now)} (x{now / before:.1f})" for before, now in zip(times, times[1:]))
                rows.append([f"{LANGUAGES[language]}, {shape}", milliseconds(times[0]), *later])
        print_table("Build time (wall), and its growth from the column before", rows)
