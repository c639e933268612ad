"""The installed tree works wherever it is put, without the checkout or the build folder."""
import re
import shutil
from pathlib import Path

from harness.common import BUILD, HOST, ROOT, RUNNERS, text
from harness.workspace import Workspace

SHARE = ROOT / "driver/share"


class Install(Workspace):
    needs = ("packs",)

    def assert_works_once_moved(self, prefix: Path, triples: list[str]) -> None:
        moved = prefix.rename(self.folder / "moved tree")
        for part in ["man/man1/farrier.1", "bash-completion/completions/farrier", "doc/farrier/LICENSE"]:
            self.assertTrue((moved / "share" / part).is_file(), part)
        (self.folder / "link").symlink_to(moved / "bin/farrier")
        self.write("hello.whcl", "echo hello")
        for triple in triples:
            self.output_of("strace", "-f", "-e", "trace=file", "-o", "trace",
                           "./link", "build", "hello.whcl", f"--target={triple}", "-o", "hello.exe")
            self.assertNotIn(f'"{ROOT}/', text(self.read("trace")))
            self.assertEqual(self.output_of(*RUNNERS[triple], "./hello.exe"), "hello\n")

    def package(self, generator: str, pattern: str) -> Path:
        self.output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder)
        return next(self.folder.glob(pattern))

    def test_the_debian_package(self) -> None:
        self.output_of("dpkg-deb", "--extract", self.package("DEB", "*.deb"), "root")
        self.assert_works_once_moved(self.folder / "root/usr", [HOST])

    def test_the_archive(self) -> None:
        archive = self.package("TGZ", "*.tar.gz")
        self.output_of("tar", "-xf", archive)
        self.assert_works_once_moved(self.folder / archive.name.removesuffix(".tar.gz"), list(RUNNERS))

    def test_a_clone_built_with_plain_cmake(self) -> None:
        if not (ROOT / ".git").exists():
            self.skipTest("this is not a git checkout")
        # With the checkout's own compiler cache, the clone builds in seconds.
        del self.environment["XDG_CACHE_HOME"]
        self.output_of("git", "clone", "--depth=1", ROOT.as_uri(), "clone")
        self.output_of("cmake", "-S", "clone", "-B", "clone/build", "-G", "Ninja")
        self.output_of("cmake", "--build", "clone/build", "--target", "host")
        self.output_of("cmake", "--install", "clone/build", "--prefix", self.folder / "prefix")
        shutil.rmtree(self.folder / "clone")
        self.assert_works_once_moved(self.folder / "prefix", [HOST])


class Manuals(Workspace):
    def test_every_option_is_documented(self) -> None:
        options = re.findall(r"(?m)^  (-[-\w]+)", self.output_of("farrier", "--help"))
        self.assertIn("--emit", options)
        page = self.call("man", "--warnings", "--local-file", SHARE / "farrier.1", environment={"MANWIDTH": "200"})
        self.assertEqual(page.stderr, b"")
        for option in options:
            self.assertIn(option, text(page.stdout))
            self.assertIn(f"`{option}", (ROOT / "docs/command-line.md").read_text())

    def test_completion(self) -> None:
        for words, choices in {
            "bu": "build",
            "build x --e": "--emit= --exit-status --evaluate --explain",
            "build --emit = llvm": "llvm-ir llvm-bc",
            f"build --target = {HOST[:-1]}": HOST,
            "build -o x": "",
            "check --diagnostics-format = s": "sarif",
            "check --werror = unk": "unknown-command unknown-method unknown-option unknown-subcommand",
            "check --werror unk": "",
            "check -Wno-unb": "-Wno-unbraced-expr",
        }.items():
            script = f"""source "$0"; COMP_WORDS=(farrier {words}); COMP_CWORD={len(words.split())}
                         _farrier; echo "${{COMPREPLY[*]}}" """
            self.assertEqual(self.output_of("bash", "-c", script, SHARE / "farrier.bash"), choices + "\n")
