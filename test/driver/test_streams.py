"""Standard streams that are closed, full, non-blocking or replaced."""
import os
import select
import shlex
import socket
import subprocess
import termios
import time
from pathlib import Path

from harness.common import TIMEOUT_SECONDS, text
from harness.targets import WASI, WINDOWS, OnTarget

COUNT = 100_000
COUNTING = {
    "count.tcl": f"for {{set i 0}} {{$i < {COUNT}}} {{incr i}} {{puts $i}}",
    "count.s2": f"for (var i = 0; i < {COUNT}; ++i) print(i);",
}


class Streams(OnTarget):
    closings = [">&-", "2>&-", "<&-", "<&- >&- 2>&-"]

    def command_for(self, name: str, source: str) -> str:
        return shlex.join([*self.runner, str(self.build_for_target(name, source))])

    def start_with(self, program: Path, stdin: int, stdout: int) -> subprocess.Popen[bytes]:
        process = self.enterContext(subprocess.Popen([*self.runner, program], stdin=stdin, stdout=stdout))
        self.addCleanup(process.kill)
        return process

    def test_a_closed_stream_does_not_spoil_a_file(self) -> None:
        command = self.command_for("main.tcl", """
            set file [open kept w+]
            puts $file first; flush $file
            puts out; flush stdout; puts stderr err
            seek $file 0; set input [read stdin]; seek $file 0 end
            puts $file "last$input"
        """)
        for closing in self.closings:
            with self.subTest(closing):
                self.assertEqual(self.shell(f"rm -f kept; {command} {closing}").returncode, 0)
                self.assertEqual(self.read("kept"), b"first\nlast\n")

    def test_a_full_non_blocking_pipe_is_waited_for(self) -> None:
        for name, source in COUNTING.items():
            reading, writing = os.pipe()
            os.set_blocking(writing, False)
            process = self.start_with(self.build_for_target(name, source), subprocess.DEVNULL, writing)
            os.close(writing)
            with open(reading, "rb", buffering=0) as pipe:
                # Small reads keep the pipe full.
                printed = b"".join(iter(lambda: pipe.read(16), b""))
            self.assertEqual(process.wait(), 0)
            self.assertTrue(printed.split() == [b"%d" % i for i in range(COUNT)], name)

    def test_an_empty_non_blocking_pipe_is_waited_for(self) -> None:
        reading, writing = os.pipe()
        os.set_blocking(reading, False)
        program = self.build_for_target("main.tcl", "puts ready; while {[gets stdin line] >= 0} {puts <$line>}")
        process = self.start_with(program, reading, subprocess.PIPE)
        os.close(reading)
        assert process.stdout
        self.read_until(process.stdout.fileno(), "ready")
        for number in range(20):
            os.write(writing, b"%d\n" % number)
            self.read_until(process.stdout.fileno(), f"<{number}>")
        os.close(writing)
        self.assertEqual(process.wait(), 0)

    def test_a_failure_to_write_can_be_caught(self) -> None:
        command = self.command_for("main.tcl", """
            puts -nonewline lost
            puts stderr [catch {flush stdout} message]$message
            puts stderr [catch {puts [string repeat x 100000]} message]$message
        """)
        result = self.shell(f"{command} >/dev/full")
        self.assertEqual((result.returncode, text(result.stderr).splitlines()), (0, [
            '1error flushing "stdout": no space left on device', '1error writing "stdout": no space left on device']))

    def test_a_reader_that_leaves_ends_the_program_quietly_with_its_files_whole(self) -> None:
        command = self.command_for("main.tcl", "puts [open log w] begun; while 1 {puts [string repeat 1 70000]}")
        result = self.shell(f"{command} | head -c 1")
        self.assertEqual((result.stdout, result.stderr, self.read("log")), (b"1", b"", b"begun\n"))

    def test_the_next_file_takes_the_place_of_a_closed_channel(self) -> None:
        self.write("input", "typed\n")
        program = self.build_for_target("main.tcl", """
            puts before
            foreach channel {stderr stdout stdin} {close $channel}
            set names [list [open input] [open output w] [open errors w]]
            puts "$names [gets stdin]"
            puts stderr warned
            error stopped
        """)
        result = self.run_in(".", program)
        self.assertEqual((result.returncode, result.stdout, result.stderr), (1, b"before\n", b""))
        self.assertEqual(self.read("output"), b"stdin stdout stderr typed\n")
        self.assertRegex(text(self.read("errors")), r"^warned\nmain.tcl:\d+:\d+: error: stopped")

    def test_a_terminal_gives_text_beyond_ascii(self) -> None:
        program = self.build_for_target("main.tcl", """
            puts ready; puts [binary encode hex [encoding convertto utf-8 [gets stdin]]].""")
        terminal = self.start_on_terminal(*self.runner, program)
        self.read_until(terminal, "ready")
        while self.triple == WINDOWS and termios.tcgetattr(terminal)[3] & termios.ICANON:
            time.sleep(0.01)  # wine takes the terminal over only when the program begins to read
        os.write(terminal, "é日x\r".encode())
        self.assertIn("é日x".encode().hex(), self.read_until(terminal, "78."))


class StreamsOnLinux(OnTarget):
    def test_a_rare_error_keeps_its_name(self) -> None:
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(str(self.folder / "socket"))
        program = self.build_for_target("main.tcl", "catch {open socket}; puts $errorCode")
        self.assertEqual(self.lines_from(".", program), ["POSIX ENXIO {no such device or address}"])

    def test_closing_standard_output_ends_the_readers_input(self) -> None:
        process = self.start([self.build_for_target("main.tcl", "puts last; close stdout; gets stdin")])
        assert process.stdout
        self.read_until(process.stdout.fileno(), "last\n")
        self.assertTrue(select.select([process.stdout], [], [], TIMEOUT_SECONDS)[0])
        self.assertEqual((process.stdout.read(), process.poll()), (b"", None))


class StreamsOnWindows(Streams):
    triple = WINDOWS
    # With two closed, wine's socket to its own server becomes standard output, and it ends whoever writes there.
    closings = [">&-", "2>&-", "<&-"]


class StreamsOnWasi(Streams):
    triple = WASI
