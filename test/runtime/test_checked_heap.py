"""The switches of the runtime that accounts for its heap."""
from harness.common import text
from harness.programs import SANITISED
from harness.workspace import Workspace

SOURCE = """
    const table = {}, list = [];
    for (var i = 0; i < 40; ++i) { table["key" + i] = list; list[] = table; }
    print(list.length());"""


class CheckedHeap(Workspace):
    needs = ("pack-sanitised",)

    def test_any_allocation_may_fail(self) -> None:
        self.environment |= SANITISED
        executable = self.build("main.s2", SOURCE)
        failing = 1
        while (result := self.call(executable, environment={"FARRIER_FAIL_ALLOCATION": str(failing)})).returncode != 0:
            self.assertEqual((result.returncode, text(result.stderr)), (1, "error: out of memory\n"))
            failing += 1 + failing // 8
        self.assertGreater(failing, 40)
        self.assertEqual(text(result.stdout), "40\n")
