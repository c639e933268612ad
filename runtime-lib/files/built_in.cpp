// The table of built-in files.
#include "runtime-lib/files/built_in.h"

#include "frontend/source/paths.h"

#include <map>

namespace farrier::rt::files {
namespace {

auto& table() {
    static auto& files = *new std::map<std::string, std::string_view, std::less<>>;
    return files;
}

} // namespace

void placeMainScript(std::string_view /*buildPath*/, bool /*staysInPlace*/) {}

void addBuiltInFile(std::string_view buildPath, std::string_view bytes) {
    table()[foldDots(buildPath)] = bytes;
}

std::string runTimePath(std::string_view buildPath) {
    return std::string(buildPath);
}

std::optional<std::string_view> builtInName(std::string_view path) {
    const auto found = table().find(foldDots(path));
    return found != table().end() ? std::optional<std::string_view>(found->first) : std::nullopt;
}

std::optional<std::string_view> builtInBytes(std::string_view buildPath) {
    const auto found = table().find(buildPath);
    return found != table().end() ? std::optional(found->second) : std::nullopt;
}

} // namespace farrier::rt::files
