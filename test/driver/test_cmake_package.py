"""farrier_add_executable, from an installed tree and through FetchContent."""
import shutil

from harness.common import BUILD, COMPILER, HOST, ROOT, text
from harness.workspace import Workspace

FETCH = """include(FetchContent)
FetchContent_Declare(farrier GIT_REPOSITORY {} GIT_TAG main)
FetchContent_MakeAvailable(farrier)"""


class CMakePackage(Workspace):
    def configure(self, finding: str, *flags: str, arguments: str = "", generator: str = "Ninja") -> str:
        self.write("my app/CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.25)
            project(app LANGUAGES NONE)
            {finding}
            farrier_add_executable(greet src/main.tcl INCLUDE data PACKAGES lib OPTIONS -O0 {arguments})
            install(PROGRAMS $<TARGET_FILE:greet> TYPE BIN)""")
        self.write("my app/src/main.tcl", "package require words\nputs [greeting],[read [open data/name.txt]]")
        self.write("my app/lib/words/pkgIndex.tcl", "package ifneeded words 1 [list source $dir/words.tcl]")
        self.write_package("hello")
        self.write("my app/data/name.txt", "world")
        return self.output_of("cmake", "-S", "my app", "-B", generator, "-G", generator, *flags)

    def write_package(self, greeting: str) -> None:
        self.write("my app/lib/words/words.tcl", f"package provide words 1\nproc greeting {{}} {{join {greeting}}}")

    def build_and_run(self, generator: str = "Ninja") -> str:
        self.assertIn("Building greet", self.output_of("cmake", "--build", generator))
        self.assertNotIn("Building greet", self.output_of("cmake", "--build", generator))
        return self.output_of(f"{generator}/greet")

    def repository(self) -> str:
        """Gives its URL. It has only the files that are read before a compiler has to be built."""
        shutil.copytree(ROOT / "cmake", self.folder / "farrier/cmake")
        shutil.copy(ROOT / "CMakeLists.txt", self.folder / "farrier")
        git = ("git", "-C", "farrier", "-c", "user.name=test", "-c", "user.email=test@example.com")
        for words in ["init -b main", "add .", "commit -m sources"]:
            self.output_of(*git, *words.split())
        return (self.folder / "farrier").as_uri()

    def test_an_installed_tree(self) -> None:
        self.output_of("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        moved = (self.folder / "prefix").rename(self.folder / "moved")
        for generator in ["Ninja", "Unix Makefiles"]:
            self.configure("find_package(farrier 0.2 REQUIRED)", f"-DCMAKE_PREFIX_PATH={moved}", generator=generator)
            self.assertEqual(self.build_and_run(generator), "hello,world\n")
            self.write_package("goodbye")
            self.assertEqual(self.build_and_run(generator), "goodbye,world\n")
        self.write("my app/data/name.txt", "moon")
        self.assertEqual(self.build_and_run(), "goodbye,moon\n")

    def test_fetch_content_takes_an_installed_compiler(self) -> None:
        self.assertIn(f"Using farrier at {COMPILER}", self.configure(FETCH.format(self.repository())))
        self.assertEqual(self.build_and_run(), "hello,world\n")
        self.output_of("cmake", "--install", "Ninja", "--prefix", self.folder / "prefix")
        self.assertEqual([path.name for path in (self.folder / "prefix").rglob("*")], ["bin", "greet"])

    def test_fetch_content_builds_only_the_packs_that_it_needs(self) -> None:
        self.configure(FETCH.format(self.repository()), "-DFARRIER_USE_INSTALLED=OFF", arguments="TARGET wasm")
        steps = self.output_of("ninja", "-C", "Ninja", "-t", "commands", "all")
        self.assertRegex(steps, r"(?s)--target farrier pack-wasm32-wasi\n.*compiler/bin/farrier build .*greet\.wasm")
        self.assertNotIn(f"pack-{HOST}", steps)

    def test_several_targets_and_wrong_arguments(self) -> None:
        start = f"""cmake_minimum_required(VERSION 3.25)
            project(app LANGUAGES NONE)
            add_subdirectory("{ROOT}" farrier)
            """
        self.write("a.wb", "print 1;")
        self.write("CMakeLists.txt", start + "farrier_add_executable(a a.wb TARGET windows arm64)")
        self.output_of("cmake", "-B", "build", "-G", "Ninja")
        steps = self.output_of("ninja", "-C", "build", "-t", "commands", "a-windows-build")
        self.assertIn("x86_64-w64-mingw32/a.exe", steps)
        for arguments, cause in {"a.wb b.wb": "takes one script", "a.wb TARGET vax": "unknown TARGET 'vax'"}.items():
            self.write("CMakeLists.txt", f"{start}farrier_add_executable(a {arguments})")
            self.assertIn(cause, text(self.call("cmake", "-B", "build").stderr))
