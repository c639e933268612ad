// The built-in files by their build paths.
#include "runtime-lib/files/table.h"

#include "runtime-lib/files/paths.h"

#include <algorithm>
#include <set>
#include <utility>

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

bool isBuiltInName(std::string_view name) {
    static auto& names = *new std::set<std::string_view>;
    static constinit size_t fileCount = 0;
    if (std::exchange(fileCount, builtInTable().size()) != builtInTable().size()) {
        for (const auto& [buildPath, bytes] : builtInTable()) {
            for (std::string_view rest = buildPath; !rest.empty();) {
                const std::string_view next = rest.substr(0, rest.find('/'));
                names.insert(next);
                rest.remove_prefix(std::min(next.size() + 1, rest.size()));
            }
        }
    }
    return names.contains(name);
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
