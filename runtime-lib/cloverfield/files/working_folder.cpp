// `cd` and `pwd`.
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/files/file_system.h"

namespace farrier::rt::cloverfield::commands {

Ref cdCommand(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("cd ?dirName?");
    }
    const std::string path = arguments.empty() ? "~" : stringOf(arguments[0]);
    FARRIER_NEED(native, toNativePath(path));
    return expectSuccess(files::changeDirectory(*native, files::BuildPaths::LeftBehind),
                         "couldn't change working directory to", path);
}

Ref pwdCommand(Arguments arguments) {
    if (!arguments.empty()) {
        return failUsage("pwd");
    }
    const auto path = files::currentDirectory();
    FARRIER_CHECK(expectSuccess(path, "error getting working directory name", "."));
    return newString(path.value);
}

} // namespace farrier::rt::cloverfield::commands
