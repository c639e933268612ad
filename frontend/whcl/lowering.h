// The ways into whcl's front end, for the driver and for the evaluator.
#pragma once

#include "frontend/language.h"
#include "frontend/whcl/features.h"

namespace farrier::whcl {

std::string printTokens(const SourceFile& file, Diagnostics& diagnostics);
std::string printAst(const SourceFile& file, Diagnostics& diagnostics);

std::unique_ptr<core::Program> lowerProgram(const SourceFile& file, SourceSet& sources, const LoweringOptions& options,
                                            Diagnostics& diagnostics);

/// For text that a running program evaluates. The first function is the text. It takes the `this` of the code that
/// runs it, and as arguments that code's `using` and its `with` objects, as nested pairs of (innermost, others).
/// `features` are those of all code so far, and gain the text's own.
std::unique_ptr<core::Program> lowerText(const SourceFile& file, TextScope scope, Features& features,
                                         Diagnostics& diagnostics);

} // namespace farrier::whcl
