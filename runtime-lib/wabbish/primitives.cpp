// Wabbish's output, arguments and error report.
#include "runtime-lib/wabbish/primitives.h"

#include "runtime-lib/core/call_trace.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/process.h"

#include <array>
#include <charconv>

namespace farrier::rt::wabbish {
namespace {

constexpr ptrdiff_t longestLine = std::string_view("-2147483648\n").size();

constinit const char* pendingMessage = "";

/// Gives the end of the line.
char* formatLine(char* start, int32_t value) {
    char* end = std::to_chars(start, start + longestLine, value).ptr;
    *end = '\n';
    return end + 1;
}

} // namespace

void beginFailure(const char* message) {
    pendingMessage = message;
    resetTrace();
}

void prim::reportFailure() {
    reportError(pendingMessage, currentTrace());
}

void prim::printInteger(int32_t value) {
    platform::OutputBuffer& output = platform::farrier_output;
    if (output.end - output.next > longestLine) [[likely]] {
        output.next = formatLine(output.next, value);
        return;
    }
    std::array<char, longestLine> line{};
    platform::writeOutput({line.data(), formatLine(line.data(), value)});
}

void prim::printText(std::string_view text) {
    platform::writeOutput(text);
    platform::writeOutput('\n');
}

int32_t prim::argumentCount() {
    return static_cast<int32_t>(platform::arguments().size()) - 1;
}

int32_t prim::argument(int32_t index) {
    if (index > argumentCount()) {
        return 0;
    }
    const char* text = platform::arguments()[index];
    const bool isNegative = *text == '-';
    int32_t value = 0;
    for (text += isNegative ? 1 : 0; *text >= '0' && *text <= '9'; ++text) {
        value = add(multiply(value, 10), *text - '0');
    }
    return isNegative ? negate(value) : value;
}

} // namespace farrier::rt::wabbish
