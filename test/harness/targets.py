"""A test case whose checks hold on every target."""
from pathlib import Path

from harness.common import HOST, RUNNERS, Result, execute, text
from harness.workspace import Workspace

WINDOWS = "x86_64-w64-mingw32"
WASI = "wasm32-wasi"


class OnTarget(Workspace):
    """A subclass that sets `triple` runs the same tests for another target."""
    triple = HOST

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls.needs = () if cls.triple == HOST else (f"pack-{cls.triple}",)

    def setUp(self) -> None:
        if self.triple not in RUNNERS:
            self.skipTest("this machine cannot run the target")
        super().setUp()
        self.runner = RUNNERS[self.triple]

    def build_for_target(self, name: str, source: str, *flags: str) -> Path:
        return self.build(name, source, "-O0", f"--target={self.triple}", *flags)

    def run_in(self, folder: str, executable: Path, *arguments: str, stdin: str = "") -> Result:
        (self.folder / folder).mkdir(parents=True, exist_ok=True)
        return execute([*self.runner, executable, *arguments], self.folder / folder, stdin.encode(), self.environment)

    def lines_from(self, folder: str, executable: Path, *arguments: str, stdin: str = "") -> list[str]:
        """The program must succeed."""
        result = self.run_in(folder, executable, *arguments, stdin=stdin)
        self.assertEqual(result.returncode, 0, text(result.stdout + result.stderr))
        return text(result.stdout).splitlines()

    def names_in(self, folder: str) -> list[str]:
        return sorted(path.name for path in (self.folder / folder).iterdir())
