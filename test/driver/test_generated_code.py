"""Procedures that a Tcl program puts together as it loads are compiled, by a trial run that can touch nothing."""
from harness.workspace import Workspace

PREPARE = "farrier::rt::evaluator::prepare"
GENERATED = """
regsub -all N {expr {$x * N + N}} 7 body
proc scale {x} $body
"""


class GeneratedCode(Workspace):
    def assert_native(self, printed: str, source: str, *flags: str) -> None:
        executable = self.build("main.tcl", source, "-g", "-O0", *flags)
        output = self.output_of("gdb", "-batch", "-ex", f"break {PREPARE}", "-ex", "run", executable)
        self.assertIn(printed, output)
        self.assertNotIn("Breakpoint 1,", output)

    def test_a_body_and_a_definition_from_a_package(self) -> None:
        self.write("lib/maker/pkgIndex.tcl", "package ifneeded maker 1 [list source [file join $dir maker.tcl]]")
        self.write("lib/maker/maker.tcl", """package provide maker 1
            proc accessor {name} {
                eval [string map [list NAME $name] {
                    proc ::NAME {record} { foreach {key value} $record { if {$key eq "NAME"} { return $value } } }
                }]
            }""")
        self.assert_native("found 42", "package require maker; accessor size" + GENERATED +
                           'puts "found [scale [size {size 5}]]"', "-I", "lib")

    def test_the_trial_changes_no_file(self) -> None:
        kept = self.write("kept.txt", "kept")
        source = """
            catch {close [open made.txt w]}
            catch {file delete kept.txt}
            catch {file mkdir folder}
            catch {exec touch touched.txt}
            catch {[interp create] eval {close [open child.txt w]}}""" + GENERATED
        before = {path.name for path in kept.parent.iterdir()}
        self.build("main.tcl", source, "-O0")
        after = {path.name for path in kept.parent.iterdir()}
        self.assertLessEqual(before, after)
        self.assertFalse(after & {"made.txt", "folder", "touched.txt", "child.txt"})

    def test_the_trial_gets_past_what_would_never_end(self) -> None:
        self.assert_native("found 42", """
            while {![file isdirectory .]} {}
            while {[clock seconds] == 0} {}
            if {[pid] == 0} { vwait forever; exit 1 }""" + GENERATED + 'puts "found [scale 5]"')
