"""Scripts whose RUN lines are shell commands, usually piping the compiler's output into FileCheck."""
import os
import re
import shlex
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness.common import COMPILER, LLVM_TOOLS, Failed, Test, display_name, execute, text
from harness.programs import find_programs


def check(script: Path) -> None:
    commands = re.findall(r"\bRUN: *(.+)", script.read_text())
    if not commands:
        raise Failed("it has no RUN line")
    environment = {"PATH": os.pathsep.join([str(COMPILER.parent), str(LLVM_TOOLS), os.environ["PATH"]])}
    with tempfile.TemporaryDirectory() as scratch:
        for command in commands:
            line = command.replace("%s", shlex.quote(script.name)).replace("%t", shlex.quote(f"{scratch}/t"))
            result = execute(["bash", "-o", "pipefail", "-c", line], script.parent, environment=environment)
            if result.returncode != 0:
                raise Failed(f"{line}\n{text(result.stderr)}")


def collect(path: Path) -> Iterator[Test]:
    for script in find_programs(path):
        yield Test(display_name(script), partial(check, script))
