"""Warnings by name: the flags, the comments, the documents for tools, and the tables that the checks rest on."""
import json
import random
import re
from typing import Any

from harness.common import ROOT, text
from harness.workspace import Workspace

# The first warning is one that --werror has always refused.
SCRIPT = """proc never {a} {
    expr {1 +}
    string lenght $a
    expr $a + 1
}
"""


class Warnings(Workspace):
    def names(self, *arguments: str, status: int = 0) -> list[str]:
        """Each as `severity name`."""
        result = self.call("farrier", *arguments)
        self.assertEqual(result.returncode, status, text(result.stderr))
        return [" ".join(found) for found in re.findall(r": (warning|error): .*? \[([a-z-]+)\]", text(result.stderr))]

    def test_flags(self) -> None:
        self.write("main.tcl", SCRIPT)
        old, subcommand, braces = "bad-expression", "unknown-subcommand", "unbraced-expr"
        for flags, expected in {
            "": [f"warning {old}", f"warning {subcommand}", f"warning {braces}"],
            "--werror": [f"error {old}", f"warning {subcommand}", f"warning {braces}"],
            f"--werror -Wno-error={old} -Wno-{subcommand},{braces}": [f"warning {old}"],
            f"-Wno-all --werror={braces}": [f"error {braces}"],
            f"-Werror=all -Wno-{old} -W{braces}": [f"error {subcommand}", f"warning {braces}"],
        }.items():
            with self.subTest(flags):
                status = int(any(each.startswith("error") for each in expected))
                self.assertEqual(self.names("check", *flags.split(), "main.tcl", status=status), expected)
        build = ("build", "main.tcl", "--emit=core", f"-Wno-{old}", "--werror")
        self.assertEqual(self.names(*build), [f"warning {subcommand}"])
        self.assertEqual(self.names(*build, f"-W{braces}"), [f"warning {subcommand}", f"warning {braces}"])

    def test_wrong_flags(self) -> None:
        for flag, cause in {
            "-Wno-unbraced-exp": "no warning is named 'unbraced-exp'; did you mean 'unbraced-expr'?",
            "--werror=nothing": "see 'farrier warnings'",
            "--diagnostics-format=xml": "use text, json or sarif",
            "--explain=some": "use --explain or --explain=all",
        }.items():
            self.assert_fails(self.call("farrier", "check", "main.tcl", flag), 2, cause)
        self.assert_fails(self.call("farrier", "check", "main.tcl", "-C", "absent"), 1, "cannot work in 'absent'")

    def test_a_cached_program_is_still_refused(self) -> None:
        self.write("main.tcl", SCRIPT)
        self.output_of("farrier", "run", "-O0", "main.tcl")
        self.names("run", "-O0", "--werror=unknown-subcommand", "main.tcl", status=1)

    def test_comments(self) -> None:
        self.write("main.tcl", "\r\n".join([
            "llength ;# farrier: ignore argument-count",
            "# farrier: ignore bad-value, argument-count -- on purpose",
            "",
            "list \\",
            "    [llength]",
            "llength",
            "# farrier: disable",
            "llength",
            "# farrier: enable argument-count",
            "llength",
            "# farrier: compiles this",
            "# farrier: error argument-count bad-comment argument-cont",
            "llength",
        ]))
        found = self.document("main.tcl", "json")
        self.assertEqual([(each["line"], each["severity"], each["name"]) for each in found], [
            (6, "warning", "argument-count"), (10, "warning", "argument-count"), (12, "error", "bad-comment"),
            (13, "error", "argument-count")])
        self.write("main.s2", "// farrier: ignore undeclared\nprint(a);\nprint(b); /* farrier: ignore */")
        self.assertEqual(self.names("check", "--werror", "main.s2"), [])

    def test_hidden_warnings_do_not_crowd_out_others(self) -> None:
        self.write("main.whcl", "nothing\n" * 60 + "expr 1 +")
        self.assertEqual(self.names("check", "main.whcl", "-Wno-undeclared"), ["warning syntax"])
        self.assertEqual(len(self.names("check", "main.whcl")), 61)
        built = self.call("farrier", "build", "main.whcl", "--emit=core")
        self.assertIn("only the first 50 are shown", text(built.stderr))

    def test_a_part_of_a_program_may_use_the_rest(self) -> None:
        self.write("part.tcl", "proc greet {} {announce $::greeting}")
        self.assertEqual(self.names("check", "part.tcl"), ["warning unknown-command", "warning unset-variable"])
        self.write("main.tcl", "source part.tcl\nproc announce {text} {}\nset greeting hi\ngreet extra")
        self.assertEqual(self.names("check", "part.tcl"), [])
        self.assertEqual(self.names("check", "main.tcl"), ["warning argument-count"])

    def test_a_module_of_s2_may_use_the_variables_of_its_host(self) -> None:
        self.write("module.s2", "return {greet: proc() { print(greeting) }};")
        self.assertEqual(self.names("check", "module.s2"), [])
        self.assertEqual(self.names("build", "module.s2", "--emit=core"), ["warning undeclared"])

    def document(self, name: str, form: str, *others: str) -> Any:
        result = self.call("farrier", "check", name, *others, f"--diagnostics-format={form}")
        self.assertEqual(result.stderr, b"")
        return json.loads(result.stdout)

    def test_json(self) -> None:
        self.write("a.tcl", "puts é[string lenght x]")
        self.write("b.wb", "var x;\nprint x;")
        self.write("c.tcl", b"string \xff\x01")
        first, second, *latin, absent = self.document("a.tcl", "json", "b.wb", "c.tcl", "absent.s2")
        self.assertEqual(first, {
            "file": "a.tcl", "line": 1, "column": 15, "endLine": 1, "endColumn": 21, "severity": "warning",
            "name": "unknown-subcommand", "replacement": "length",
            "message": "\"string\" has no subcommand \"lenght\"; did you mean 'length'?"})
        self.assertEqual((second["name"], second["notes"][0]["line"]), ("unset-variable", 1))
        self.assertEqual({each["name"] for each in latin}, {"encoding", "unknown-subcommand"})
        self.assertEqual(absent, {"severity": "error", "message": "cannot read 'absent.s2': no such file or directory"})
        self.write("good.tcl", "puts hi")
        ran = self.call("farrier", "run", "-O0", "--diagnostics-format=json", "good.tcl")
        self.assertEqual((ran.stdout, json.loads(ran.stderr)), (b"hi\n", []))

    def test_sarif(self) -> None:
        self.write("my tool.tcl", "expr $argc + 1")
        log = self.document("my tool.tcl", "sarif")
        (run,) = log["runs"]
        (result,) = run["results"]
        self.assertEqual((log["version"], result["ruleId"], result["level"]), ("2.1.0", "unbraced-expr", "warning"))
        self.assertIn("unbraced-expr", [rule["id"] for rule in run["tool"]["driver"]["rules"]])
        region = {"startLine": 1, "startColumn": 6, "endLine": 1, "endColumn": 15}
        self.assertEqual(result["locations"], [
            {"physicalLocation": {"artifactLocation": {"uri": "my%20tool.tcl"}, "region": region}}])
        self.assertEqual(result["fixes"][0]["artifactChanges"][0]["replacements"], [
            {"deletedRegion": region, "insertedContent": {"text": "{$argc + 1}"}}])

    def test_every_warning_is_documented_and_can_be_had(self) -> None:
        self.write("odd.whcl", b'echo "\xe9"\n# farrier: ignore nothing\nbreak\necho \xe2\x80\x9ca')
        self.write("odd.tcl", "exec ls\nopen [lindex $argv 0]\npackage require absent")
        scripts = ["odd.whcl", *map(str, (ROOT / "test/ir/check").iterdir())]
        seen = {each.get("name") for each in self.document(scripts[0], "json", *scripts[1:])}
        built = self.call("farrier", "build", "odd.tcl", "--target=wasm", "--emit=core", "--diagnostics-format=json")
        seen |= {each.get("name") for each in json.loads(built.stderr)}
        manual = (ROOT / "docs/checking.md").read_text()
        for line in self.output_of("farrier", "warnings").splitlines():
            self.assertIn(line.split()[0], seen)
            self.assertIn(f"| `{line.split()[0]}` |", manual)


class Tables(Workspace):
    """What the checks believe of the built-in commands and methods is what the runtime does."""

    def test_tcl_subcommands(self) -> None:
        subcommands: dict[str, set[str]] = {}
        usages = (ROOT / "frontend/cloverfield/check/usages.def").read_text()
        for name in re.findall(r'FARRIER_USAGE\("([^"]+)"', usages):
            while " " in name:
                name, last = name.rsplit(" ", 1)
                subcommands.setdefault(name, set()).add(last)
        self.write("main.tcl", "foreach command $argv {catch {{*}$command ?} message; puts $message}")
        messages = self.output_of("farrier", "run", "-O0", "main.tcl", *subcommands).splitlines()
        for (command, names), message in zip(subcommands.items(), messages, strict=True):
            listed = set(re.findall(r"\w+", message.partition("must be")[2])) - {"or", "an", "integer"}
            self.assertEqual(names - {"children"}, listed - {"children"}, command)

    def test_random_patterns_and_formats(self) -> None:
        """Whatever gets a warning fails in tclsh, and nearly all that fails gets one."""
        chance = random.Random(1)
        of_patterns = [*"ab()[]*+?|^$-.,:12{}\\", *r"\d \1 {1} {2,1} (?: (?= [:alpha:] [^ \m \b (?i) \x41 \(".split()]

        def word(pieces: list[str]) -> str:
            value = "".join(chance.choices(pieces, k=chance.randint(1, 6)))
            return '"' + re.sub(r'[\\"$\[\]{}]', r"\\\g<0>", value) + '"'

        lines = [f"regexp -- {word(of_patterns)} x" for _ in range(600)]
        for command, argument in [("format", " 1"), ("scan 1", " v"), ("binary format", " 1")] * 100:
            lines.append(f"{command} {word(list('%%%dsc*$12.l-[]^ xa@u'))}{argument * chance.randint(0, 2)}")
        self.write("main.tcl", "\n".join(lines))
        outcomes = self.output_of("tclsh", stdin="".join(f"puts [catch {{{line}}}]\n" for line in lines)).split()
        failing = {line for line, outcome in zip(lines, outcomes, strict=True) if outcome == "1"}
        found = json.loads(self.output_of("farrier", "check", "main.tcl", "--diagnostics-format=json"))
        warned = {lines[each["line"] - 1] for each in found}
        self.assertEqual(warned - failing, set())
        self.assertGreater(len(warned), 0.95 * len(failing))

    def test_methods_of_whcl_and_s2(self) -> None:
        scripts = {
            "whcl": ("whcl install-api fs json math ob os time",
                     "foreach -props k v {} {{ if [info is-function $v] {{echo '{}' $k}} }}", "whcl.prototypes.{}"),
            "s2": ("", "foreach({} => k, v) typeinfo(isfunction v) && print('{}', k);", "{}.prototype"),
        }
        table = re.sub(r'"\s+"', "", (ROOT / "frontend/check/library.cpp").read_text())
        for language, (start, listing, prototype) in scripts.items():
            rows = dict(re.findall(rf'{{"{language}",\s*"([^"]+)",\s*"([^"]+)"}}', table))
            literals = {"object": "{}", "array": "[]", "string": "''"}
            holders = {owner: prototype.format(literals[owner] if language == "s2" else owner.title())
                       if owner in literals else owner for owner in rows}
            self.write(f"main.{language}", "\n".join([start, *(listing.format(holders[each], each) for each in rows)]))
            listed = self.output_of("farrier", "run", "-O0", f"main.{language}").splitlines()
            believed = [f"{owner} {name.split('/')[0]}" for owner in rows for name in rows[owner].split()]
            self.assertEqual(sorted(believed), sorted(each for each in listed if "operator" not in each))
