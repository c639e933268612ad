// Turns s2 text into a core tree, for the compiler and for the evaluator.
#pragma once

#include "frontend/core/tree.h"
#include "frontend/language.h"

namespace farrier::s2 {

std::unique_ptr<core::Program> lowerProgram(const SourceFile& file, SourceSet& sources, const LoweringOptions& options,
                                            Diagnostics& diagnostics);

enum class TextRole : uint8_t {
    /// The operand of `->`, whose `return`, `break` and `continue` act on the code around it.
    Operand,
    /// A script of its own, which `return` ends.
    Script,
};

/// Lowers text that a running program has made. The first function runs it in the innermost scope, and yields its
/// result. Every mistake is raised on arrival. `definedNames` are those that `define` has been given so far.
std::unique_ptr<core::Program> lowerText(const SourceFile& file, TextRole role, SourceSet& sources,
                                         std::span<const std::string_view> definedNames);

} // namespace farrier::s2
