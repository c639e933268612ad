// The shapes of syntax that the lowering looks for.
#pragma once

#include "frontend/whcl/ast.h"

#include <optional>
#include <span>
#include <string>

namespace farrier::whcl {

/// The value of a string that is spelt out, or else null.
const std::string* literalString(const ast::Node& node);
/// The same for a key, except that `__prototype` is not a property.
const std::string* plainKey(const ast::Node& key);
bool isWord(const ast::Node& node, std::string_view word);
bool isVariable(const ast::Node& node, std::string_view name);

/// What `__FILE`, `__FILEDIR` and `__FLC` stand for.
std::optional<std::string> placeText(BuiltinValue value, Location at);
/// A literal string, one of those three, or a `concat` of such.
std::optional<std::string> constantText(const ast::Node& node);

bool isExpando(const ast::NodePtr& node);
bool hasExpando(std::span<const ast::NodePtr> arguments);

/// A method and its arguments, in either spelling.
struct MethodCall {
    const ast::Node* receiver;
    std::span<const ast::NodePtr> arguments;
};

/// `call` may be null.
std::optional<MethodCall> asCallOf(const ast::Call* call, std::string_view method);
std::optional<MethodCall> asCallOf(const ast::Node& node, std::string_view method);

} // namespace farrier::whcl
