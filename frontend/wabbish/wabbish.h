// The Wabbish front end, as the list of languages sees it.
#pragma once

#include "frontend/language.h"

namespace farrier::wabbish {

std::string printTokens(const SourceFile& file, Diagnostics& diagnostics);
std::string printAst(const SourceFile& file, Diagnostics& diagnostics);
std::unique_ptr<core::Program> lower(const SourceFile& file, SourceSet& sources, const LoweringOptions& options,
                                     Diagnostics& diagnostics);

} // namespace farrier::wabbish
