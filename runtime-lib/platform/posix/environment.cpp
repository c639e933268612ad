// Environment variables on Linux and WASI.
#include "runtime-lib/platform/environment.h"

#include "runtime-lib/platform/system_path.h"

#include <cstdlib>
#include <unistd.h>

extern "C" char** environ;

namespace farrier::rt::platform {

std::optional<std::string> getEnvironment(const std::string& name) {
    const char* value = holdsNul(name) ? nullptr : std::getenv(name.c_str());
    return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

void setEnvironment(const std::string& name, const std::string& value) {
    if (!holdsNul(name) && !holdsNul(value)) {
        setenv(name.c_str(), value.c_str(), /*replace=*/1);
    }
}

void unsetEnvironment(const std::string& name) {
    if (!holdsNul(name)) {
        unsetenv(name.c_str());
    }
}

std::vector<EnvironmentVariable> environmentVariables() {
    std::vector<EnvironmentVariable> variables;
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
        const std::string_view text = *entry;
        if (const size_t equals = text.find('='); equals != std::string_view::npos) {
            variables.push_back({std::string(text.substr(0, equals)), std::string(text.substr(equals + 1))});
        }
    }
    return variables;
}

} // namespace farrier::rt::platform
