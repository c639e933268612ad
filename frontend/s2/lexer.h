// Splits s2 text into tokens and matches its brackets.
#pragma once

#include "frontend/s2/token.h"
#include "frontend/source/diagnostics.h"

#include <vector>

namespace farrier::s2 {

/// The tokens of `text`, ending with an `End`. They are well nested even if an error was reported.
std::vector<Token> tokenize(Location text, Diagnostics& diagnostics);
/// The tokens of a whole script, after its shebang line.
std::vector<Token> tokenize(const SourceFile& file, Diagnostics& diagnostics);

/// What a heredoc token holds, without its tags and trimmed as its form asks.
Location heredocContents(const Token& heredoc);

/// The text without its comments, and without the spaces and line ends that it does not need.
std::string minify(const SourceFile& file, Diagnostics& diagnostics);

bool isIdentifier(std::string_view text);

} // namespace farrier::s2
