// The built-in files by their build paths.
#include "runtime-lib/files/table.h"

#include "runtime-lib/files/paths.h"

namespace farrier::rt::files {

BuiltInTable& builtInTable() {
    static auto& table = *new BuiltInTable;
    return table;
}

const BuiltInFile* findBuiltInFile(std::string_view buildPath) {
    const auto found = builtInTable().find(buildPath);
    return found != builtInTable().end() ? &*found : nullptr;
}

bool isBuiltInFolder(std::string_view buildPath) {
    if (buildPath.empty()) {
        return false;
    }
    const std::string prefix = childOf(buildPath, "");
    const auto first = builtInTable().lower_bound(prefix);
    return first != builtInTable().end() && first->first.starts_with(prefix);
}

std::vector<std::string> builtInNamesIn(std::string_view buildPath) {
    const std::string prefix = childOf(buildPath, "");
    std::vector<std::string> names;
    for (auto file = builtInTable().lower_bound(prefix);
         file != builtInTable().end() && file->first.starts_with(prefix); ++file) {
        const std::string_view rest = std::string_view(file->first).substr(prefix.size());
        const std::string_view name = rest.substr(0, rest.find('/'));
        if (!name.empty() && name != ".." && (names.empty() || names.back() != name)) {
            names.emplace_back(name);
        }
    }
    return names;
}

} // namespace farrier::rt::files
