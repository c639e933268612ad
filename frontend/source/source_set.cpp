// Loading the files of a program.
#include "frontend/source/source_set.h"

#include "frontend/source/concat.h"

#include <utility>
#include <vector>

namespace farrier {
namespace {

bool isAbsolute(std::string_view path) {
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

} // namespace

const SourceFile& SourceSet::add(std::string name, std::string text, LineAndColumn start) {
    return files_.emplace_back(std::move(name), std::move(text), start);
}

const SourceFile& SourceSet::addSaved(std::string name, std::string bytes, Diagnostics& diagnostics) {
    auto [text, fault] = readSavedScript(std::move(bytes));
    const SourceFile& file = add(std::move(name), std::move(text));
    savedFiles_.emplace(foldDots(file.name()), &file);
    if (!fault.empty()) {
        diagnostics.error({&file}, std::move(fault));
    }
    return file;
}

const SourceFile* SourceSet::load(const std::string& path, Diagnostics& diagnostics) {
    if (const auto known = savedFiles_.find(foldDots(path)); known != savedFiles_.end()) {
        return known->second;
    }
    std::optional<std::string> bytes = readData(path);
    return bytes ? &addSaved(path, std::move(*bytes), diagnostics) : nullptr;
}

std::optional<std::string> SourceSet::readData(const std::string& path) const {
    return reader_ ? reader_(path) : std::nullopt;
}

std::string pathBeside(std::string_view file, std::string_view path) {
    const size_t slash = file.rfind('/');
    if (isAbsolute(path) || slash == std::string_view::npos) {
        return foldDots(path);
    }
    return foldDots(concat(file.substr(0, slash + 1), path));
}

} // namespace farrier
