"""What the compiler says of each small mistake, word for word.

`SUFFIX.txt` holds the cases of one language, with an empty line between them. The lines of a case's script start with
`>`, and a line with `$` is a shell command to run in place of `farrier check`. The rest is what that must print,
leaving out empty lines and quoted source.
"""
from pathlib import Path

from harness.common import text
from harness.workspace import Workspace


class Messages(Workspace):
    def said_of(self, lines: list[str], suffix: str) -> list[str]:
        self.write(f"main.{suffix}", "\n".join(line[2:] for line in lines if line.startswith(">")))
        command = next((line[2:] for line in lines if line.startswith("$")), f"farrier check main.{suffix}")
        output = text(self.shell(f"{{ {command}; }} 2>&1").stdout)
        return [line for line in output.split("\n") if line and not line.startswith("    ")]

    def check_cases(self, suffix: str) -> None:
        for case in Path(__file__).with_name(f"{suffix}.txt").read_text().strip().split("\n\n"):
            lines = case.split("\n")
            with self.subTest(lines[0]):
                expected = [line for line in lines if not line.startswith((">", "$"))]
                self.assertTrue(expected)
                self.assertEqual(self.said_of(lines, suffix), expected)

    def test_whcl(self) -> None:
        self.check_cases("whcl")

    def test_s2(self) -> None:
        self.check_cases("s2")

    def test_cloverfield(self) -> None:
        self.check_cases("clv")

    def test_tcl(self) -> None:
        self.check_cases("tcl")

    def test_wabbish_and_the_command_line(self) -> None:
        self.check_cases("wb")
