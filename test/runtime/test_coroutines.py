"""What coroutines cost in memory, and how they look to the system."""
import shutil

from harness.common import text
from harness.workspace import Workspace

STATUS = """
proc kilobytes {} {
    set file [open /proc/self/status]
    set status [read $file]
    close $file
    regexp {VmRSS:\\s*(\\d+).*VmPTE:\\s*(\\d+)} $status -> resident tables
    expr {$resident + $tables}
}
proc wait {id} { while 1 { yield $id } }
"""


class Coroutines(Workspace):
    def test_a_hundred_thousand_can_wait_and_give_their_pages_back(self) -> None:
        source = STATUS + """
            for {set i 0} {$i < 100000} {incr i} { coroutine c$i wait $i }
            puts "[c99999] [kilobytes]"
            for {set i 0} {$i < 100000} {incr i} { rename c$i {} }
            puts [kilobytes]"""
        last, waiting, afterwards = map(int, self.output_of(self.build("many.tcl", source, "-O0")).split())
        self.assertEqual(last, 99999)
        self.assertLess(waiting, 1_400_000)
        self.assertLess(afterwards, waiting - 350_000)

    def test_deleting_one_frees_what_it_holds(self) -> None:
        source = STATUS + """
            proc hold {} { foreach text [list [string repeat x 100000]] { try { yield } finally { puts $text } } }
            for {set i 0} {$i < 5000} {incr i} { coroutine holder hold }
            puts [kilobytes]"""
        self.assertLess(int(self.output_of(self.build("churn.tcl", source, "-O0"))), 50_000)

    def test_running_out_of_stacks_is_an_error(self) -> None:
        source = """
            proc spawn {} { coroutine c[incr ::count] spawn }
            catch spawn message
            puts $message"""
        executable = self.build("spawn.tcl", source, "-O0")
        self.assertIn("too many nested evaluations", self.output_of(executable))
        self.assertIn("no memory for its stack", text(self.shell(f"ulimit -v 1000000; {executable}").stdout))

    def test_a_backtrace_ends_at_the_bottom_of_the_coroutine(self) -> None:
        if not shutil.which("gdb"):
            self.skipTest("gdb is not installed")
        source = "proc body {} { yield; puts stderr [pid] }\ncoroutine c body\nc"
        trace = text(self.call("gdb", "-batch", "-ex", "break getpid", "-ex", "run", "-ex", "backtrace",
                               self.build("trace.tcl", source, "-O0", "-g")).stdout)
        self.assertRegex(trace, r"(?s) body\(.*bottomOfCoroutine[^\n]*\n$")
