"""What other programs get from a script that starts them, and what it learns of them."""
from harness.common import text
from harness.targets import WASI, WINDOWS, OnTarget
from harness.workspace import Workspace


class OnLinux(Workspace):
    def lines_of(self, source: str, name: str = "main.tcl") -> list[str]:
        return self.output_of(self.build(name, source, "-O0")).splitlines()

    def test_a_child_gets_only_its_three_streams(self) -> None:
        lines = self.lines_of("""
            set held [list [open log w] [file tempfile] {*}[chan pipe] [open |cat r+]]
            set server [socket -server {lappend accepted} -myaddr 127.0.0.1 0]
            lappend held [socket 127.0.0.1 [lindex [fconfigure $server -sockname] 2]]
            vwait accepted
            set child [open |cat r+]
            puts $child started; flush $child; gets $child
            puts [glob -tails -directory /proc/[pid $child]/fd *]
        """)
        self.assertEqual(lines, ["0 1 2"])

    def test_a_signal_is_named(self) -> None:
        lines = self.lines_of("""
            puts [catch {exec sh -c {kill -TERM $$}} message]:$message:[lreplace $errorCode 1 1]
            catch {exec yes | head -1} message
            puts [split $message \\n]
        """)
        self.assertEqual(lines, ["1:child killed: software termination signal:"
                                 "CHILDKILLED SIGTERM {software termination signal}",
                                 "y {child killed: write on pipe with no readers}"])

    def test_no_shell_reads_a_file_or_an_argument(self) -> None:
        self.write("no-header", "echo ran\n").chmod(0o755)
        lines = self.lines_of(r"""
            puts [exec printf %s/ {$(touch made)} * {a b} {}]
            puts [file exists made]
            catch {exec ./no-header} message; puts $message
            catch {exec echo a\0b} message; puts $message
        """)
        self.assertEqual(lines, ["$(touch made)/*/a b//", "0", 'couldn\'t execute "./no-header": exec format error',
                                 'couldn\'t execute "echo": invalid argument'])

    def test_output_and_errors_can_swap_places(self) -> None:
        result = self.call(self.build("main.tcl", "exec sh -c {echo out; echo err >&2} >@ stderr 2>@ stdout", "-O0"))
        self.assertEqual((result.stdout, result.stderr), (b"err\n", b"out\n"))

    def test_background_jobs_leave_no_zombies(self) -> None:
        lines = self.lines_of("""
            set job [exec true &]
            for {set tries 0} {$tries < 3000 && [file exists /proc/$job]} {incr tries} {exec sleep 0.01}
            puts [file exists /proc/$job]
        """)
        self.assertEqual(lines, ["0"])

    def test_a_program_is_found_by_the_scripts_own_path_and_folder(self) -> None:
        self.write("tools/greet", '#!/bin/sh\necho "$GREETING from ${PWD##*/}"\n').chmod(0o755)
        lines = self.lines_of("""
            set here [file dirname [file normalize [info script]]]
            set env(GREETING) hello
            cd $here/tools
            puts [exec $here/tools/greet]
            set env(PATH) [file nativename $here/tools]
            puts [exec greet]
            puts [file tail [lindex [auto_execok greet] 0]]
        """)
        self.assertEqual(lines, ["hello from tools", "hello from tools", "greet"])

    def test_cloverfield_passes_its_own_words(self) -> None:
        lines = self.lines_of("""
            set words (a "b c")  # two arguments
            puts [exec printf /%s/ {*}$words $&words]
            set env(WORDS) ($&words d)
            puts [exec printenv WORDS]
            after idle (set done "#fff")
            vwait done
            puts $done
        """, "main.clv")
        self.assertEqual(lines, ['/a//b c//a {b c}/', '{a {b c}} d', "#fff"])


class OnWindows(OnTarget):
    triple = WINDOWS

    def test_a_batch_file_acts_on_none_of_its_arguments(self) -> None:
        self.write("relay.bat", "@main.tcl.exe --show %*\r\n")
        program = self.build_for_target("main.tcl", """
            if {[lindex $argv 0] eq "--show"} {puts [lrange $argv 1 end]; exit}
            foreach word {plain {a b} {a&echo.>made} {a|b} {(x)} a^b {} a,b=c !PATH!} {
                puts [expr {[exec relay $word last] eq [list $word last]}]
            }
            puts [file exists made]
            puts [catch {exec relay "a\\necho.>made"} message]:$message
        """)
        self.assertEqual(self.lines_from(".", program),
                         [*"111111111", "0", '1:couldn\'t execute "relay": invalid argument'])

    def test_marks_are_attributes(self) -> None:
        program = self.build_for_target("main.tcl", """
            close [open plain w]
            puts [dict keys [file attributes plain]]
            file attributes plain -readonly 1
            puts "[file attributes plain -readonly] [file writable plain] [glob -types readonly PLA*]"
            puts [expr {"C:/" in [file volumes]}]
        """)
        self.assertEqual(self.lines_from("work", program),
                         ["-archive -hidden -longname -readonly -shortname -system", "1 0 plain", "1"])


NOT_FOR_WASI = """
    puts [catch {exec true} message]:$message
    puts [catch {open |true} message]:$message
    puts [catch {socket 127.0.0.1 1} message]:$message
    after 1 {set done timer}; vwait done; puts $done
"""


class WarningsForWasi(Workspace):
    def test_only_that_target_is_warned_and_the_build_passes(self) -> None:
        self.write("main.tcl", NOT_FOR_WASI)
        warned = self.call("farrier", "build", "main.tcl", "--target=wasm", "--emit=core", "--werror")
        self.assertEqual(warned.returncode, 0)
        for line, command in enumerate(["exec", "open", "socket"], 2):
            self.assertRegex(text(warned.stderr), rf'main.tcl:{line}:\d+: warning: "{command}" will fail')
        self.assertEqual(self.call("farrier", "check", "main.tcl").stderr, b"")


class OnWasi(OnTarget):
    triple = WASI

    def test_what_it_lacks_can_be_caught(self) -> None:
        self.assertEqual(self.lines_from(".", self.build_for_target("main.tcl", NOT_FOR_WASI)),
                         [*['1:couldn\'t execute "true": operation not supported'] * 2,
                          "1:couldn't open socket: operation not supported", "timer"])
