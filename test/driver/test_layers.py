"""The build refuses an #include that crosses the project's folders the wrong way."""
from harness.common import ROOT
from harness.workspace import Workspace


class Layers(Workspace):
    def test_what_each_folder_may_include(self) -> None:
        for file, header, is_allowed in [
            ("frontend/a.h", "runtime-lib/abi.h", False),
            ("frontend/a.h", "../codegen/codegen.h", False),
            ("codegen/a.cpp", "runtime-lib/abi.h", True),
            ("codegen/a.cpp", "runtime-lib/core/value.h", False),
            ("runtime-lib/core/a.cpp", "frontend/primitives/tag.h", True),
            ("runtime-lib/core/a.cpp", "frontend/core/tree.h", False),
            ("runtime-lib/evaluator/a.cpp", "frontend/core/tree.h", True),
            ("driver/a.cpp", "runtime-lib/abi.h", False),
        ]:
            with self.subTest(f"{file} includes {header}"):
                path = self.write(file, f'#include "{header}"\n')
                result = self.call("cmake", f"-DROOT={self.folder}", "-P", ROOT / "cmake/CheckLayers.cmake")
                path.unlink()
                self.assertEqual(result.returncode == 0, is_allowed)
