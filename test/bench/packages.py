"""How long Tcl that others wrote takes to build, cold and after an edit."""

import os
import shutil
import statistics
from dataclasses import dataclass
from pathlib import Path

from measure import Failure, run
from subjects import Compiler
from table import milliseconds, print_table, ratio

MODULES = ["markdown/markdown", "struct/matrix", "math/linalg", "yaml/yaml", "struct/tree_tcl", "textutil/adjust"]
C_FUNCTIONS = 400
C_FUNCTION = """long count{n}(const long *values, long length) {{
    long found = 0;
    for (long i = 0; i < length; ++i) {{
        if (values[i] > {n}) {{
            found += weigh(values[i] / {divisor});
        }} else if (values[i] < 0) {{
            found ^= values[i];
        }}
    }}
    return found + weigh(length);
}}
"""
USES_PACKAGES = """package require yaml
package require Markdown
puts [Markdown::convert [dict get [yaml::yaml2dict "title: a *note*"] title]]
"""


@dataclass(frozen=True)
class PackageBuilds:
    compiler: Compiler
    scratch: Path

    def _cpu_seconds(self, text: str, cache: str) -> float:
        source = self.scratch / "main.tcl"
        source.write_text(text)
        command = self.compiler.build_command(source, self.scratch / "main", f"--depfile={self.scratch / 'main.d'}")
        return run(["env", f"XDG_CACHE_HOME={cache}", *command]).cpu_seconds

    def _lines_built(self) -> int:
        paths = {Path(word) for word in (self.scratch / "main.d").read_text().split()}
        return sum(path.read_bytes().count(b"\n") for path in paths
                   if path.suffix == ".tcl" and path.name != "pkgIndex.tcl")

    def _clang_seconds_a_line(self) -> float:
        text = "long weigh(long);\n" + "".join(C_FUNCTION.format(n=n, divisor=n % 13 + 3) for n in range(C_FUNCTIONS))
        source = self.scratch / "peer.c"
        source.write_text(text)
        return run(["clang-19", "-O2", "-c", source, "-o", self.scratch / "peer.o"]).cpu_seconds / text.count("\n")

    def print_modules(self) -> None:
        tcllib = max(Path("/usr/share/tcltk").glob("tcllib*"), default=None)
        if tcllib is None:
            raise Failure("tcllib is not installed")
        unit = self._clang_seconds_a_line()
        rows = [["Module of tcllib", "Lines, with its packages", "CPU time", "For a line, over clang -O2's"]]
        ratios = []
        for module in MODULES:
            # The computed command keeps every procedure callable.
            seconds = self._cpu_seconds(f"source {tcllib}/{module}.tcl\n{{*}}$argv\n", os.devnull)
            lines = self._lines_built()
            ratios.append(seconds / lines / unit)
            rows.append([module, f"{lines:,}", milliseconds(seconds), ratio(ratios[-1])])
        rows.append(["Geometric mean", "", "", ratio(statistics.geometric_mean(ratios))])
        print_table("Cold builds of real code", rows)

    def print_edit(self) -> None:
        cache = self.scratch / "cache"
        shutil.rmtree(cache, ignore_errors=True)
        cold = self._cpu_seconds(USES_PACKAGES, str(cache))
        warm = self._cpu_seconds(USES_PACKAGES + "proc sign {} { puts done }\nsign\n", str(cache))
        print_table("A script that requires yaml and Markdown (CPU)",
                    [["Cold", "After an edit", "Ratio"], [milliseconds(cold), milliseconds(warm), ratio(warm / cold)]])
