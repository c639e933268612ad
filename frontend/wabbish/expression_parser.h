// Parses expressions and relations.
#pragma once

#include "frontend/wabbish/ast.h"
#include "frontend/wabbish/token_cursor.h"

namespace farrier::wabbish {

ast::Expression parseExpression(TokenCursor& tokens);

/// The test that follows `keyword`.
ast::Relation parseRelation(TokenCursor& tokens, std::string_view keyword);

} // namespace farrier::wabbish
