"""The doctest cases, each in a process of its own."""
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from harness.common import BUILD, ROOT, Failed, Test, display_name, execute, text

EXECUTABLE = BUILD / "bin" / "unit-tests"


def check(selection: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        result = execute([EXECUTABLE, "--minimal", *selection], Path(scratch))
    if result.returncode != 0:
        raise Failed(text(result.stdout + result.stderr))


def collect(path: Path) -> Iterator[Test]:
    files = f"--source-file=*{display_name(path)}*"
    listing = ElementTree.fromstring(execute([EXECUTABLE, files, "--list-test-cases", "--reporters=xml"], ROOT).stdout)
    for number, case in enumerate(listing.iter("TestCase"), start=1):
        yield Test(f"{Path(case.attrib['filename']).name}: {case.attrib['name']}",
                   partial(check, [files, f"--first={number}", f"--last={number}"]))
