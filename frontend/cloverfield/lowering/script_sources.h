// The text that a program's scripts are parsed from. It lasts from one pass of the lowering to the next.
#pragma once

#include "frontend/cloverfield/ast.h"
#include "frontend/cloverfield/text/dialect.h"
#include "frontend/source/source_set.h"

#include <functional>
#include <map>
#include <tuple>

namespace farrier::cloverfield {

struct LoadPlan;

class ScriptSources {
public:
    explicit ScriptSources(SourceSet& files) : files_(files) {}

    SourceSet& files() { return files_; }
    /// The file as `source` reads it: in UTF-8, with `\n` for every line end, and up to a control-Z.
    const SourceFile& asScript(const SourceFile& file);
    /// The same place in the file as it was saved, whose stray bytes may explain a fault.
    Location asSaved(Location location) const;
    /// Source for text that is not written out in the program, placed where `origin` starts.
    Location synthesise(std::string_view text, Location origin);
    /// Visits each source that has been made from a place in another.
    void forEachSynthesised(const std::function<void(Location origin, const SourceFile& made)>& visit) const;
    /// The source of a literal word's value.
    Location textOf(const Word& word);
    /// The elements of a literal word that lists code, such as the arms of `switch`. Nothing if it is no list.
    std::optional<std::vector<Word>> codeList(const Word& word, Dialect dialect);

    /// What the program loads. Null at run time.
    const LoadPlan* loads = nullptr;
    /// The files being lowered, outermost first.
    std::vector<const SourceFile*> active;

private:
    SourceSet& files_;
    std::map<std::tuple<const SourceFile*, uint32_t, std::string>, const SourceFile*> synthesised_;
    /// By the file that `asScript` made of each.
    std::map<const SourceFile*, const SourceFile*> saved_;
};

} // namespace farrier::cloverfield
