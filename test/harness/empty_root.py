"""Runs an executable where it can see nothing but its own folder."""
import functools
import os
import subprocess
from pathlib import Path

AS_ROOT = [] if os.geteuid() == 0 else ["unshare", "--user", "--map-root-user"]
ENVIRONMENT = ["env", f"PATH={os.environ['PATH']}:/usr/sbin"]


@functools.cache
def can_change_root() -> bool:
    return subprocess.run([*ENVIRONMENT, *AS_ROOT, "chroot", "/", "true"], capture_output=True).returncode == 0


def in_empty_root(executable: Path) -> list[str | Path]:
    """The command line. Where the system allows no other root, the executable just runs where it is."""
    if not can_change_root():
        return [executable]
    return [*ENVIRONMENT, *AS_ROOT, "chroot", executable.parent, f"./{executable.name}"]
