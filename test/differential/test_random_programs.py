"""Random programs print the same at -O0, at -O2 and in the evaluator, and the same as the language's own interpreter.

FARRIER_SEEDS=FIRST-LAST runs a longer round.
"""
import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path

from differential.carrying_grammar import CARRYING, MOVES
from differential.class_grammars import S2_CLASSES, WHCL_CLASSES
from differential.container_grammars import CONTAINER_GRAMMARS
from differential.generator import generate
from differential.grammars import GRAMMARS, Grammar
from differential.structure_grammars import structure_grammar
from differential.unseen_grammars import S2_UNSEEN, WHCL_UNSEEN
from harness.common import text
from harness.workspace import Workspace


def with_rounded_reals(output: str) -> str:
    """The interpreters get the last digits of some doubles wrong."""
    return re.sub(r"-?\d+\.\d+(e[-+]\d+)?", lambda real: f"{float(real[0]):.12e}", output)


class RandomPrograms(Workspace):
    def compare_all(self, language: str) -> None:
        grammar = (GRAMMARS | CONTAINER_GRAMMARS | {"cloverfield carrying": CARRYING})[language]
        self.compare_seeds(lambda seed: grammar)

    def compare_seeds(self, grammar_of: Callable[[int], Grammar]) -> None:
        first, last = map(int, os.environ.get("FARRIER_SEEDS", "1-16").split("-"))
        grammar = grammar_of(first)
        loader = self.build("loader" + grammar.suffix, grammar.loader) if grammar.loader else None
        for seed in range(first, last + 1):
            with self.subTest(seed=seed):
                self.compare(grammar_of(seed), seed, loader)

    def compare(self, grammar: Grammar, seed: int, loader: Path | None) -> None:
        name = "random" + grammar.suffix
        suits_peer = seed % 2 == 0 or not grammar.peer_faults
        source = generate(grammar.for_peer() if suits_peer else grammar, seed)
        expected = self.output_of(self.build(name, source, "-O0"))
        self.assertNotEqual(expected, "")
        if grammar.broken_rule:
            self.assertNotIn(grammar.broken_rule, expected, source)
        self.assertEqual(self.output_of(self.build(name, source, "-O2")), expected, "-O2")
        if loader and "{delay}" not in source:
            self.assertEqual(self.output_of(loader, name), expected, "evaluated")
        elif loader:
            self.assertEqual(self.output_of(self.build(name, source, "-O0", "--evaluate")), expected, "--evaluate")
        if suits_peer and grammar.peer and shutil.which(grammar.peer):
            self.compare_with_peer(grammar.peer, name, expected)

    def compare_with_peer(self, peer: str, name: str, expected: str) -> None:
        theirs = self.call("prlimit", "--cpu=10", peer, name)
        # whclsh crashes on some missing values, and tclsh loops for ever on a few aliases.
        has_crashed = theirs.returncode < 0
        if not has_crashed:
            self.assertEqual(with_rounded_reals(text(theirs.stdout)), with_rounded_reals(expected), peer)

    def test_whcl(self) -> None:
        self.compare_all("whcl")

    def test_s2(self) -> None:
        self.compare_all("s2")

    def test_cloverfield(self) -> None:
        self.compare_all("cloverfield")

    def test_cloverfield_carrying(self) -> None:
        self.compare_all("cloverfield carrying")

    def test_every_move_keeps_what_is_carried(self) -> None:
        moves = [move.replace("<items>", "[items]") for move in MOVES]
        source = CARRYING.prelude + "".join(f"puts [check {move}]\n" for move in moves)
        for flag in ("-O0", "--evaluate"):
            reports = self.output_of(self.build("moves.clv", source, flag)).splitlines()
            self.assertEqual(len(reports), len(moves))
            for move, report in zip(moves, reports):
                self.assertRegex(report, r"^kept [1-9]", move)

    def test_tcl(self) -> None:
        self.compare_all("tcl")

    def test_tcl_structure(self) -> None:
        self.compare_seeds(structure_grammar)

    def test_wabbish(self) -> None:
        self.compare_all("wabbish")

    def test_whcl_classes(self) -> None:
        self.compare_seeds(lambda seed: WHCL_CLASSES)

    def test_s2_classes(self) -> None:
        self.compare_seeds(lambda seed: S2_UNSEEN if seed % 2 else S2_CLASSES)

    def test_whcl_containers(self) -> None:
        self.compare_seeds(lambda seed: WHCL_UNSEEN if seed % 2 else CONTAINER_GRAMMARS["whcl containers"])

    def test_s2_containers(self) -> None:
        self.compare_all("s2 containers")

    def test_tcl_containers(self) -> None:
        self.compare_all("tcl containers")
