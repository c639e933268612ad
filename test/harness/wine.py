"""Keeps wine's server up while the tests run, since starting it takes seconds."""
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from harness.common import BUILD, RUNNERS

WINDOWS = "x86_64-w64-mingw32"


@contextmanager
def server_if_needed(needs: set[str]) -> Iterator[None]:
    if WINDOWS not in RUNNERS or not needs & {"packs", f"pack-{WINDOWS}"}:
        yield
        return

    def call(*command: str) -> None:
        # What these start stays in the background, and would hold a test's pipes open.
        subprocess.run([*RUNNERS[WINDOWS][:-1], "WINEDLLOVERRIDES=mscoree,mshtml=", *command],
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    (BUILD / "wine").mkdir(exist_ok=True)
    call("wineserver", "--persistent")
    try:
        call("wine", "wineboot")
        yield
    finally:
        call("wineserver", "--kill")
