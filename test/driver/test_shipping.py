"""A program's packages and files go into its executable, and the build says what does not."""
import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from harness.common import ROOT, text
from harness.empty_root import in_empty_root
from harness.workspace import Workspace

HERE = "[file dirname [info script]]"


class Shipping(Workspace):
    def write_package(self, folder: str, name: str, version: str, code: str = "") -> None:
        """Loading it prints its folder."""
        self.write(f"{folder}/pkgIndex.tcl",
                   f"package ifneeded {name} {version} [list source [file join $dir {name}.tcl]]")
        self.write(f"{folder}/{name}.tcl", f"package provide {name} {version}\nputs {{{folder}}}\n{code}")

    def ship(self, name: str, source: str, *flags: str, environment: Mapping[str, str] = {}) -> Path:
        """Builds without a warning, into a folder of its own."""
        self.write(name, source)
        executable = self.folder / "shipped/program"
        executable.parent.mkdir(exist_ok=True)
        built = self.call("farrier", "build", "-O0", name, "-o", executable, *flags, environment=environment)
        self.assertEqual((built.returncode, text(built.stderr)), (0, ""))
        return executable

    def alone(self, executable: Path, *arguments: str) -> str:
        return self.output_of(*in_empty_root(executable), *arguments)

    def assert_as_tclsh(self, source: str, *arguments: str) -> None:
        executable = self.ship("app/main.tcl", source)
        expected = self.output_of("tclsh", "app/main.tcl", *arguments)
        self.assertTrue(expected)
        self.assertEqual(self.alone(executable, *arguments), expected)

    def listed(self, name: str, source: str, *flags: str) -> list[str]:
        self.write(name, source)
        report = self.output_of("farrier", "check", "--list-files", name, *flags)
        return [line.split()[0] for line in report.splitlines()]

    def warnings(self, name: str, source: str, *flags: str) -> str:
        """They must not refuse the build."""
        self.write(name, source)
        result = self.call("farrier", "check", "--werror", name, *flags)
        self.assertEqual(result.returncode, 0, text(result.stderr))
        return text(result.stderr)


class Paths(Shipping):
    def test_the_usual_ways_to_a_file(self) -> None:
        self.write("app/lib/a.tcl", "puts a")
        for source in [
            f"set here {HERE}; source $here/lib/a.tcl",
            "source [file join [file dirname [file normalize $argv0]] .. app lib a.tcl]",
            f"namespace eval app {{variable home {HERE}}}\n"
            "proc app::start {} {variable home; source $home/lib/a.tcl}",
            f"set ::config(root) [file join [pwd] {HERE}]\n"
            "proc f {} {global config; source $config(root)/lib/a.tcl}",
            "proc use {name} {uplevel #0 [list source $::top/lib/$name.tcl]}\n"
            f"set top {HERE}; proc main {{}} {{use a}}",
            f"foreach {{folder name}} {{lib a}} {{source [format %s/%s/%s.tcl {HERE} $folder $name]}}",
            f"foreach path [lsort [glob -directory {HERE} lib/*.tcl]] {{source $path}}",
            f"apply {{{{dir}} {{source -encoding utf-8 $dir/lib/a.tcl}}}} {HERE}",
            f"cd {HERE}; source lib/a.tcl",
            f"if {{$argc}} {{set name a}} else {{set name b}}; switch x x {{source {HERE}/lib/$name.tcl}}",
        ]:
            with self.subTest(source):
                self.assertEqual(self.listed("app/main.tcl", source), ["app/lib/a.tcl", "app/main.tcl"])
                self.assertEqual(self.warnings("app/main.tcl", source), "")

    def test_each_file_runs_in_the_frame_that_loads_it(self) -> None:
        self.write("app/part.tcl", "set found [namespace current]; proc where {} {namespace current}")
        self.assert_as_tclsh(f"""set path {HERE}/part.tcl
            namespace eval inner {{source $::path; proc load {{}} {{source $::path; return $found}}}}
            puts "[info exists found] [inner::load] [inner::where]"
            source $path
            puts "$found [where]\"""")

    def test_a_file_of_the_users_is_not_hidden(self) -> None:
        for name, main, part in [
            ("main.tcl", "set word none; source part.tcl; puts $word", "set word @"),
            ("main.clv", "source part.clv; eval $argv; puts $word", "set word @"),
            ("main.s2", "print(import('part.s2'));", "'@';"),
            ("main.whcl", 'whcl install-api Script; eval -> [new whcl.Script -f "part.whcl"]; echo $word',
             "decl word @"),
        ]:
            with self.subTest(name):
                self.write(name.replace("main", "part"), part.replace("@", "built"))
                executable = self.ship(name, main)
                self.assertEqual(self.alone(executable), "built\n")
                self.write(name.replace("main", "user/part"), part.replace("@", "users"))
                self.assertEqual(text(self.shell(f"cd user && {executable}").stdout), "users\n")

    def test_a_module_that_whcl_or_s2_has_rewritten(self) -> None:
        for name, main in {
            "main.s2": "new s2.Buffer().append('print(2);').writeFile('part.s2'); import('part.s2');",
            "main.whcl": """whcl install-api Script; decl text [new whcl.Buffer]; text.append "echo 2"
                text.write-file "part.whcl"; eval -> [new whcl.Script -f "part.whcl"]""",
        }.items():
            with self.subTest(name):
                self.write(name.replace("main", "part"), "")
                self.assertEqual(self.alone(self.ship(name, main)), "2\n")

    def test_whcl_and_s2_find_files_beside_their_script(self) -> None:
        self.write("app/data.txt", "data")
        self.write("app/part.s2", "print(s2.Buffer.readFile(__FILEDIR + 'data.txt').takeString());")
        self.write("app/part.whcl", 'echo [[whcl.Buffer.read-file [concat __FILEDIR "data.txt"]].take-string]')
        for name, main in {
            "app/main.s2": "const here = __FILEDIR; import(here + 'part');",
            "app/main.whcl": """whcl install-api Script; decl here __FILEDIR
                eval -> [new whcl.Script -f [concat $here "part.whcl"]]""",
        }.items():
            with self.subTest(name):
                self.assertEqual(self.alone(self.ship(name, main, "--include=app/data.txt")), "data\n")

    def test_a_file_in_another_encoding(self) -> None:
        self.write("app/part.tcl", b"puts [scan \x80 %c]")
        self.assert_as_tclsh(f"source -encoding cp1252 {HERE}/part.tcl; source -encoding iso8859-1 {HERE}/part.tcl")


class Packages(Shipping):
    def test_the_version_is_the_one_that_tclsh_takes(self) -> None:
        versions = {"a/old": "1.2", "a/new": "1.10", "a/beta": "1.11b1", "a/two": "2.0", "b/new": "1.10"}
        for folder, version in versions.items():
            self.write_package(f"app/{folder}", "shoe", version)
        choices = {"shoe": "two", "shoe 1": "new", "-exact shoe 1.2": "old", "shoe 1.11a0-2": "beta"}
        for request, folder in choices.items():
            with self.subTest(request):
                source = f"lappend auto_path {HERE}/a {HERE}/b; puts [package require {request}]"
                self.assert_as_tclsh(source)
                self.assertEqual(self.listed("app/main.tcl", source), [f"app/a/{folder}/shoe.tcl", "app/main.tcl"])

    def test_folders_from_the_command_line_and_the_environment(self) -> None:
        self.write_package("first/shoe", "shoe", "1.0", "package require nail::long")
        self.write_package("second folder", "shoe", "1.0")
        self.write("first/nail/long-2.1.tm", "puts module")
        environment = {"TCLLIBPATH": f"{{{self.folder}/second folder}}"}
        for flags, printed in {("-I", "first"): "first/shoe\nmodule\n", (): "second folder\n"}.items():
            executable = self.ship("main.tcl", "package require shoe", *flags, environment=environment)
            self.assertEqual(self.alone(executable), printed)
        self.assert_fails(self.call("farrier", "check", "main.tcl", "-I", "nowhere"), 1, "cannot search 'nowhere'")

    def test_a_path_that_depends_on_the_run(self) -> None:
        self.write_package("app/old", "shoe", "1.0")
        self.write_package("app/new", "shoe", "2.0")
        for arguments in "", "new":
            self.assert_as_tclsh(f"""lappend auto_path {HERE}/old
                if {{$argc}} {{lappend auto_path {HERE}/new}}
                package require shoe""", *arguments.split())

    def test_a_folder_that_only_the_run_knows_may_hold_a_later_version(self) -> None:
        self.write_package("own", "shoe", "1.0")
        executable = self.ship("main.tcl", f"lappend auto_path {HERE}/own {{*}}$argv; package require shoe")
        self.assertEqual(self.alone(executable), "own\n")
        self.write_package("shipped/later", "shoe", "1.1")
        self.assertEqual(self.output_of(executable, "shipped/later"), "shipped/later\n")

    def test_indexes_that_do_more_than_name_a_file(self) -> None:
        self.write("app/lib/one.tcl", "puts one")
        self.write("app/lib/two.tcl", "puts two; package provide shoe 1")
        for index in [
            "package ifneeded shoe 1 [list source [file join $dir one.tcl]]\\n[list source [file join $dir two.tcl]]",
            "package ifneeded shoe 1 [list apply {dir {foreach f {one two} {source $dir/$f.tcl}}} $dir]",
            "proc load_shoe dir {source $dir/two.tcl}; package ifneeded shoe 1 [list load_shoe $dir]",
            "if {![package vsatisfies [package provide Tcl] 9]} {package ifneeded shoe 1 [list source $dir/two.tcl]}\n"
            "if {[info tclversion] < 9} return\npackage ifneeded shoe 2 {error wrong}",
        ]:
            with self.subTest(index):
                self.write("app/lib/pkgIndex.tcl", index)
                self.assert_as_tclsh(f"lappend auto_path {HERE}/lib; package require shoe")

    def test_a_package_brings_its_parts_and_data_but_not_its_tests(self) -> None:
        self.write_package("app/shoe", "shoe", "1.0", f"""
            namespace eval shoe {{variable home {HERE}}}
            proc shoe::size {{}} {{variable home; source $home/sizes.tcl; gets [open $home/sizes.txt]}}
            if {{[info exists argv0] && $argv0 eq [info script]}} {{source {HERE}/tests.tcl}}""")
        self.write("app/shoe/sizes.tcl", "puts part")
        self.write("app/shoe/sizes.txt", "42")
        self.write("app/shoe/tests.tcl", "")
        source = f"lappend auto_path {HERE}; package require shoe; puts [shoe::size]"
        self.assert_as_tclsh(source)
        self.assertNotIn("app/shoe/tests.tcl", self.listed("app/main.tcl", source))

    def test_a_package_takes_nothing_from_outside_its_folder(self) -> None:
        self.write_package("app/shoe", "shoe", "1.0", "proc read_all {folder} {foreach f [glob $folder/*] {open $f}}")
        self.write("app/private.txt", "")
        source = f"lappend auto_path {HERE}; package require shoe; read_all {HERE}"
        self.assertEqual(self.listed("app/main.tcl", source), ["app/main.tcl", "app/shoe/shoe.tcl"])
        self.assertRegex(self.warnings("app/main.tcl", f"package require fileutil\nfileutil::cat {HERE}/private.txt"),
                         "^app/main.tcl:2:1: warning: .*--include=app/private.txt")

    def test_the_fallbacks_of_tcllib(self) -> None:
        source = "package require sha256; package require struct::stack"
        self.assertEqual(sorted(Path(path).name for path in self.listed("main.tcl", source)),
                         ["main.tcl", "sha256.tcl", "stack.tcl", "stack_oo.tcl", "stack_tcl.tcl"])
        self.assertEqual(self.warnings("main.tcl", source), "")

    def test_an_accelerator_in_c_is_passed_over(self) -> None:
        self.write("app/fast/pkgIndex.tcl", "package ifneeded fast 1 [list load [file join $dir libfast.so]]")
        self.assert_as_tclsh(f"lappend auto_path {HERE}; if {{[catch {{package require fast}}]}} {{puts fallback}}")
        self.assertIn("written in C", self.warnings("app/main.tcl", f"lappend auto_path {HERE}; package require fast"))

    def test_a_command_is_loaded_when_it_is_first_called(self) -> None:
        self.write("app/tclIndex", "# Tcl autoload index file, version 2.0\n" + "".join(
            f"set auto_index({name}) [list source [file join $dir {name}.tcl]]\n" for name in ["named", "computed"]))
        for name in "named", "computed":
            self.write(f"app/{name}.tcl", f"puts loading; proc {name} {{}} {{puts {name}}}")
        self.assert_as_tclsh(f"""lappend auto_path {HERE}; puts first; named; [lindex $argv 0]
            array set a {{k v}}; parray a""", "computed")

    def test_the_module_path(self) -> None:
        self.assert_as_tclsh("""tcl::tm::path remove {*}[tcl::tm::path list]
            tcl::tm::path add /a /b /a; tcl::tm::roots /r; puts [tcl::tm::path list]
            foreach path {/a/below /r} {catch {tcl::tm::path add /c $path} message; puts $message}
            tcl::tm::path remove /b /nowhere; puts [lrange [tcl::tm::path list] end-1 end]""")

    def test_packages_that_were_all_found_leave_the_program_closed(self) -> None:
        self.write_package("lib", "shoe", "1.0", "proc twice n {expr {2 * $n}}")
        self.write("main.tcl", "package require shoe; puts [twice 21]")
        core = self.output_of("farrier", "build", "main.tcl", "-I", "lib", "--emit=core")
        self.assertIn("trustBuiltInFiles", core)

    def test_a_namesake_in_a_package_leaves_a_built_in_command_compiled(self) -> None:
        source = """package require struct::set; package require struct::list; package require struct::graph
            proc probe {} {set x [list [info exists y]]; join $x}
            namespace eval user {namespace import ::struct::set; puts [set union a b]}
            puts "[probe] [struct::set size {a b}] [struct::list reverse {a b}] [struct::graph]\""""
        self.assert_as_tclsh(source)
        core = self.output_of("farrier", "build", "-O0", "app/main.tcl", "--emit=core")
        self.assertNotIn("invoke", core.partition("\nfunction probe(")[2].partition("\nfunction ")[0] or "invoke")


class Example(Shipping):
    def test_the_first_one_of_the_readme(self) -> None:
        shutil.copytree(ROOT / "examples/stock", self.folder / "examples/stock")
        script = "examples/stock/stock.tcl"
        executable = self.ship(script, text(self.read(script)), "--include=examples/stock/items.csv")
        self.assertEqual(self.alone(executable), self.output_of("tclsh", script))


class Warnings(Shipping):
    def test_each_names_its_place_and_its_option(self) -> None:
        self.write("data/words.txt", "")
        for name, source, option in [
            ("main.tcl", f"open {HERE}/data/words.txt", "--include=data/words.txt"),
            ("main.tcl", f"glob -directory {HERE}/data *.txt", "--include=data"),
            ("main.tcl", "open data/[lindex $argv 0]", "--include=data"),
            ("main.tcl", "source [lindex $argv 0]", "--include=PATH"),
            ("main.tcl", "package require nonesuch", "-I FOLDER"),
            ("main.tcl", "package require [lindex $argv 0]", "--include=FOLDER"),
            ("main.s2", "s2.Buffer.readFile(__FILEDIR + 'data/words.txt');", "--include=data/words.txt"),
            ("main.s2", "import(s2.ARGV[0]);", "--include=PATH"),
            ("main.whcl", 'whcl.Buffer.read-file "data/words.txt"', "--include=data/words.txt"),
            ("main.whcl", "whcl install-api Script; new whcl.Script -f whcl.ARGV.0", "--include=PATH"),
        ]:
            with self.subTest(source):
                self.assertRegex(self.warnings(name, "\n" + source), rf"^{name}:2:\d+: warning: .*{option}")
                if option.startswith("--include=data"):
                    self.assertEqual(self.warnings(name, source, option), "")

    def test_none_for_what_is_the_users_or_optional(self) -> None:
        for source in ["open [lindex $argv 0]", "open out.txt w", "open /etc/passwd", "glob -nocomplain *",
                       "catch {package require nonesuch}", "if {[file exists my.rc]} {source my.rc}",
                       "package provide own 1; package require own", "if {$tcl_version < 8.5} {package require dict}"]:
            with self.subTest(source):
                self.assertEqual(self.warnings("main.tcl", source), "")

    def test_the_faults_of_a_package_refuse_no_build(self) -> None:
        self.write_package("lib", "shoe", "1.0", 'proc broken {} {set "a"b}')
        self.assertIn("lib/shoe.tcl:3:", self.warnings("main.tcl", "package require shoe", "-I", "lib"))

    def test_the_list_of_files_gives_reasons(self) -> None:
        self.write_package("lib", "shoe", "1.0")
        self.write("part.tcl", "")
        self.write("words.txt", "")
        self.write("main.tcl", "source part.tcl\npackage require shoe")
        self.assertEqual(self.output_of("farrier", "check", "main.tcl", "-Ilib", "--include=words.txt", "--list-files"),
                         "lib/shoe.tcl  package shoe 1.0, required at main.tcl:2\n"
                         "main.tcl      the main script\n"
                         "part.tcl      sourced at main.tcl:1\n"
                         "words.txt     --include\n")


class Dependencies(Shipping):
    def test_the_cache_sees_a_new_version_and_another_path(self) -> None:
        self.write("main.tcl", "package require shoe")

        def run(path: str) -> str:
            return self.output_of("farrier", "run", "-O0", "main.tcl", environment={"TCLLIBPATH": path})

        self.write_package("lib/one", "shoe", "1.0")
        self.write_package("other", "shoe", "1.0")
        self.assertEqual(run("lib"), "lib/one\n")
        self.write_package("lib/two", "shoe", "2.0")
        self.assertEqual(run("lib"), "lib/two\n")
        self.assertEqual(run("other"), "other\n")

    def test_make_sees_a_new_version_and_a_removed_one(self) -> None:
        self.write("main.tcl", "package require shoe")
        self.write_package("lib/one", "shoe", "1.0")
        self.write("Makefile", "main:\n\tfarrier build -O0 main.tcl -I lib --depfile=main.d\n-include main.d\n")
        self.output_of("make")
        self.assertEqual(self.call("make", "--question").returncode, 0)
        self.write_package("lib/two", "shoe", "2.0")
        later = (self.folder / "main").stat().st_mtime + 1
        os.utime(self.folder / "lib", (later, later))
        self.output_of("make")
        self.assertEqual(self.output_of("./main"), "lib/two\n")
        shutil.rmtree(self.folder / "lib/two")
        self.output_of("make")
        self.assertEqual(self.output_of("./main"), "lib/one\n")

    def test_an_empty_or_relative_cache_setting_means_the_default(self) -> None:
        self.write("main.wb", "print 1;")
        for number, setting in enumerate(["", "relative"]):
            home = self.folder / f"home{number}"
            self.output_of("farrier", "run", "main.wb", environment={"XDG_CACHE_HOME": setting, "HOME": str(home)})
            self.assertTrue(list((home / ".cache/farrier").iterdir()))


class FirstLines(Shipping):
    def test_a_script_with_no_suffix_builds_beside_itself(self) -> None:
        for source in [
            "#! /usr/bin/env tclsh\nputs 1",
            "#!/usr/bin/tclsh8.6 -encoding utf-8\r\nputs 1",
            '#!/bin/sh\n# -*- tcl -*-\n\n# restart \\\nexec "${TCLSH:-tclsh}" "$0" "$@"\nputs 1',
            "#!/usr/local/bin/whclsh\necho 1",
            "#!/usr/bin/env s2sh2\nprint(1);",
            "#!/usr/bin/env -S farrier run --lang=wabbish\nprint 1;",
        ]:
            with self.subTest(source):
                self.write("tool", source)
                self.output_of("farrier", "build", "-O0", "tool")
                self.assertEqual((self.output_of("./tool.out"), self.read("tool")), ("1\n", source.encode()))

    def test_a_shell_script_is_not_taken_for_tcl(self) -> None:
        self.write("tool", '#!/bin/sh\nexec tclsh other.tcl "$@"\n')
        self.assert_fails(self.call("farrier", "build", "tool"), 2, "--lang")
