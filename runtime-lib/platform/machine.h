// What kind of machine this is, and who uses it. Text is UTF-8, and is empty where the system does not tell.
#pragma once

#include <string>

namespace farrier::rt::platform {

struct Machine {
    /// As its system names it: "x86_64" under Linux, and "amd64" under Windows.
    std::string processor;
    std::string systemVersion;
};

Machine describeMachine();

/// Who the process runs for.
std::string loginName();

} // namespace farrier::rt::platform
