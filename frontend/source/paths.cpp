#include "frontend/source/paths.h"

#include "frontend/source/concat.h"

#include <vector>

namespace farrier {

bool isAbsolutePath(std::string_view path) {
    const bool hasDrive = path.size() > 2 && path[1] == ':' && (path[2] == '/' || path[2] == '\\');
    return path.starts_with('/') || hasDrive;
}

std::string foldDots(std::string_view path) {
    const bool isRooted = path.starts_with('/');
    std::vector<std::string_view> parts;
    for (size_t start = 0; start < path.size();) {
        const std::string_view part = path.substr(start, path.find('/', start) - start);
        start += part.size() + 1;
        if (part == ".." && !parts.empty() && parts.back() != "..") {
            parts.pop_back();
        } else if (!part.empty() && part != "." && (part != ".." || !isRooted)) {
            parts.push_back(part);
        }
    }
    std::string folded;
    for (const std::string_view part : parts) {
        appendAll(folded, isRooted || !folded.empty() ? "/" : "", part);
    }
    if (folded.empty()) {
        return isRooted ? "/" : ".";
    }
    return folded;
}

std::string pathBeside(std::string_view file, std::string_view path) {
    const size_t slash = file.rfind('/');
    if (isAbsolutePath(path) || slash == std::string_view::npos) {
        return foldDots(path);
    }
    return foldDots(concat(file.substr(0, slash + 1), path));
}

} // namespace farrier
