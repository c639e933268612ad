"""Which file a path stands for, in a program that has files built in."""
import shutil
import tempfile
from pathlib import Path

from harness.common import HOST
from harness.targets import WASI, WINDOWS, OnTarget

# Runs each line of its input, and prints the result or the error.
RUN_LINES = """
    set here [file dirname [info script]]
    proc get {path} {set file [open $path]; try {read $file} finally {close $file}}
    proc put {path text {mode w}} {set file [open $path $mode]; puts -nonewline $file $text; close $file}
    proc names {folder {pattern *}} {lsort [glob -nocomplain -tails -directory $folder $pattern]}
    while {[gets stdin line] >= 0} {catch $line result; puts $result}
"""


class BuiltInTree(OnTarget):
    def ship(self, script: str = "bin/main.tcl", source: str = RUN_LINES, *flags: str) -> None:
        """Builds in the folder of the test, and installs the executable as opt/app/tool.exe."""
        self.write("bin/data.txt", "built in")
        self.write("share/words/a.txt", "alpha")
        self.write("share/words/b.txt", "beta")
        built = self.build_for_target(script, source, "--include=bin/data.txt", "--include=share", *flags)
        self.program = self.write("opt/app/tool.exe", "")
        built.replace(self.program)

    def remove_sources(self) -> None:
        for folder in ["bin", "share"]:
            shutil.rmtree(self.folder / folder)

    def check(self, folder: str, expected: dict[str, str], *arguments: str) -> None:
        """Runs the commands that are the keys, in order."""
        printed = self.lines_from(folder, self.program, *arguments, stdin="\n".join(expected))
        self.assertEqual(dict(zip(expected, printed, strict=True)), expected)

    def test_every_command_sees_the_tree(self) -> None:
        self.ship()
        self.remove_sources()
        self.check("elsewhere", {
            "get $here/data.txt": "built in",
            "get [file normalize $here/../share/words/../words/a.txt]": "alpha",
            "get [file dirname [file dirname [file normalize $argv0]]]/share/words/b.txt": "beta",
            "names $here": "data.txt main.tcl",
            "glob -tails -types d -directory $here/../share *": "words",
            "lmap ask {exists isfile isdirectory readable writable size type} {file $ask $here/data.txt}":
                "1 1 0 1 0 8 file",
            "set f [open $here/data.txt]; seek $f -2 end; list [tell $f] [read $f] [eof $f]": "6 in 1",
            "file stat $argv0 a; file stat $here/./main.tcl b; file stat $here/data.txt c;"
            "list [expr {$a(ino) == $b(ino)}] [expr {$a(ino) == $c(ino)}]": "1 0",
            "catch {file delete $here/data.txt}; lindex $errorCode 1": "EROFS",
            "catch {file delete -force $here}; lindex $errorCode 1": "EROFS",
            "catch {file rename $here/data.txt moved}; lindex $errorCode 1": "EROFS",
            "file copy $here/../share share; file copy $here/data.txt .; put data.txt ! a; get data.txt": "built in!",
            "cd $here/../share/words; list [glob *] [get a.txt] [file tail [pwd]]": "{a.txt b.txt} alpha words",
            "cd ../../bin; get data.txt": "built in",
            "file pathtype [info nameofexecutable]": "absolute",
            "file size [info nameofexecutable]": str(self.program.stat().st_size),
        })
        self.assertEqual(self.names_in("elsewhere/share/words"), ["a.txt", "b.txt"])
        self.assertNotIn(bytes(self.folder), self.program.read_bytes())

    def test_the_rest_is_beside_the_executable(self) -> None:
        self.ship()
        self.remove_sources()
        self.write("opt/app/near.txt", "near")
        self.write("opt/share/words/c.txt", "gamma")
        self.write("far.txt", "far")
        self.check("elsewhere", {
            "get $here/near.txt": "near",
            "get [file dirname [file dirname $here]]/far.txt": "far",
            "names $here": "data.txt main.tcl near.txt",
            "names $here/../share/words": "a.txt b.txt c.txt",
            "file mkdir $here/out; put $here/out/new.txt new; cd $here/out; put newer.txt x; glob *":
                "new.txt newer.txt",
            "file rename new.txt ../renamed.txt; file delete newer.txt": "",
            "file tail [file dirname [file nativename $here/renamed.txt]]": "app",
        })
        self.assertEqual(self.names_in("opt/app"), ["near.txt", "out", "renamed.txt", "tool.exe"])
        self.assertEqual(self.names_in("elsewhere"), [])

    def test_a_file_of_the_users_is_never_hidden_or_harmed(self) -> None:
        self.ship("main.tcl", RUN_LINES, "--include=main.tcl")
        self.write("opt/app/bin/data.txt", "the user's")
        self.check("opt/app", {"get bin/data.txt": "the user's", "get $here/bin/data.txt": "built in"})
        for name in ["main.tcl", "log", "cache"]:
            self.write(f"home/{name}", "mine")
        self.check("home", {
            "get main.tcl": "mine",
            "glob *": "cache log main.tcl",
            "get share/words/a.txt": "alpha",
            "put $here/log new; file delete -force $here/cache; get $here/log": "new",
            "file mkdir inner; cd inner; file exists share/words/a.txt": "0",
        })
        self.assertEqual((self.read("home/log"), self.read("home/cache")), (b"mine", b"mine"))

    def test_what_the_program_wrote_wins_in_later_runs(self) -> None:
        self.ship()
        self.remove_sources()
        self.check("first", {
            "put $here/data.txt ! a; get $here/data.txt": "built in!",
            "set words $here/../share/words; put $words/draft new; file rename -force $words/draft $words/a.txt": "",
        })
        self.write("opt/share/words/b.txt", "spoilt")
        (self.folder / "opt").rename(self.folder / "moved")
        self.program = self.folder / "moved/app/tool.exe"
        self.check("second", {
            "get $here/data.txt": "built in!",
            "get $here/../share/words/a.txt": "new",
            "get $here/../share/words/b.txt": "beta",
        })

    def test_files_are_still_found_from_the_folder_of_the_build(self) -> None:
        self.ship()
        self.write("bin/extra.cfg", "extra")
        self.write("bin/data.txt", "edited")
        self.check(".", {
            "get $here/data.txt": "built in",
            "put $here/extra.cfg ! a; put $here/out.txt out; names $here": "data.txt extra.cfg main.tcl out.txt",
            "put share/words/a.txt saved; get $here/../share/words/a.txt": "saved",
        })
        self.assertEqual((self.read("bin/extra.cfg"), self.read("bin/out.txt")), (b"extra!", b"out"))
        (self.folder / "bin/main.tcl").unlink()
        self.write("share/words/c.txt", "")
        self.check(".", {
            "get $here/extra.cfg": "extra!",
            "names $here *.cfg": "extra.cfg",
            "names $here/../share/words": "a.txt b.txt c.txt",
        })

    def test_paths_may_climb_out_of_the_folder_of_the_build(self) -> None:
        self.write("lib/part.txt", "part")
        self.write("src/main.tcl", RUN_LINES)
        self.program = self.folder / "tool.exe"
        self.output_of("env", "-C", "src", "farrier", "build", "main.tcl", "-O0", "--include=../lib",
                       "-o", self.program, f"--target={self.triple}")
        shutil.rmtree(self.folder / "lib")
        self.check("some/where", {"get $here/../lib/part.txt": "part", "cd $here/..; get lib/part.txt": "part"})

    def test_files_with_absolute_paths_keep_them(self) -> None:
        package = Path(self.enterContext(tempfile.TemporaryDirectory()), "system/package")
        package.mkdir(parents=True)
        (package / "core.tcl").write_text("version 1")
        self.ship("bin/main.tcl", RUN_LINES, f"--include={package}")
        shutil.rmtree(package.parent)
        self.check("elsewhere", {
            f"get [file normalize {package}/core.tcl]": "version 1",
            f"names {package.parent}": "package",
            f"cd {package}; get ../package/core.tcl": "version 1",
        })
        package.mkdir(parents=True)
        for name in ["core.tcl", "extra.tcl", "pkgIndex.tcl", "notes.txt"]:
            (package / name).write_text("version 2")
        self.check("elsewhere", {
            f"get {package}/core.tcl": "version 1",
            f"file exists {package}/extra.tcl": "0",
            f"names {package}": "core.tcl notes.txt",
        })
        self.check("elsewhere", {"get [lindex $argv 0]": "version 2"}, f"{package}/core.tcl")

    def test_s2_sees_the_tree(self) -> None:
        self.write("bin/settings.json", '{"level": 3}')
        self.ship("bin/main.s2", """
            print(s2.Buffer.readFile(__FILEDIR + 'data.txt').toString());
            print(s2.json.parseFile(__FILEDIR + 'settings.json').level);
            const words = __FILEDIR + '../share/words';
            print(s2.fs.dirIsAccessible(words), s2.fs.stat(words + '/b.txt').size);
            print(s2.Buffer.readFile(new s2.PathFinder([words], ['.txt']).search('a')).toString());
            s2.fs.chdir(words);
            s2.fs.passthrough('b.txt');
            new s2.Buffer().append('new').writeFile('c.txt');
        """, "--include=bin/settings.json")
        self.remove_sources()
        self.assertEqual(self.lines_from("elsewhere", self.program), ["built in", "3", "true 4", "alpha", "beta"])
        self.assertEqual(self.read("opt/share/words/c.txt"), b"new")

    def test_it_finds_itself_through_the_search_path_without_proc(self) -> None:
        if self.triple != HOST or self.call("chroot", "/", "true").returncode != 0:
            self.skipTest("the root cannot be changed")
        self.ship()
        self.write("opt/app/near.txt", "near")
        printed = self.output_of(shutil.which("chroot") or "", "opt", "tool.exe", environment={"PATH": "/none:app"},
                                 stdin="cd app; list [info nameofexecutable] [get $here/near.txt] [get $here/data.txt]")
        self.assertEqual(printed, "/app/tool.exe near {built in}\n")


class BuiltInTreeOnWindows(BuiltInTree):
    triple = WINDOWS


class BuiltInTreeOnWasi(BuiltInTree):
    triple = WASI
