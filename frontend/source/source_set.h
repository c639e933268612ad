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

/// A file that went into the executable.
struct ProgramFile {
    /// Nothing if only the code that was compiled from it did.
    std::optional<std::string_view> bytes;
    /// Why, for `--list-files`.
    std::string reason;
};

/// By path, with its dots folded.
using ProgramFiles = std::map<std::string, ProgramFile>;

/// Owns every source of a program, so that locations stay valid.
class SourceSet {
public:
    /// Gives a file's bytes, or nothing if it cannot be read. The front end touches no file system itself.
    /// A path that ends in a slash asks for a folder: its names in order, each followed by a NUL, and a folder's by a
    /// slash before that.
    using Reader = std::function<std::optional<std::string>(const std::string& path)>;

    explicit SourceSet(Reader reader = {}) : reader_(std::move(reader)) {}

    /// Adds text as it stands.
    const SourceFile& add(std::string name, std::string text, LineAndColumn start = {});
    /// Adds the bytes of a saved file: drops a byte-order mark and converts UTF-16. Reports a binary file, and text
    /// that is not UTF-8.
    const SourceFile& addSaved(std::string name, std::string bytes, Diagnostics& diagnostics);
    /// Reads `path` once and adds it as a saved file. Null if it cannot be read.
    const SourceFile* load(const std::string& path, Diagnostics& diagnostics);
    /// The bytes of a data file that the program needs at build time.
    std::optional<std::string> readData(const std::string& path) const;
    /// The names in a folder, sorted. Those of folders end in a slash.
    std::vector<std::string> listFolder(const std::string& path) const;

    /// Those that `addSaved` and `load` have added, by path.
    const std::map<std::string, const SourceFile*>& savedFiles() const { return savedFiles_; }

    /// Has the executable hold a saved file. A file keeps the first reason that it is given.
    void buildIn(const SourceFile& file, std::string reason);
    /// `bytes` must last as long as this.
    void buildIn(const std::string& path, std::string_view bytes, std::string reason);
    /// Reads the file, unless it is built in already. False if it cannot be read.
    bool buildInData(const std::string& path, std::string reason);
    bool isBuiltIn(const std::string& path) const;
    const ProgramFiles& programFiles() const { return programFiles_; }

private:
    Reader reader_;
    std::deque<SourceFile> files_;
    std::map<std::string, const SourceFile*> savedFiles_;
    std::map<const SourceFile*, std::string_view> savedBytes_;
    /// The bytes that are not the text of any source.
    std::deque<std::string> data_;
    ProgramFiles programFiles_;
};

/// `main.tcl:12`
std::string fileAndLine(Location location);

} // namespace farrier
