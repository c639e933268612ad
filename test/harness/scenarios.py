"""Tests written with Python's unittest, which use the compiler as a user would."""
import importlib.util
import unittest
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness.common import Failed, Skipped, Test, display_name


def check(case: unittest.TestCase) -> None:
    result = unittest.TestResult()
    case.run(result)
    if not result.wasSuccessful():
        raise Failed("\n".join(f"{part}\n{trace}" for part, trace in result.errors + result.failures))
    if result.skipped:
        raise Skipped(result.skipped[0][1])


def cases_of(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for member in suite:
        yield from cases_of(member) if isinstance(member, unittest.TestSuite) else [member]


def collect(path: Path) -> Iterator[Test]:
    for file in sorted(path.rglob("test_*.py")) if path.is_dir() else [path]:
        specification = importlib.util.spec_from_file_location(file.stem, file)
        assert specification and specification.loader
        module = importlib.util.module_from_spec(specification)
        specification.loader.exec_module(module)
        for case in cases_of(unittest.defaultTestLoader.loadTestsFromModule(module)):
            name = f"{display_name(file)}: {case.id().partition('.')[2]}"
            yield Test(name, partial(check, case), getattr(case, "needs", ()))
