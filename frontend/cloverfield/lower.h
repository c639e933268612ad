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
    /// Whether `name` means the built-in command where the text is to run. See `Assumption::Builtin`.
    virtual bool isBuiltin(std::string_view name, std::string_view subcommand) = 0;
    virtual bool isSupervised() const = 0;

protected:
    ~CommandView() = default;
};

struct RunTimeText {
    enum class Kind : uint8_t { Script, Expression, Substitution, Procedure };
    Kind kind = Kind::Script;
    Dialect dialect = Dialect::Cloverfield;
    /// Whether the program may have made a delayed word.
    bool expectsDelays = false;
    /// Whether `info frame` may ask for its commands.
    bool tracksCommands = false;
    Substitutions substitutions;
    /// For a procedure.
    std::string_view name;
    const Signature* signature = nullptr;
    /// For one that is a method: the variables of its object that it binds.
    const std::vector<std::string>* methodFields = nullptr;
};

struct LoweredText {
    /// The first function runs the text in the current frame, or is the procedure. It is portable.
    std::unique_ptr<core::Program> program;
    /// What must hold when that function starts.
    std::string assumptions;
    bool makesDelays = false;
};

/// A syntax error is raised when reached.
LoweredText lowerRunTimeText(const SourceFile& file, SourceSet& sources, const RunTimeText& text,
                             CommandView& commands);

} // namespace farrier::cloverfield
