"""What a script or its path says stays text wherever the compiler passes it on."""
from harness.common import LLVM_TOOLS, RUNNERS, text
from harness.workspace import Workspace

ODD_NAME = "-o x \"q\" 'a' $(b) #c %d @e ;f \\g\th é.tcl"
# Its procedures are named as the runtime's symbols and as directives, and its lines hold IR and assembly.
SOURCE = (
    "proc farrier_main {} { return 1 }\n"
    "proc malloc {} { return 2 }\n"
    "proc llvm.trap {} { return 3 }\n"
    'proc "\\1x\\"\\n.globl planted\\nplanted:" {{a\\"b 4}} { return ${a\"b} }\n'
    "set text {\x0cdefine void @planted() { ret void }\x0b\u2028 \\\n@planted = global i8 0}\n"
    'for {set i 0} {$i < 1} {incr i} { puts [farrier_main][malloc][llvm.trap]'
    '["\\1x\\"\\n.globl planted\\nplanted:"] }\n'
)


class ScriptText(Workspace):
    needs = ("packs",)

    def build_odd(self, *flags: str) -> None:
        self.write(ODD_NAME, SOURCE)
        self.output_of("farrier", "build", "-g", *flags, "--", ODD_NAME)

    def test_in_ir_and_its_comments(self) -> None:
        for level in "-O0", "-O2":
            self.build_odd(level, "--emit=llvm-ir", "-o", "odd.ll")
            self.output_of(LLVM_TOOLS / "llvm-as", "odd.ll")
            self.assertNotRegex(self.output_of(LLVM_TOOLS / "llvm-nm", "odd.bc"), r"(?m) planted$")

    def test_in_assembly(self) -> None:
        self.build_odd("-O0", "--emit=asm", "-o", "odd.s")
        self.output_of(LLVM_TOOLS / "llvm-mc", "--filetype=obj", "odd.s", "-o", "odd.o")
        self.assertNotRegex(self.output_of(LLVM_TOOLS / "llvm-nm", "odd.o"), r"(?m) planted$")

    def test_in_symbols_and_the_linkers_arguments(self) -> None:
        for triple, runner in RUNNERS.items():
            with self.subTest(triple):
                self.build_odd("-O0", f"--target={triple}", "-o", "@odd --gc-sections.exe")
                self.assertEqual(self.output_of(*runner, "./@odd --gc-sections.exe"), "1234\n")

    def test_in_debug_information(self) -> None:
        self.build_odd("-O0", "--emit=obj", "-o", "odd.o")
        self.assertIn("No errors", self.output_of(LLVM_TOOLS / "llvm-dwarfdump", "--verify", "odd.o"))

    def test_in_a_depfile(self) -> None:
        self.write("Makefile", "main:\n\tfarrier build main.tcl --depfile=main.d\n-include main.d\n")
        for name in "$(shell touch planted).tcl", "`touch planted`", "a:b*c?d%.tcl", "x\\ #y.tcl":
            with self.subTest(name):
                self.write(name, "")
                self.write("main.tcl", f"source {{{name}}}")
                self.output_of("farrier", "build", "main.tcl", "--depfile=main.d")
                self.assertEqual(text(self.call("make", "main").stderr), "")
                self.assertFalse((self.folder / "planted").exists())

    def test_a_path_that_make_cannot_read_is_refused(self) -> None:
        self.write("a\nplanted:", "")
        self.write("main.tcl", 'source "a\\nplanted:"')
        self.assert_fails(self.call("farrier", "build", "main.tcl", "--depfile=main.d"), 1, "depfile")
        self.assertFalse((self.folder / "main.d").exists())
