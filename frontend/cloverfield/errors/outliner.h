// Collects the commands and scripts that are lowered, for the outlines of their files.
#pragma once

#include "frontend/cloverfield/ast.h"
#include "frontend/cloverfield/text/outline.h"

#include <map>
#include <string>
#include <vector>

namespace farrier::cloverfield {

/// When tclsh compiles a body as a part of the script around it. It then tells nothing of the body or its command.
enum class Merging : uint8_t { Never, InProcedures, Always };

/// What tclsh tells of an error that leaves a script.
struct ScriptRole {
    /// Such as `"foreach" body`. May be empty.
    std::string label;
    Merging merging = Merging::Never;
    Span::Kind kind = Span::Kind::Body;
    bool tellsLine = true;
};

class Outliner {
public:
    struct Item {
        uint32_t begin;
        uint32_t end;
        ScriptRole role;
    };

    struct File {
        std::vector<Item> items;
        /// The word that its text was made from, or the `source` that it stands in for.
        Location origin;
    };

    void addCommand(const WrittenCommand& command);
    void addScript(Location source, ScriptRole role);
    void addFault(const SyntaxError& error);
    /// Only the first place counts.
    void place(const SourceFile& file, Location origin);

    std::map<const SourceFile*, std::string> write() const;

private:
    std::map<const SourceFile*, File> files_;
};

} // namespace farrier::cloverfield
