// `exec`.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/system/failures.h"
#include "runtime-lib/cloverfield/system/options.h"
#include "runtime-lib/cloverfield/system/pipeline.h"

namespace farrier::rt::cloverfield::commands {

Ref execCommand(Arguments arguments) {
    enum class Option : uint8_t { IgnoreStderr, KeepNewline, Last };
    static constexpr std::string_view names[] = {"-ignorestderr", "-keepnewline", "--"};
    bool ignoresStderr = false;
    bool keepsNewline = false;
    Values words = arguments;
    while (startsWithOption(words)) {
        FARRIER_NEED(option, takeOption<Option>(names, words));
        if (*option == Option::Last) {
            break;
        }
        (*option == Option::IgnoreStderr ? ignoresStderr : keepsNewline) = true;
    }
    if (words.empty()) {
        return failUsage("exec ?-option ...? arg ?arg ...?");
    }
    const bool waits = Text(words.back()) != "&";
    FARRIER_NEED(plan, readPipeline(words.first(words.size() - (waits ? 0 : 1))));
    Pipeline pipeline;
    FARRIER_CHECK(pipeline.start(*plan, {.output = waits, .error = waits && !ignoresStderr}));
    if (!waits) {
        return pipeline.processIds();
    }
    const auto output = pipeline.output.isOpen() ? pipeline.output.readToEnd() : platform::Result<std::string>();
    FARRIER_CHECK(expectSuccess(output, "error reading output from command"));
    return pipeline.finish(textOfOutput(output.value), keepsNewline);
}

} // namespace farrier::rt::cloverfield::commands
