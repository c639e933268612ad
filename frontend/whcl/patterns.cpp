// The shapes of syntax that the lowering looks for.
#include "frontend/whcl/patterns.h"

#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::whcl {

const std::string* literalString(const ast::Node& node) {
    const auto* string = node.as<ast::String>();
    return string ? &string->value : nullptr;
}

const std::string* plainKey(const ast::Node& key) {
    const std::string* name = literalString(key);
    return name && *name != "__prototype" ? name : nullptr;
}

bool isVariable(const ast::Node& node, std::string_view name) {
    return node.as<ast::Variable>() && node.as<ast::Variable>()->name == name;
}

std::optional<std::string> placeText(BuiltinValue value, Location at) {
    const std::string& file = at.file->name();
    const auto [line, column] = at.position();
    switch (value) {
    case BuiltinValue::File: return file;
    case BuiltinValue::FileDirectory: return file.substr(0, file.find_last_of("/\\") + 1);
    case BuiltinValue::FileLineColumn: return concat(file, ':', line, ',', column - 1);
    default: return std::nullopt;
    }
}

std::optional<std::string> constantText(const ast::Node& node) {
    if (const auto* builtin = node.as<ast::Builtin>()) {
        return placeText(builtin->value, node.location);
    }
    if (const auto* concat = node.as<ast::Concat>()) {
        std::string text;
        for (const ast::NodePtr& part : concat->parts) {
            const auto partText = constantText(*part);
            if (!partText) {
                return std::nullopt;
            }
            text += *partText;
        }
        return text;
    }
    return literalString(node) ? std::optional(*literalString(node)) : std::nullopt;
}

bool isExpando(const ast::NodePtr& node) {
    return node->as<ast::Expando>() != nullptr;
}

bool hasExpando(std::span<const ast::NodePtr> arguments) {
    return std::ranges::any_of(arguments, isExpando);
}

bool isWord(const ast::Node& node, std::string_view word) {
    return literalString(node) && *literalString(node) == word;
}

std::optional<MethodCall> asCallOf(const ast::Call* call, std::string_view method) {
    const auto* property = call ? call->callee->as<ast::Property>() : nullptr;
    if (property && isWord(*property->key, method)) {
        return MethodCall{property->object.get(), call->arguments};
    }
    if (call && !call->arguments.empty() && isWord(*call->arguments.front(), method)) {
        return MethodCall{call->callee.get(), std::span(call->arguments).subspan(1)};
    }
    return std::nullopt;
}

std::optional<MethodCall> asCallOf(const ast::Node& node, std::string_view method) {
    return asCallOf(node.as<ast::Call>(), method);
}

} // namespace farrier::whcl
