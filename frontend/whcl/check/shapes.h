// What the text of a whcl expression says about its value.
#pragma once

#include "frontend/check/calls.h"
#include "frontend/whcl/ast.h"

namespace farrier::whcl {

check::Shape shapeOf(const ast::Node& node);

/// The text of a string that is written without quotes or braces, or "".
std::string_view bareWordOf(const ast::Node& node);
/// Whether the operator needs numbers.
bool isArithmetic(std::string_view op);

} // namespace farrier::whcl
