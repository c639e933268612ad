"""What channels do that a program cannot show by itself: at its end, on a terminal, and with vast input."""
import gzip
import os
import pty
import select
import termios
import zlib

from harness.common import TIMEOUT_SECONDS
from harness.workspace import Workspace


class Channels(Workspace):
    def test_transforms_and_scripts_are_finished_at_exit(self) -> None:
        program = self.build("exit.tcl", """
            puts [zlib push gzip [open left.gz wb]] "left open"
            proc shout {method channel args} {
                switch $method {
                    initialize {return {initialize finalize watch write}}
                    write {puts -nonewline [string toupper [lindex $args 0]]; string length [lindex $args 0]}
                    finalize {puts finalized}
                }
            }
            puts [chan create write shout] unflushed
            exit 0""", "-O0")
        self.assertEqual(self.output_of(program), "UNFLUSHED\nfinalized\n")
        self.assertEqual(gzip.decompress(self.read("left.gz")), b"left open\n")

    def test_non_blocking_standard_output_is_not_cut_short(self) -> None:
        program = self.build("late.tcl", "fconfigure stdout -blocking 0; puts [string repeat x 999999]", "-O0")
        self.assertEqual(self.output_of("bash", "-c", f"{program} | (sleep 0.2; wc -c)").strip(), "1000000")

    def test_inflating_is_bounded(self) -> None:
        packer = zlib.compressobj(wbits=-15)
        block = packer.compress(b"\xff" * (1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH)
        self.write("bomb", block * 3000 + packer.flush())
        program = self.build("bomb.tcl", """
            set f [open bomb rb]
            puts [list [catch {zlib inflate [read $f]} message] $errorCode]
            seek $f 0
            puts [string length [read [zlib push inflate $f] 100]]""", "-O0")
        self.assertEqual(self.output_of(program), "1 {TCL MEMORY}\n100\n")

    def test_serial_port(self) -> None:
        far, near = pty.openpty()
        self.addCleanup(os.close, far)
        self.addCleanup(os.close, near)
        program = self.build("port.tcl", """
            set port [open [lindex $argv 0] {RDWR NOCTTY}]
            fconfigure $port -mode 19201,n,8,2 -handshake XonXoff -xchar {a b} -timeout 100 -ttycontrol {RTS 1}
            puts -nonewline $port "AT\\n"
            puts [list [lrange [fconfigure $port] end-3 end] [fconfigure $port -queue] [read $port]]
            foreach mode {9600 9600,x,8,1 9600,n,9,1 9600,n,8,3} {
                catch {fconfigure $port -mode $mode} message
                puts $message
            }
            puts [catch {fconfigure stdout -mode}]""", "-O0")
        self.assertEqual(self.output_of(program, os.ttyname(near)).splitlines(), [
            "{-mode 19200,n,8,2 -xchar {a b}} {0 3} {}",
            "bad value for -mode: should be baud,parity,data,stop",
            "bad value for -mode parity: should be n, o, e, m, or s",
            "bad value for -mode data: should be 5, 6, 7, or 8",
            "bad value for -mode stop: should be 1 or 2",
            "1"])
        self.assertEqual(termios.tcgetattr(near)[5], termios.B19200)
        self.assertTrue(select.select([far], [], [], TIMEOUT_SECONDS)[0])
        self.assertEqual(os.read(far, 100), b"AT\n")
