// Resolves a path one name at a time, since WASI's C library has no `realpath`.
#include "runtime-lib/platform/posix/real_path.h"

#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::platform {

Result<std::string> realPath(const std::string& path) {
    constexpr int maxLinks = 40;
    if (const auto info = fileInfo(path); !info) {
        return {{info.error}};
    }
    auto start = path.starts_with('/') ? success(std::string()) : currentDirectory();
    if (!start) {
        return start;
    }
    std::string resolved;
    std::string rest = start.value + '/' + path + '/';
    for (int links = 0; !rest.empty();) {
        const std::string name = rest.substr(0, rest.find('/'));
        rest.erase(0, name.size() + 1);
        if (name.empty() || name == ".") {
            continue;
        }
        if (name == "..") {
            resolved.resize(resolved.empty() ? 0 : resolved.rfind('/'));
        } else if (const auto target = readLink(resolved + '/' + name); !target) {
            resolved += '/' + name;
        } else if (++links > maxLinks) {
            return {{ELOOP}};
        } else {
            resolved.resize(target.value.starts_with('/') ? 0 : resolved.size());
            rest.insert(0, target.value + '/');
        }
    }
    return success(resolved.empty() ? "/" : resolved);
}

std::string absolutePath(const std::string& path) {
    if (auto real = realPath(path)) {
        return std::move(real.value);
    }
    const std::string folder = path.starts_with('/') ? "" : currentDirectory().value;
    return path.starts_with('/') || folder == "/" ? folder + path : folder + '/' + path;
}

} // namespace farrier::rt::platform
