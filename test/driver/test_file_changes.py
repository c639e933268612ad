"""Copying, renaming and deleting lose no data."""
import os
import shlex
import stat
import tempfile
from pathlib import Path

from harness.common import HOST, text
from harness.targets import WASI, WINDOWS, OnTarget

# Runs each argument as a command, in which % stands for a NUL, and prints "ok" or the error.
RUN_FILE_COMMANDS = r"""
    foreach words $argv {
        puts [expr {[catch {file {*}[string map {% \\0} $words]} message] ? [string map {\0 %} $message] : "ok"}]
    }
"""
LONG_AGO = 1_000_000_000


class FileChanges(OnTarget):
    def setUp(self) -> None:
        super().setUp()
        self.program = self.build_for_target("main.tcl", RUN_FILE_COMMANDS)
        self.work = self.folder / "work"
        self.write("work/a", "A")
        self.write("work/b", "B")
        self.write("work/tree/leaf", "leaf")

    def file(self, *commands: str) -> list[str]:
        return self.lines_from("work", self.program, *commands)

    def needs_links(self) -> None:
        if self.triple == WINDOWS:
            self.skipTest("wine shows a link to a file as that file, and cannot make links")

    def other_device(self) -> Path:
        if not os.access("/dev/shm", os.W_OK) or os.stat("/dev/shm").st_dev == self.folder.stat().st_dev:
            self.skipTest("there is no second device")
        return Path(self.enterContext(tempfile.TemporaryDirectory(dir="/dev/shm")))

    def test_a_file_survives_being_copied_onto_itself(self) -> None:
        os.link(self.work / "a", self.work / "twin")
        self.assertEqual(self.file("copy -force a twin", "copy -force a ./a", "copy -force a ."), ["ok"] * 3)
        self.assertEqual((self.read("work/a"), self.read("work/twin")), (b"A", b"A"))

    def test_other_names_of_the_target_keep_their_contents(self) -> None:
        os.link(self.work / "b", self.work / "twin")
        self.assertEqual(self.file("copy -force a b"), ["ok"])
        self.assertEqual((self.read("work/b"), self.read("work/twin")), (b"A", b"B"))

    def test_links_are_copied_and_replaced_as_links(self) -> None:
        self.needs_links()
        for name, target in {"to-b": "b", "to-a": "a", "dangling": "nowhere", "tree/up": ".."}.items():
            (self.work / name).symlink_to(target)
        self.assertEqual(self.file("copy -force a to-b", "copy dangling second", "copy tree forest",
                                   "copy -force to-a a", "rename -force to-a a"), ["ok"] * 5)
        self.assertEqual([self.read(f"work/{name}") for name in ["a", "b", "to-b"]], [b"A", b"B", b"A"])
        self.assertEqual([os.readlink(self.work / name) for name in ["second", "forest/up"]], ["nowhere", ".."])

    def test_a_copy_keeps_permissions_and_times(self) -> None:
        modes = {"a": 0o473, "tree": 0o757}
        for name, mode in modes.items():
            (self.work / name).chmod(mode)
            os.utime(self.work / name, (LONG_AGO, LONG_AGO))
        self.assertEqual(self.file("copy -force a b", "copy tree forest"), ["ok"] * 2)
        copies = [(self.work / name).stat() for name in ["b", "forest"]]
        self.assertEqual([copy.st_mtime for copy in copies], [LONG_AGO] * 2)
        if self.triple == HOST:
            self.assertEqual([stat.S_IMODE(copy.st_mode) for copy in copies], list(modes.values()))

    def test_what_cannot_be_replaced_is_left_alone(self) -> None:
        self.write("work/full/tree/other", "")
        self.write("work/full/a/other", "")
        self.assertEqual(self.file("copy a b", "copy -force tree b", "rename -force a full", "copy -force tree full",
                                   "rename -force tree full", "copy tree tree/inner", "rename tree tree/inner"), [
            'error copying "a" to "b": file already exists',
            'can\'t overwrite file "b" with directory "tree"',
            'can\'t overwrite directory "full/a" with file "a"',
            'error copying "tree" to "full/tree": file already exists',
            'error renaming "tree" to "full/tree": file already exists',
            'error copying "tree" to "tree/inner": trying to copy a volume or copy a directory into itself',
            'error renaming "tree" to "tree/inner": trying to rename a volume or move a directory into itself'])
        self.assertEqual((self.names_in("work"), self.names_in("work/tree")), (["a", "b", "full", "tree"], ["leaf"]))

    def test_a_copy_that_fails_half_way_leaves_nothing(self) -> None:
        if self.triple != HOST:
            self.skipTest("the limit would apply to the runner too")
        self.write("work/tree/large", "x" * 100_000)
        command = shlex.join([str(self.program), "copy -force tree/large b", "copy tree forest"])
        result = self.shell(f"cd work; trap '' XFSZ; ulimit -f 10; {command}")
        self.assertEqual(text(result.stdout).count("file too large"), 2)
        self.assertEqual((self.names_in("work"), self.read("work/b")), (["a", "b", "tree"], b"B"))

    def test_renaming_across_devices(self) -> None:
        far = self.other_device()
        (far / "a").write_text("old")
        os.utime(self.work / "a", (LONG_AGO, LONG_AGO))
        if self.triple != WINDOWS:
            (self.work / "tree/link").symlink_to("../b")
        self.assertEqual(self.file(f"rename -force a tree {far}"), ["ok"])
        self.assertEqual(self.names_in("work"), ["b"])
        self.assertEqual([(far / name).read_text() for name in ["a", "tree/leaf"]], ["A", "leaf"])
        self.assertEqual((far / "a").stat().st_mtime, LONG_AGO)
        if self.triple != WINDOWS:
            self.assertEqual(os.readlink(far / "tree/link"), "../b")

    def test_deleting_never_follows_a_link(self) -> None:
        (self.work / "holder").mkdir()
        for name in ["link", "slashed", "holder/link"]:
            (self.work / name).symlink_to(self.work / "tree" if name.startswith("holder") else "tree")
        printed = self.file("delete -force link", "delete -force slashed/", "delete -force holder")
        self.assertEqual(self.read("work/tree/leaf"), b"leaf")
        if self.triple != WINDOWS:  # wine shows such a link as a junction, but cannot remove it
            self.assertEqual((printed, self.names_in("work")), (["ok"] * 3, ["a", "b", "tree"]))

    def test_an_odd_path_names_no_other_file(self) -> None:
        printed = self.file("delete a%.tmp", "delete -force tree%", "rename a%x c", "copy -force a b%x", "mkdir c%x",
                            "size a%", "delete -force .", "delete -force {}")
        self.assertEqual([line.rpartition(": ")[2] for line in printed], ["invalid argument"] * 7 + ["ok"])
        self.assertEqual((self.names_in("work"), self.read("work/b")), (["a", "b", "tree"], b"B"))

    def test_a_read_only_file_can_be_replaced_and_deleted(self) -> None:
        for name in ["b", "tree/leaf"]:
            (self.work / name).chmod(0o444)
        self.assertEqual(self.file("copy -force a b", "delete -force tree"), ["ok"] * 2)
        self.assertEqual((self.names_in("work"), self.read("work/b")), (["a", "b"], b"A"))


class FileChangesOnWindows(FileChanges):
    triple = WINDOWS

    def test_shares_and_drives_are_roots(self) -> None:
        program = self.build_for_target("paths.tcl", r"""
            puts [file join //server/share a.txt]
            puts [file split {\\server\share\a\b}]
            puts [file dirname //server/share/a]|[file dirname //server/share]|[file tail //server/share]
            puts [file join a c:/b d]|[file join c: a]|[file pathtype c:a]|[file split c:/a]|[file join //a b]""")
        self.assertEqual(self.lines_from(".", program), [
            "//server/share/a.txt", "//server/share a b", "//server/share|//server/share|",
            "c:/b/d|c:a|volumerelative|c:/ a|/a/b"])


class FileChangesOnWasi(FileChanges):
    triple = WASI
