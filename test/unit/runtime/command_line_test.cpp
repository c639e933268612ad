// The lines that Windows passes to programs and to batch files.
#include "runtime-lib/platform/command_line.h"

#include <doctest/doctest.h>

#include <string>
#include <vector>

using namespace farrier::rt::platform;
using Words = std::vector<std::string>;

TEST_CASE("an argument is quoted only where a program would read it otherwise") {
    CHECK(commandLineOf(Words{R"(C:\My Tools\a.exe)", R"(x\y\)", "/?"}) == R"("C:\My Tools\a.exe" x\y\ /?)");
    CHECK(commandLineOf(Words{"a", "", "b c", "*.txt"}) == R"(a "" "b c" "*.txt")");
}

TEST_CASE("backslashes are doubled only before a quote") {
    CHECK(commandLineOf(Words{"a", R"(b\c d\)", R"(e\"f)"}) == R"(a "b\c d\\" "e\\\"f")");
}

TEST_CASE("nothing in an argument of a batch file leaves its quotes or names a variable") {
    const std::string start = "cmd.exe /d /e:on /v:off /s /c ";
    CHECK(batchLineOf(Words{"a.bat", "-x", R"(b"&c)"}) == start + R"(""a.bat" -x "b""&c"")");
    CHECK(batchLineOf(Words{"a.bat", "%X%"}) == start + R"(""a.bat" "%%cd:~,%X%%cd:~,%"")");
    CHECK_FALSE(batchLineOf(Words{"a.bat", "b\nc"}));
}
