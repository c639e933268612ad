"""The notices that go with an executable, and with farrier's own packages."""
import shutil

from harness.common import BUILD, HOST, ROOT, RUNNERS
from harness.workspace import Workspace

EVERY_TARGET = ["rapidjson-dev", "libutfcpp-dev", "libxxhash-dev", "libtcl8.6", "Boost Software License - Version 1.0",
                "Yann Collet", (ROOT / "LICENSE").read_text()]
BY_SYSTEM = {
    "linux": ["libc6-dev", "libstdc++", "GCC RUNTIME LIBRARY EXCEPTION", "GNU LESSER GENERAL PUBLIC LICENSE"],
    "mingw": ["mingw-w64-x86-64-dev", "GCC RUNTIME LIBRARY EXCEPTION", "GNU GENERAL PUBLIC LICENSE"],
    "wasi": ["wasi-libc", "libc++abi", "LLVM Exceptions", "TERMS AND CONDITIONS FOR USE, REPRODUCTION"],
}
COMPILER_ONLY = ["llvm-19-dev", "liblld-19", "zlib1g-dev", "libzstd-dev", "libboost-program-options"]


class Notices(Workspace):
    def setUp(self) -> None:
        super().setUp()
        if not shutil.which("dpkg-query"):
            self.skipTest("the notices come from Debian's packages")

    def assert_holds(self, notices: str, parts: list[str]) -> None:
        self.assertEqual([part for part in parts if part not in notices], [])
        self.assertNotIn("Missing notices", notices)


class HostNotices(Notices):
    def test_the_default_target_is_this_machine(self) -> None:
        notices = self.output_of("farrier", "licenses")
        self.assert_holds(notices, [HOST, *EVERY_TARGET, *BY_SYSTEM["linux"]])
        self.assertEqual([part for part in [*COMPILER_ONLY, "wasi-libc"] if part in notices], [])

    def test_a_pack_that_has_lost_them_is_an_error(self) -> None:
        pack = self.folder / "packs" / HOST
        pack.mkdir(parents=True)
        for name in ["libruntime.a", "fast_paths.bc", "link.txt"]:
            (pack / name).touch()
        result = self.call("farrier", "licenses", environment={"FARRIER_PACKS": str(pack.parent)})
        self.assert_fails(result, 1, "licenses.txt")

    def test_the_packages_carry_them(self) -> None:
        for generator in ["DEB", "TGZ"]:
            self.output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder)
        self.output_of("dpkg-deb", "--extract", next(self.folder.glob("*.deb")), "root")
        archive = next(self.folder.glob("*.tar.gz"))
        self.output_of("tar", "-xf", archive)
        for prefix in [self.folder / "root/usr", self.folder / archive.name.removesuffix(".tar.gz")]:
            packs = [pack.name for pack in (prefix / "lib/farrier").iterdir()]
            packed = [part for system, parts in BY_SYSTEM.items() for part in parts if system in " ".join(packs)]
            self.assert_holds((prefix / "share/doc/farrier/copyright").read_text(errors="replace"),
                              [*COMPILER_ONLY, *EVERY_TARGET, *packed])
            self.assert_holds(self.output_of(prefix / "bin/farrier", "licenses"), BY_SYSTEM["linux"])


class TargetNotices(Notices):
    needs = ("packs",)

    def test_each_target_has_those_of_its_libraries(self) -> None:
        for triple in RUNNERS:
            with self.subTest(triple):
                own = next(parts for system, parts in BY_SYSTEM.items() if system in triple)
                self.assert_holds(self.output_of("farrier", "licenses", f"--target={triple}"),
                                  [triple, *EVERY_TARGET, *own])
