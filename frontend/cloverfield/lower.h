// Lowers Cloverfield and Tcl to the core tree: whole programs for the compiler, and pieces of text for the evaluator.
#pragma once

#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/signature.h"
#include "frontend/language.h"

namespace farrier::cloverfield {

Language cloverfieldLanguage();
Language tclLanguage();

/// The running program's commands, as the lowering of run-time text sees them.
class CommandView {
public:
    /// Whether `name` means the built-in command in this namespace. If so, the generation
    /// will change when it no longer does.
    virtual bool reliesOn(std::string_view space, std::string_view name) = 0;
    /// Never 0.
    virtual int64_t generation() const = 0;

protected:
    ~CommandView() = default;
};

struct RunTimeText {
    enum class Kind : uint8_t { Script, Expression, Substitution, Procedure };
    Kind kind = Kind::Script;
    Dialect dialect = Dialect::Cloverfield;
    /// The full name of the namespace that it runs in.
    std::string space;
    /// Whether the program was built to allow `{delay}`.
    bool allowsDelays = false;
    Substitutions substitutions;
    /// For a procedure.
    std::string_view name;
    const Signature* signature = nullptr;
};

/// The first function runs the text in the current frame, or is the procedure. A syntax error is raised when reached.
std::unique_ptr<core::Program> lowerRunTimeText(const SourceFile& file, SourceSet& sources, const RunTimeText& text,
                                                CommandView& commands);

} // namespace farrier::cloverfield
