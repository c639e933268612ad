"""Sockets, names and the example web server. Everything here stays on the loopback addresses."""
import re
import resource
import socket
import struct
import time
from collections.abc import Callable
from pathlib import Path

from harness.common import ROOT, TIMEOUT_SECONDS
from harness.empty_root import can_change_root, in_empty_root
from harness.workspace import Workspace

ROUND_TRIP = """
    proc accept {channel address port} {puts $channel "from $address"; close $channel; set ::accepted 1}
    proc visit {server host} {
        set client [socket $host [lindex [fconfigure $server -sockname] 2]]
        vwait ::accepted
        puts "[gets $client] to [lindex [fconfigure $client -peername] 1]"
    }
"""


class Names(Workspace):
    def test_an_empty_root_needs_only_a_hosts_file(self) -> None:
        if not can_change_root():
            self.skipTest("this system allows no other root")
        self.write("etc/hosts", "127.0.0.1 localhost\n127.0.0.9 forge anvil\n")
        # Modules that a static executable could not load.
        self.write("etc/nsswitch.conf", "hosts: mdns4_minimal [NOTFOUND=return] myhostname\n")
        program = self.build("main.tcl", ROUND_TRIP + "visit [socket -server accept -myaddr forge 0] anvil", "-O0")
        self.assertRegex(self.output_of(*in_empty_root(program)), r"^from 127\.0\.0\.\d to forge\n$")

    def test_ipv6(self) -> None:
        try:
            socket.create_server(("::1", 0), family=socket.AF_INET6).close()
        except OSError:
            self.skipTest("this machine has no IPv6")
        program = self.build("main.tcl", ROUND_TRIP + """
            set server [socket -server accept -myaddr ::1 0]
            visit $server ::1
            # No host is either loopback address, and the one that refuses is passed over.
            visit $server {}
            visit [socket -server accept -myaddr 127.0.0.1 0] {}
        """, "-O0")
        self.assertEqual(self.output_of(program).splitlines(),
                         ["from ::1 to localhost", "from ::1 to localhost", "from 127.0.0.1 to localhost"])


class WebServer(Workspace):
    def serve(self, patience: int) -> None:
        program = self.build("server.tcl", (ROOT / "examples/web-server.tcl").read_text(), "-O0")
        self.server = self.start([program, "0", str(patience)])
        assert self.server.stdout
        self.port = int(re.findall(r":(\d+)/", self.read_until(self.server.stdout.fileno(), "/\n"))[0])

    def connect(self, sent: bytes = b"") -> socket.socket:
        client = socket.create_connection(("127.0.0.1", self.port), TIMEOUT_SECONDS)
        self.addCleanup(client.close)
        client.sendall(sent)
        return client

    def answer_on(self, client: socket.socket) -> tuple[int, bytes]:
        with client.makefile("rb", buffering=0) as stream:
            head = b"".join(iter(stream.readline, b"\r\n"))
            body, length = b"", int(re.findall(rb"Content-Length: (\d+)", head)[0])
            while len(body) < length:
                body += stream.read(length - len(body)) or self.fail("the answer is cut short")
        return int(head.split()[1]), body

    def ask(self, request: bytes) -> tuple[int, bytes]:
        with self.connect(request) as client:
            return self.answer_on(client)

    def others_connected(self) -> int:
        return int(self.ask(b"GET /status HTTP/1.0\r\n\r\n")[1].split()[1]) - 1

    def wait_until(self, holds: Callable[[], bool]) -> None:
        for _ in range(TIMEOUT_SECONDS * 20):
            if holds():
                return
            time.sleep(0.05)
        self.fail("it never came about")

    def resident_kilobytes(self) -> int:
        return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{self.server.pid}/status").read_text())[0])

    def test_it_answers_and_refuses(self) -> None:
        self.serve(patience=1)
        self.assertEqual(self.ask(b"GET /primes/20 HTTP/1.1\r\n\r\n"), (200, b"2 3 5 7 11 13 17 19\n"))
        body = bytes(range(256)) * 1000
        self.assertEqual(self.ask(b"POST /echo HTTP/1.1\r\nContent-Length: 256000\r\n\r\n" + body), (200, body))
        for request, status in [(b"GET /nothing HTTP/1.1\r\n\r\n", 404), (b"hello\r\n", 400),
                                (b"POST /echo HTTP/1.1\r\nContent-Length: 99999999\r\n\r\n", 413),
                                (b"GET /" + b"x" * 9000, 431)]:
            self.assertEqual(self.ask(request)[0], status)
        self.assertEqual(self.connect(b"GET /never-finished").recv(1), b"")

    def test_it_holds_five_thousand_connections(self) -> None:
        if resource.getrlimit(resource.RLIMIT_NOFILE)[1] < 5500:
            self.skipTest("this system allows too few descriptors")
        self.serve(patience=TIMEOUT_SECONDS)
        # The clients are a program of their own, since other tests could not `select` among so many descriptors.
        crowd = self.build("crowd.tcl", """
            proc ask {client path} {
                puts $client "GET $path HTTP/1.1\\n"
                flush $client
                while {[gets $client line] > 0} {}
                gets $client
            }
            for {set i 0} {$i < 5000} {incr i} {lappend clients [socket 127.0.0.1 $argv]}
            foreach client $clients {incr right [expr {[ask $client /hello/$client] eq "Hello, $client!"}]}
            puts "$right [ask $client /status]"
        """, "-O0")
        self.assertEqual(self.output_of(crowd, str(self.port)), "5000 connections 5000 served 5000\n")

    def test_rude_clients_leave_nothing_behind(self) -> None:
        self.serve(patience=TIMEOUT_SECONDS)
        openings = [b"", b"GET /he", b"GET / HTTP/1.1\r\nHost:", b"POST /echo HTTP/1.1\r\nContent-Length: 900\r\n\r\nx",
                    b"GET /primes/2000 HTTP/1.1\r\n\r\n" * 20]

        def visit_rudely(rounds: int) -> None:
            for _ in range(rounds):
                clients = [self.connect(opening) for opening in openings * 20]
                for client in clients[::2]:
                    client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
                for client in clients:
                    client.close()
                self.wait_until(lambda: self.others_connected() == 0)

        visit_rudely(5)
        settled = self.resident_kilobytes()
        visit_rudely(30)
        self.assertLess(self.resident_kilobytes(), settled + 3000)
        self.wait_until(lambda: len(list(Path(f"/proc/{self.server.pid}/fd").iterdir())) <= 6)
