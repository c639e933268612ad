// Wording and reporting failures.
#include "driver/failure.h"

#include "frontend/source/concat.h"

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

namespace farrier::driver {

std::string quotePath(std::string_view path) {
    std::string text = "'";
    for (const char character : path) {
        const auto byte = static_cast<unsigned char>(character);
        text += std::iscntrl(byte) != 0 ? concat("\\x", hexadecimal(byte, 2)) : concat(character);
    }
    return text + "'";
}

Failure fileFailure(std::string_view action, std::string_view path, int error) {
    std::string cause = error == EISDIR ? "it is a folder" : std::strerror(error);
    cause.front() = static_cast<char>(std::tolower(cause.front()));
    return {faultStatus, concat("cannot ", action, ' ', quotePath(path), ": ", cause)};
}

int report(const Failure& failure) {
    const char* label = errorsAreColoured() ? "\033[1;31merror:\033[0m" : "error:";
    std::fprintf(stderr, "farrier: %s %s\n", label, failure.what());
    return failure.status;
}

bool errorsAreColoured() {
    const char* noColour = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (noColour == nullptr || *noColour == '\0') &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

} // namespace farrier::driver
