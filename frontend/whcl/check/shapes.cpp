// Reads literals, and finds the parameters that a procedure cannot do without.
#include "frontend/whcl/check/shapes.h"

#include "frontend/whcl/check/children.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

using check::Shape;

struct ParameterUses {
    size_t all = 0;
    /// Those that make no sense of `undefined`.
    size_t needingValue = 0;
};

void countUses(const ast::Node& node, std::map<std::string_view, ParameterUses>& uses) {
    const auto* binary = node.as<ast::Binary>();
    const bool needsValues = node.as<ast::Property>() || node.as<ast::Concat>() || node.as<ast::Echo>() ||
                             (binary != nullptr && isArithmetic(binary->op));
    for (const ast::Node* child : childrenOf(node)) {
        if (const auto* variable = child->as<ast::Variable>()) {
            ++uses[variable->name].all;
            uses[variable->name].needingValue += needsValues ? 1 : 0;
        }
        countUses(*child, uses);
    }
}

Shape shapeOfProc(const ast::Node& node, const ast::Proc& proc) {
    std::map<std::string_view, ParameterUses> uses;
    countUses(node, uses);
    const bool readsArguments = node.location.text().find("argv") != std::string_view::npos || !proc.flags.empty();
    Shape shape{.kind = Shape::Kind::Function, .takesMore = readsArguments};
    bool hasMetOptional = readsArguments;
    for (const ast::Parameter& parameter : proc.parameters) {
        shape.parameters.push_back(parameter.name.text());
        // A test of one parameter may be what keeps the code away from the later ones.
        const ParameterUses counts = uses[parameter.name.text()];
        hasMetOptional |= parameter.defaultValue != nullptr;
        shape.needed = !hasMetOptional && counts.all > 0 && counts.all == counts.needingValue ? shape.parameters.size()
                                                                                              : shape.needed;
    }
    return shape;
}

bool isBuiltinValue(const ast::Node& node, BuiltinValue value) {
    return node.as<ast::Builtin>() != nullptr && node.as<ast::Builtin>()->value == value;
}

} // namespace

Shape shapeOf(const ast::Node& node) {
    using enum Shape::Kind;
    if (const auto* variable = node.as<ast::Variable>()) {
        return {Variable, std::string(variable->name)};
    }
    if (const auto* string = node.as<ast::String>()) {
        return {Library, "string", string->value};
    }
    if (node.as<ast::Concat>() || node.as<ast::ArrayLiteral>()) {
        return {Library, node.as<ast::Concat>() ? "string" : "array"};
    }
    if (const auto* proc = node.as<ast::Proc>()) {
        return shapeOfProc(node, *proc);
    }
    if (const auto* property = node.as<ast::Property>();
        property != nullptr && isBuiltinValue(*property->object, BuiltinValue::Whcl)) {
        return {Library, std::string(node.location.text())};
    }
    if (node.as<ast::ObjectLiteral>() || node.as<ast::ScopeObject>()) {
        return {.kind = Object, .isPlain = node.location.text().find("__prototype") == std::string_view::npos};
    }
    const auto* construction = node.as<ast::New>();
    const bool isOwnInstance = construction != nullptr && construction->constructor->as<ast::Variable>();
    return {isOwnInstance || isBuiltinValue(node, BuiltinValue::This) ? Object : Unknown};
}

std::string_view bareWordOf(const ast::Node& node) {
    const auto* string = node.as<ast::String>();
    return string != nullptr && string->value == node.location.text() ? node.location.text() : "";
}

bool isArithmetic(std::string_view op) {
    return op != "==" && op != "!=" && op != "&&" && op != "||";
}

} // namespace farrier::whcl
