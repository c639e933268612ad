"""Random programs print the same at -O0, at -O2 and in the evaluator; those in Tcl print what tclsh prints too.

FARRIER_SEEDS=FIRST-LAST runs a longer round.
"""
import os
import shutil

from differential.generator import generate
from differential.grammars import GRAMMARS
from harness.common import execute, text
from harness.workspace import Workspace


class RandomPrograms(Workspace):
    def compare(self, language: str) -> None:
        first, last = map(int, os.environ.get("FARRIER_SEEDS", "1-6").split("-"))
        grammar = GRAMMARS[language]
        name = "random" + grammar.suffix
        for seed in range(first, last + 1):
            source = generate(grammar, seed)
            expected = self.output_of(self.build(name, source, "-O0"))
            self.assertNotEqual(expected, "")
            for flags in ["-O2"], ["-O0", "--evaluate"]:
                with self.subTest(seed=seed, flags=flags):
                    self.assertEqual(self.output_of(self.build(name, source, *flags)), expected)
            if language == "tcl" and shutil.which("tclsh"):
                with self.subTest(seed=seed, peer="tclsh"):
                    self.assertEqual(text(execute(["tclsh", name], self.folder).stdout), expected)

    def test_whcl(self) -> None:
        self.compare("whcl")

    def test_s2(self) -> None:
        self.compare("s2")

    def test_tcl(self) -> None:
        self.compare("tcl")

    def test_wabbish(self) -> None:
        self.compare("wabbish")
