// The files that make up one program.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/source/saved_text.h"
#include "frontend/source/source_file.h"

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace farrier {

/// Owns every source of a program, so that locations stay valid.
class SourceSet {
public:
    /// Gives a file's bytes, or nothing if it cannot be read. The front end touches no file system itself.
    using Reader = std::function<std::optional<std::string>(const std::string& path)>;

    explicit SourceSet(Reader reader = {}) : reader_(std::move(reader)) {}

    /// Adds text as it stands.
    const SourceFile& add(std::string name, std::string text, LineAndColumn start = {});
    /// Adds the bytes of a saved file: drops a byte-order mark, converts UTF-16, and reports a binary file.
    const SourceFile& addSaved(std::string name, std::string bytes, Diagnostics& diagnostics);
    /// Reads `path` once and adds it as a saved file. Null if it cannot be read.
    const SourceFile* load(const std::string& path, Diagnostics& diagnostics);
    /// The bytes of a data file that the program needs at build time.
    std::optional<std::string> readData(const std::string& path) const;

private:
    Reader reader_;
    std::deque<SourceFile> files_;
    std::map<std::string, const SourceFile*> savedFiles_;
};

} // namespace farrier
