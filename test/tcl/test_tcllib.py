"""Programs that use the installed tcllib print what they print under tclsh. Each file in tcllib/ is one test."""
from collections.abc import Callable
from pathlib import Path

from harness.workspace import Workspace

PROGRAMS = Path(__file__).parent / "tcllib"
FIND_TCLLIB = """
set version [package require csv]
puts [file dirname [file dirname [lindex [package ifneeded csv $version] end]]]
"""


class Tcllib(Workspace):
    def compare(self, program: Path) -> None:
        (self.folder / "tcllib").symlink_to(self.output_of("tclsh", stdin=FIND_TCLLIB).strip())
        executable = self.build("main.tcl", program.read_text())
        expected = self.output_of("tclsh", "-encoding", "utf-8", "main.tcl", environment={"LC_ALL": "C.UTF-8"})
        self.assertTrue(expected)
        self.assertEqual(self.output_of(executable), expected)


def check_for(program: Path) -> Callable[[Tcllib], None]:
    return lambda case: case.compare(program)


for path in sorted(PROGRAMS.glob("*.tcl")):
    setattr(Tcllib, f"test_{path.stem}", check_for(path))
