"""Each of the fuzzer's targets takes a short, seeded round. FARRIER_FUZZ_SECONDS=N runs that long instead."""
import gzip
import os
import zlib
from collections.abc import Iterable

from harness.common import BUILD, ROOT, TIMEOUT_SECONDS, execute, text
from harness.programs import SANITISED
from harness.workspace import Workspace

# The first line is the pattern, and the rest the subject.
LIBRARY_SEEDS = [
    '%1$-8d|%2$+.3f|%3$Q|%4$J|%%\n{"a": [1, 2.5e3, "\\u00e9"], "b": null}', "%Y-%m-%d %H:%M:%S %j\n1970",
    "<??>\ntext <% 1 + 2 %> and <? if (a) { ?> more <? } ?>", "*[a-z]?\\*%_\nabc*", "0x1f:\\u00e9\\n;0o17\n",
]
MODULE_SEEDS = ["^(a|ab)*[]x[:digit:]-]{1,3}+\\1$\nabab1ab", "\\(a\\|\\<b\\)\\{,2\\}[[.space.]]\nb a ",
                "X-Name\na;\r\nb"]
CGI_REQUEST_SEEDS = ["a=1&b[]=%41+c&b%5B%5D=-2.5&d&e=null", 'id=7; name="x%20y"; flag']
TCL_FORMAT_SEEDS = [
    "%-5d %08.3e %2$s %llx %c\n12 3.5 x", "%d %[^,],%n %*s\n12 abc, d", "a3 w2 H* x2 @1 f\nYWJj",
    "%Y-%m-%dT%T %z %b\n2020-01-02T03:04:05 +0100 Jan", "end-1\n{a b} \"c\\n\" {d {e}}", "1.2a3\n1-2",
    "next friday 7 p.m. (soon) 3 days ago\n#04)#", "CET-1CEST,M3.5.0,J300/3:30\n<+01>-1",
]
TCL_REGEXP_SEEDS = [
    "^(a|ab)*(?:c{1,3}?)[[:alpha:]\\d]+$\nababcc1", "(?i)\\m(\\w+)\\s\\1(?=x)\\y\nab abx", "***=a.b\na.b",
    "(?b)\\(a*\\)\\{2\\}[^]x-z]\\u00e9\naaa",
]
ENCODING_FILE_SEEDS = [
    "# One page\nS\n003F 1 1\n00\n" + "".join(f"{255 - byte:04X}" for byte in range(256)) + "\nR\n0041 0410 0391\n",
    "D\n2129 0 1\n21\n" + "4E00" * 256, "E\nname x\ninit \\x1b\\$)C\nfinal {}\nascii \\x0f\ncp1252 \\x0e\n",
]


def compressed_seeds() -> Iterable[bytes]:
    """The first byte chooses the format, and the second the size of the pieces."""
    for data in (b"", b"abcabcabc", bytes(range(40)) * 9, b"".join(b"%d " % n**3 for n in range(60))):
        yield b"\0\1" + zlib.compress(data)[2:-4]
        yield b"\1\2" + zlib.compress(data, 0)
        yield b"\2\3" + gzip.compress(data, mtime=1)
        yield b"\2\0\x1f\x8b\x08\x1c\0\0\0\0\0\3\2\0xxname\0comment\0" + gzip.compress(data)[10:]


def encoded_seeds() -> Iterable[bytes]:
    """The first three bytes choose the encoding, the line ends and the size of the buffer."""
    for number, name in enumerate(("utf-8", "utf-16-le", "shift_jis", "euc_jp", "iso2022_jp", "iso2022_kr", "cp037")):
        yield bytes([number] * 3) + "a\r\n\u4e4e\u4e5e\r\x1a\n\U0001f600".encode(name, "replace")


def programs_in(*folders: str) -> Iterable[bytes]:
    return [file.read_bytes() for folder in folders for file in sorted((ROOT / "test/programs" / folder).glob("*"))
            if file.suffix not in {"", ".out", ".json"}]


class Fuzzer(Workspace):
    needs = ("fuzzer",)

    def fuzz(self, target: str, seeds: Iterable[str | bytes], longest: int) -> None:
        for number, seed in enumerate(seeds):
            self.write(f"corpus/{number}", seed)
        seconds = int(os.environ.get("FARRIER_FUZZ_SECONDS", 0))
        extent = [f"-max_total_time={seconds}"] if seconds else ["-runs=1000", "-seed=1"]
        result = execute([BUILD / "bin/fuzzer", target, "corpus", f"-max_len={longest}", "-timeout=60", *extent,
                          f"-artifact_prefix={BUILD}/{target}-", "-verbosity=0", "-detect_leaks=0"],
                         self.folder, environment=SANITISED, timeout=seconds + TIMEOUT_SECONDS)
        self.assertEqual(result.returncode, 0, text(result.stderr))

    def test_whcl(self) -> None:
        self.fuzz("whcl", programs_in("whcl"), 1000)

    def test_s2(self) -> None:
        self.fuzz("s2", programs_in("s2"), 1000)

    def test_cloverfield(self) -> None:
        self.fuzz("cloverfield", programs_in("cloverfield", "tcl"), 1000)

    def test_wabbish(self) -> None:
        self.fuzz("wabbish", programs_in("wabbish"), 1000)

    def test_library(self) -> None:
        self.fuzz("library", LIBRARY_SEEDS, 200)

    def test_modules(self) -> None:
        self.fuzz("modules", MODULE_SEEDS, 100)

    def test_cgi_request(self) -> None:
        self.fuzz("cgi-request", CGI_REQUEST_SEEDS, 200)

    def test_tcl_formats(self) -> None:
        self.fuzz("tcl-formats", TCL_FORMAT_SEEDS, 100)

    def test_tcl_regexps(self) -> None:
        self.fuzz("tcl-regexps", TCL_REGEXP_SEEDS, 100)

    def test_zlib(self) -> None:
        self.fuzz("zlib", compressed_seeds(), 600)

    def test_channel_input(self) -> None:
        self.fuzz("channel-input", encoded_seeds(), 100)

    def test_encoding_files(self) -> None:
        self.fuzz("encoding-files", ENCODING_FILE_SEEDS, 2200)
