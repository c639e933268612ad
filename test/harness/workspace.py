"""A test case with a folder and a cache of its own, in which it writes scripts and calls the compiler."""
import os
import pty
import select
import shlex
import subprocess
import tempfile
import unittest
from collections.abc import Mapping, Sequence
from pathlib import Path

from harness.common import COMPILER, TIMEOUT_SECONDS, Result, execute, text


class Workspace(unittest.TestCase):
    needs: tuple[str, ...] = ()
    """As `Test.needs`."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.cache = self.folder / "caches" / "farrier"
        self.environment = {"XDG_CACHE_HOME": str(self.cache.parent), "TERM": "xterm", "NO_COLOR": "",
                            "PATH": f"{COMPILER.parent}{os.pathsep}{os.environ['PATH']}"}

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def call(self, *command: str | Path, stdin: str = "", environment: Mapping[str, str] = {}) -> Result:
        return execute(command, self.folder, stdin.encode(), {**self.environment, **environment})

    def shell(self, line: str) -> Result:
        return self.call("bash", "-c", line)

    def output_of(self, *command: str | Path, stdin: str = "", environment: Mapping[str, str] = {}) -> str:
        """The command must succeed."""
        result = self.call(*command, stdin=stdin, environment=environment)
        self.assertEqual(result.returncode, 0, f"{shlex.join(map(str, command))}\n{text(result.stderr)}")
        return text(result.stdout)

    def build(self, name: str, source: str, *flags: str) -> Path:
        """Gives the executable."""
        self.write(name, source)
        executable = self.folder / f"{name}.exe"
        self.output_of("farrier", "build", name, "-o", executable, *flags)
        return executable

    def start(self, command: Sequence[str | Path], stream: int = subprocess.PIPE) -> subprocess.Popen[bytes]:
        """The process is ended with the test."""
        process = self.enterContext(subprocess.Popen(command, cwd=self.folder, stdin=stream, stdout=stream,
                                                     stderr=stream, env={**os.environ, **self.environment}))
        self.addCleanup(process.kill)
        return process

    def start_on_terminal(self, *command: str | Path) -> int:
        """Gives the descriptor of the user's side."""
        user, program = pty.openpty()
        self.addCleanup(os.close, user)
        self.start(command, program)
        os.close(program)
        return user

    def read_until(self, descriptor: int, awaited: str) -> str:
        seen = b""
        while awaited not in text(seen):
            self.assertTrue(select.select([descriptor], [], [], TIMEOUT_SECONDS)[0], f"only {seen!r} came")
            block = os.read(descriptor, 4096)
            self.assertTrue(block, f"it ended after {seen!r}")
            seen += block
        return text(seen)

    def assert_fails(self, result: Result, status: int, cause: str) -> None:
        self.assertEqual(result.returncode, status, text(result.stderr))
        self.assertIn(cause, text(result.stderr))
