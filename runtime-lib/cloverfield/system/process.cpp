// The commands about the running program: `after`, `cd`, `pid` and `pwd`.
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/clock.h"
#include "runtime-lib/platform/environment.h"

namespace farrier::rt::cloverfield::commands {

Ref afterCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("after option ?arg ...?");
    }
    const Ref delay = probeNumber(arguments[0]);
    if (!delay.is(Tag::Int) || arguments.size() > 1) {
        return fail({"only \"after milliseconds\" is supported: there is no event loop"}, "TCL UNSUPPORTED");
    }
    platform::sleepMilliseconds(std::max<int64_t>(delay.asInt(), 0));
    return {};
}

Ref cdCommand(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("cd ?dirName?");
    }
    const std::string path = arguments.empty() ? "~" : stringOf(arguments[0]);
    FARRIER_NEED(native, toNativePath(path));
    return expectSuccess(files::changeDirectory(*native, files::BuildPaths::LeftBehind),
                         "couldn't change working directory to", path);
}

Ref pidCommand(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("pid ?channelId?");
    }
    // No channel is a pipeline, so none has processes.
    return arguments.empty() ? integer(platform::processId()) : Ref();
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
