// Cuts whcl text into tokens.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/whcl/token.h"

#include <string>
#include <vector>

namespace farrier::whcl {

/// The flat list, without spaces, comments and escaped line ends. A faulty token is reported and left out.
std::vector<Token> lex(const SourceFile& file, Diagnostics& diagnostics);

/// The string that a whole heredoc token stands for.
std::string_view heredocValue(std::string_view text);

/// The token tree. Whatever is wrong with it is an error, wherever it stands.
std::vector<Token> buildTokenTree(const SourceFile& file, Diagnostics& diagnostics);

/// One token a line, children indented: `--emit=tokens` and `pragma dump-tokens`.
std::string printTokenTree(std::span<const Token> tokens);

} // namespace farrier::whcl
