// The text that a program's scripts are parsed from. It lasts from one pass of the lowering to the next.
#pragma once

#include "frontend/cloverfield/ast.h"
#include "frontend/cloverfield/text/dialect.h"
#include "frontend/source/source_set.h"

#include <map>
#include <tuple>

namespace farrier::cloverfield {

class ScriptSources {
public:
    ScriptSources(SourceSet& files, Diagnostics& diagnostics) : files_(files), diagnostics_(diagnostics) {}

    /// The file as `source` reads it: with `\n` for every line end, and up to a control-Z.
    const SourceFile& asScript(const SourceFile& file);
    /// Null if it cannot be read, from the current folder or beside `from`.
    const SourceFile* load(const std::string& path, const SourceFile& from);
    /// A file that is built in, as a script. Empty if it cannot be one, which is said only if it is run.
    const SourceFile& included(const std::string& path, const std::string& bytes);
    /// Source for text that is not written out in the program, placed where `origin` starts.
    Location synthesise(std::string_view text, Location origin);
    /// The source of a literal word's value.
    Location textOf(const Word& word);
    /// The elements of a literal word that lists code, such as the arms of `switch`. Nothing if it is no list.
    std::optional<std::vector<Word>> codeList(const Word& word, Dialect dialect);

    /// The files being lowered, outermost first.
    std::vector<const SourceFile*> active;

private:
    SourceSet& files_;
    Diagnostics& diagnostics_;
    std::map<std::tuple<const SourceFile*, uint32_t, std::string>, const SourceFile*> synthesised_;
    std::map<std::string, const SourceFile*> included_;
};

} // namespace farrier::cloverfield
