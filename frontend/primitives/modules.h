// The modules that whcl and s2 load by name. Their interpreters take these from shared libraries; here they are built
// in, and each is linked only into a program that can ask for it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace farrier {

enum class LoadableModule : uint8_t { Cgi, Popen2, Regex, Dirent, File, Hashing, Uuid };

/// In the order of `LoadableModule`.
inline constexpr auto whclModuleNames = std::to_array<std::string_view>({"cgi", "popen2", "regex-posix"});
inline constexpr auto s2ModuleNames =
    std::to_array<std::string_view>({"cgi", "popen2", "regex_posix", "dirent", "FILE", "hashing", "uuid"});

/// For the warning of a build for WASI.
inline constexpr std::string_view popen2Needs = "way to run other programs";

/// Stands for the file in errors, where text runs for each match of a regular expression.
inline constexpr std::string_view regexCallbackName = "regex callback";

template <size_t count>
constexpr std::optional<LoadableModule> moduleNamed(const std::array<std::string_view, count>& names,
                                                    std::string_view name) {
    for (size_t index = 0; index < count; ++index) {
        if (names[index] == name) {
            return static_cast<LoadableModule>(index);
        }
    }
    return std::nullopt;
}

/// "cgi", for "/opt/s2/cgi.so".
constexpr std::string_view moduleNameInPath(std::string_view path) {
    const std::string_view file = path.substr(path.find_last_of("/\\") + 1);
    return file.substr(0, file.find('.'));
}

} // namespace farrier
