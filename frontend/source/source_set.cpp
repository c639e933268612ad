// Loading the files of a program.
#include "frontend/source/source_set.h"

#include "frontend/source/paths.h"

#include <utility>

namespace farrier {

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

} // namespace farrier
