// Loading the files of a program.
#include "frontend/source/source_set.h"

#include "frontend/source/concat.h"
#include "frontend/source/paths.h"
#include "frontend/source/utf8.h"

#include <utility>

namespace farrier {
namespace {

void adviseOfStrayByte(const SourceFile& file, Diagnostics& diagnostics) {
    // What follows a control-Z is data.
    const std::string_view text = file.text().substr(0, file.text().find('\x1A'));
    if (const size_t offset = unicode::findInvalid(text); offset != std::string_view::npos) {
        diagnostics.advice({&file, static_cast<uint32_t>(offset), 1},
                           concat("this text is not UTF-8: it has the byte 0x",
                                  hexadecimal(static_cast<uint8_t>(text[offset]), 2),
                                  ", as Latin-1 or cp1252 would; save the file as UTF-8"),
                           WarningKind::Encoding);
    }
}

} // namespace

const SourceFile& SourceSet::add(std::string name, std::string text, LineAndColumn start) {
    return files_.emplace_back(std::move(name), std::move(text), start);
}

const SourceFile& SourceSet::addSaved(std::string name, std::string bytes, Diagnostics& diagnostics) {
    auto [text, fault] = readSavedScript(bytes);
    const SourceFile& file = add(std::move(name), std::move(text));
    savedFiles_.emplace(foldDots(file.name()), &file);
    savedBytes_[&file] = bytes == file.text() ? file.text() : data_.emplace_back(std::move(bytes));
    programFiles_.try_emplace(foldDots(file.name()));
    if (!fault.empty()) {
        diagnostics.error({&file}, std::move(fault));
    }
    adviseOfStrayByte(file, diagnostics);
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
    return reader_ && !path.ends_with('/') ? reader_(path) : std::nullopt;
}

std::vector<std::string> SourceSet::listFolder(const std::string& path) const {
    const std::string listing = reader_ ? reader_(path.ends_with('/') ? path : path + '/').value_or("") : "";
    std::vector<std::string> names;
    for (size_t start = 0; start < listing.size(); start += names.back().size() + 1) {
        names.push_back(listing.substr(start, listing.find('\0', start) - start));
    }
    return names;
}

void SourceSet::buildIn(const SourceFile& file, std::string reason) {
    buildIn(file.name(), savedBytes_.find(&file)->second, std::move(reason));
}

void SourceSet::buildIn(const std::string& path, std::string_view bytes, std::string reason) {
    ProgramFile& file = programFiles_[foldDots(path)];
    if (!file.bytes) {
        file = {bytes, std::move(reason)};
    }
}

bool SourceSet::buildInData(const std::string& path, std::string reason) {
    if (isBuiltIn(path)) {
        return true;
    }
    std::optional<std::string> bytes = readData(path);
    if (bytes) {
        buildIn(path, data_.emplace_back(std::move(*bytes)), std::move(reason));
    }
    return bytes.has_value();
}

bool SourceSet::isBuiltIn(const std::string& path) const {
    const auto found = programFiles_.find(foldDots(path));
    return found != programFiles_.end() && found->second.bytes;
}

std::string fileAndLine(Location location) {
    return concat(location.file->name(), ':', location.position().line);
}

} // namespace farrier
