#!/usr/bin/env python3
"""Checks the given files, or all of the project's, with clang-format, clang-tidy, mypy, flake8 and shellcheck."""
import functools
import hashlib
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCE_FOLDERS = ["codegen", "driver", "frontend", "runtime-lib", "test"]
SHELL_SCRIPTS = [Path("dev"), Path(".ci/run"), Path("driver/share/farrier.bash")]
# A file in here is named by a digest of all that went into a clean run of clang-tidy.
CLEAN_RUNS = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "farrier-lint"

FLAGS = ["-xc++", "-std=c++20", f"-I{ROOT}", f"-I{ROOT}/build/generated", "-w", "-isystem/usr/lib/llvm-19/include",
         '-DFARRIER_VERSION=""', '-DFARRIER_HOST=""']
TARGET_FLAGS = {
    "runtime-lib/platform/windows": ["--target=x86_64-w64-mingw32"],
    "runtime-lib/platform/wasi": ["--target=wasm32-wasi"],
}


def passes(*command: str | Path) -> bool:
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    if result.returncode != 0:
        print(re.sub(r"(?m)^\d+ warnings? generated\.\n", "", result.stdout), end="", flush=True)
    return result.returncode == 0


def by_folder(files: list[Path]) -> list[list[Path]]:
    return [[file for file in files if file.parent == folder] for folder in sorted({file.parent for file in files})]


@functools.cache
def direct_includes(file: Path) -> list[Path]:
    return [Path(name) for name in re.findall(r'(?m)^#\s*\w+[^"\n]*"(.+\.(?:h|def))"', file.read_text())
            if Path(name).exists()]


def with_includes(file: Path) -> list[Path]:
    found = [file]
    for known in found:
        found += [header for header in direct_includes(known) if header not in found]
    return found


def record_of(file: Path) -> Path:
    inputs = [Path(".clang-tidy"), Path(__file__), *with_includes(file)]
    return CLEAN_RUNS / hashlib.sha256(b"\0".join([bytes(file), *map(Path.read_bytes, inputs)])).hexdigest()


def tidy_command(file: Path, folder: Path) -> list[str | Path]:
    return ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy", file, "--", *FLAGS,
            *TARGET_FLAGS.get(str(folder), [])]


def tidy_alone(file: Path) -> bool:
    is_clean = passes(*tidy_command(file, file.parent))
    if is_clean:
        record_of(file).touch()
    return is_clean


def tidy_together(files: list[Path]) -> bool:
    """Most of the time goes to headers, so a folder's files are first tried as one. Only a run alone can fail one."""
    if len(files) < 2:
        return all(map(tidy_alone, files))
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        print(*(f'#include "{file}"' for file in files), sep="\n", file=joined, flush=True)
        result = subprocess.run(tidy_command(Path(joined.name), files[0].parent), capture_output=True)
    if result.returncode == 0:
        for file in files:
            record_of(file).touch()
        return True
    blamed = re.findall(rb"([^/\s]+):\d+:\d+: error", result.stdout)
    suspects = [file for file in files if file.name.encode() in blamed] or files
    return all([*map(tidy_alone, suspects), tidy_together([file for file in files if file not in suspects])])


def check_type_names() -> bool:
    """Two types of one name in a namespace link without a word, and then share each other's templates."""
    homes: dict[tuple[str, str], Path] = {}
    is_clean = True
    for header in sorted(file for folder in SOURCE_FOLDERS for file in Path(folder).rglob("*.h")):
        spaces: list[str] = []
        for line in header.read_text().splitlines():
            if opened := re.fullmatch(r"namespace ([\w:]+) \{", line):
                spaces.append(opened[1])
            elif line.startswith("} // namespace"):
                spaces.pop()
            elif defined := re.match(r"(?:struct|class|enum class) (\w+)(?: final)? [:{]", line):
                if (first := homes.setdefault(("::".join(spaces), defined[1]), header)) != header:
                    print(f"{header}: {defined[1]} is defined in {first} too")
                    is_clean = False
    return is_clean


def check_cpp(files: list[Path]) -> bool:
    sources = [file for file in files if file.suffix == ".cpp"]
    # A header is checked as a part of any source that includes it.
    covered = {header for source in sources for header in with_includes(source)}
    pending = [file for file in files if (file in sources or file not in covered) and not record_of(file).exists()]
    CLEAN_RUNS.mkdir(parents=True, exist_ok=True)
    is_formatted = passes("clang-format-19", "--dry-run", "--Werror", *files)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return all([is_formatted, check_type_names(), *pool.map(tidy_together, by_folder(pending))])


def check_python(files: list[Path]) -> bool:
    # Folders are checked apart, since several hold a script of the same name.
    groups = by_folder(files)
    mypy = ["env", "MYPYPATH=test", "mypy", "--strict", "--no-error-summary", f"--cache-dir={CLEAN_RUNS / 'mypy'}"]
    return all([passes("flake8", "--max-line-length=120", *files), *(passes(*mypy, *group) for group in groups)])


def check_shell(files: list[Path]) -> bool:
    return passes("shellcheck", *files)


def main() -> int:
    paths = [Path(os.path.relpath(name, ROOT)) for name in sys.argv[1:]] or [*map(Path, SOURCE_FOLDERS), *SHELL_SCRIPTS]
    os.chdir(ROOT)
    files = [file for path in paths for file in (sorted(path.rglob("*")) if path.is_dir() else [path])]
    checks = [
        (check_cpp, [file for file in files if file.suffix in {".cpp", ".h"}]),
        (check_python, [file for file in files if file.suffix == ".py"]),
        (check_shell, [file for file in files if file in SHELL_SCRIPTS]),
    ]
    is_clean = all([check(chosen) for check, chosen in checks if chosen])
    print(f"lint: {sum(len(chosen) for _, chosen in checks)} files, {'no findings' if is_clean else 'see above'}")
    return 0 if is_clean else 1


if __name__ == "__main__":
    sys.exit(main())
