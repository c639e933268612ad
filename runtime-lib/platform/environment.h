// Environment variables, and facts about the machine. Text is UTF-8.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::rt::platform {

struct EnvironmentVariable {
    std::string name;
    std::string value;
};

// No variable has a NUL in its name or value: one cannot be set, and is not found.
std::optional<std::string> getEnvironment(const std::string& name);
void setEnvironment(const std::string& name, const std::string& value);
void unsetEnvironment(const std::string& name);
std::vector<EnvironmentVariable> environmentVariables();

int64_t processId();

/// "Linux", "Windows NT" or "WASI".
std::string_view systemName();

/// Differs from run to run. Not for secrets.
uint64_t randomSeed();

} // namespace farrier::rt::platform
