// Environment variables on Windows.
#include "runtime-lib/platform/environment.h"

#include "runtime-lib/platform/system_path.h"
#include "runtime-lib/platform/windows/wide.h"

#include <cstring>

namespace farrier::rt::platform {
namespace {

/// Windows ignores the case of names and writes these as "Path" and "ComSpec", but scripts ask for them in capitals.
std::string usualSpelling(std::string name) {
    for (const char* usual : {"PATH", "COMSPEC"}) {
        if (_stricmp(name.c_str(), usual) == 0) {
            return usual;
        }
    }
    return name;
}

} // namespace

std::optional<std::string> getEnvironment(const std::string& name) {
    const std::wstring wideName = toWide(name);
    std::wstring value(GetEnvironmentVariableW(wideName.c_str(), nullptr, 0), L'\0');
    if (value.empty() || holdsNul(name)) {
        return std::nullopt;
    }
    value.resize(GetEnvironmentVariableW(wideName.c_str(), value.data(), value.size()));
    return toUtf8(value);
}

void setEnvironment(const std::string& name, const std::string& value) {
    if (!holdsNul(name) && !holdsNul(value)) {
        SetEnvironmentVariableW(toWide(name).c_str(), toWide(value).c_str());
    }
}

void unsetEnvironment(const std::string& name) {
    if (!holdsNul(name)) {
        SetEnvironmentVariableW(toWide(name).c_str(), nullptr);
    }
}

std::vector<EnvironmentVariable> environmentVariables() {
    std::vector<EnvironmentVariable> variables;
    wchar_t* block = GetEnvironmentStringsW();
    for (std::wstring_view entry = block; !entry.empty(); entry = entry.data() + entry.size() + 1) {
        // Entries that begin with "=" are each drive's current folder.
        if (const size_t equals = entry.find(L'='); equals != 0 && equals != std::wstring_view::npos) {
            variables.push_back({usualSpelling(toUtf8(entry.substr(0, equals))), toUtf8(entry.substr(equals + 1))});
        }
    }
    FreeEnvironmentStringsW(block);
    return variables;
}

} // namespace farrier::rt::platform
