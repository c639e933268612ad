"""Tcl's own library goes only into the programs that can reach it, and serves them with no Tcl on the machine."""
import shutil

from harness.empty_root import in_empty_root
from harness.workspace import Workspace

LIBRARY = "/usr/share/tcltk/tcl8.6"
SIGNS = {"evaluator": b"self-referential recursion", "procedures": b"proc ::safe::interpCreate",
         "packages": b"proc tcltest::cleanupTests", "encodings": b"# Encoding file: shiftjis",
         "locales": b"::msgcat::mcset fr "}


class Reach(Workspace):
    def held(self, source: str) -> list[str]:
        executable = self.build("main.tcl", source, "-O0").read_bytes()
        return [part for part, sign in SIGNS.items() if sign in executable]

    def listed(self, source: str) -> list[str]:
        self.write("main.tcl", source)
        listing = self.output_of("farrier", "check", "--list-files", "main.tcl")
        paths = [line.split()[0] for line in listing.splitlines()]
        return [path.removeprefix(f"{LIBRARY}/") for path in paths if path != "main.tcl"]

    def test_a_program_holds_what_it_can_reach(self) -> None:
        for source, parts in [
            ("puts [clock format 0]; fconfigure stdout -encoding utf-8", []),
            ("array set a {k v}; parray a; tclLog [auto_execok ls]", []),
            ("puts [info procs]", ["evaluator"]),
            ("[lindex $argv 0] a", ["evaluator", "procedures"]),
            ("eval [gets stdin]", ["evaluator", "procedures", "packages"]),
            ("puts [encoding convertto [lindex $argv 0] a]", ["encodings"]),
            ("puts [clock format 0 -locale [lindex $argv 0]]", ["locales"]),
        ]:
            with self.subTest(source):
                self.assertEqual(self.held(source), parts)

    def test_only_the_named_encodings_and_locales_are_built_in(self) -> None:
        self.assertEqual(self.listed("fconfigure stdout -encoding koi8-r; clock format 0 -locale de_AT"),
                         ["encoding/koi8-r.enc", "msgs/de.msg", "msgs/de_at.msg"])
        self.assertIn("encoding/jis0208.enc", self.listed("encoding convertto iso2022-jp a"))
        self.assertEqual(self.listed("encoding names"), ["encoding/"])

    def test_what_the_program_names_is_compiled(self) -> None:
        for source, procedure in [("parray env", "parray"), ("auto_execok ls", "auto_execok"),
                                  ("package require msgcat", "mcpreferences"),
                                  ("interp create c; c eval {package require msgcat}", "mcpreferences")]:
            with self.subTest(source):
                self.write("main.tcl", source)
                core = self.output_of("farrier", "build", "-O0", "main.tcl", "--emit=core")
                self.assertRegex(core, rf"(?m)^function \S*{procedure}")

    def test_a_package_that_only_the_run_names(self) -> None:
        executable = self.build("main.tcl", "package require [lindex $argv 0]; puts [msgcat::mc hello]", "-O0")
        self.assertEqual(self.output_of(*in_empty_root(executable), "msgcat"), "hello\n")

    def test_the_catalogues_of_a_program_are_built_in(self) -> None:
        self.write("msgs/de.msg", "::msgcat::mcset de hello hallo")
        executable = self.build("main.tcl", """package require msgcat; msgcat::mclocale [lindex $argv 0]
            msgcat::mcload [file join [file dirname [info script]] msgs]; puts [msgcat::mc hello]""", "-O0")
        self.assertEqual(self.output_of(*in_empty_root(executable), "de_AT"), "hallo\n")


class Indexes(Workspace):
    def assert_as_tclsh(self, source: str, made: str) -> None:
        self.write("lib/shoe.tcl", "package provide shoe 1.2\nnamespace eval shoe {proc size {} {return 42}}\n")
        executable = self.build("main.tcl", source, "-O0")
        results = []
        for command in [str(executable)], ["tclsh", "main.tcl"]:
            results.append((self.output_of(*command), self.read(made)))
            (self.folder / made).unlink()
        self.assertEqual(results[0], results[1])
        self.assertIn("42", results[0][0])

    def test_pkg_mkindex(self) -> None:
        self.assert_as_tclsh("""lappend auto_path [file join [pwd] lib]; puts [catch {package require shoe}]
            pkg_mkIndex lib; puts [package require shoe]; puts [shoe::size]""", "lib/pkgIndex.tcl")

    def test_auto_mkindex(self) -> None:
        self.assert_as_tclsh("auto_mkindex lib; lappend auto_path [file join [pwd] lib]; puts [shoe::size]",
                             "lib/tclIndex")


class Applications(Workspace):
    def assert_as_tclsh(self, name: str, *arguments: str) -> None:
        """The arguments must have it write the file `result`."""
        script = shutil.which(name)
        assert script is not None, f"tcllib's {name} is not installed"
        self.output_of("farrier", "build", "-O0", script, "-o", name)
        report = self.output_of("tclsh", script, *arguments)
        written = self.read("result")
        (self.folder / "result").unlink()
        self.assertEqual(self.output_of(*in_empty_root(self.folder / name), *arguments), report)
        self.assertEqual(self.read("result"), written)

    def test_dtplite(self) -> None:
        self.write("page.man", """[manpage_begin shoe n 1.2][titledesc {Sizes of shoes}][description]
            [list_begin definitions][call [cmd size] [arg foot]] Gives the [emph size].[list_end][manpage_end]""")
        for form in "html", "text":
            with self.subTest(form):
                self.assert_as_tclsh("dtplite", "-o", "result", form, "page.man")

    def test_pt(self) -> None:
        self.write("sum.peg", "PEG sum (Sum)\nSum <- Number ('+' Number)* ;\nleaf: Number <- [0-9]+ ;\nEND;\n")
        self.assert_as_tclsh("pt", "generate", "oo", "-class", "sum", "-user", "me", "result", "peg", "sum.peg")
