#include "codegen/escape/layout.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

const Constant* constantOf(const Node& node, Tag tag) {
    return node.kind == NodeKind::Constant && node.as<Constant>().tag == tag ? &node.as<Constant>() : nullptr;
}

std::optional<std::vector<std::string>> keysMadeBy(const Apply& apply) {
    std::vector<std::string> keys;
    switch (apply.primitive->role.is) {
    case Role::MakesInstance: return std::vector<std::string>(1);
    case Role::MakesKeyed: return apply.names;
    case Role::MakesList:
        while (keys.size() < apply.operands.size()) {
            keys.push_back(std::to_string(keys.size()));
        }
        return keys;
    case Role::MakesPaired:
        for (size_t index = 0; index < apply.operands.size(); index += 2) {
            const Constant* key = constantOf(*apply.operands[index], Tag::String);
            if (key == nullptr || std::ranges::find(keys, key->text) != keys.end()) {
                return std::nullopt;
            }
            keys.push_back(key->text);
        }
        return keys;
    default: return std::nullopt;
    }
}

} // namespace

Role Layout::roleOf(const Apply& apply) const {
    return apply.primitive->role.of.overlaps(tag()) ? codegen::roleOf(apply) : Role::None;
}

std::optional<size_t> Layout::memberOf(const Apply& apply) const {
    std::string key;
    if (apply.primitive->takes(Passing::Key)) {
        key = apply.names.front();
    } else if (const Constant* constant =
                   constantOf(*apply.operands[1], maker->role.is == Role::MakesList ? Tag::Int : Tag::String)) {
        key = constant->tag == Tag::Int ? std::to_string(constant->bits) : constant->text;
    } else {
        return std::nullopt;
    }
    const auto found = std::find(keys.begin() + (isInstance() ? 1 : 0), keys.end(), key);
    return found != keys.end() ? std::optional(found - keys.begin()) : std::nullopt;
}

std::optional<Layout> layoutMadeBy(const Node& node) {
    if (roleOf(node) == Role::None || node.operands.empty() || node.operands.size() > 2 * Layout::maxSize) {
        return std::nullopt;
    }
    std::optional<std::vector<std::string>> keys = keysMadeBy(node.as<Apply>());
    if (!keys || keys->size() > Layout::maxSize) {
        return std::nullopt;
    }
    return Layout{node.as<Apply>().primitive, std::move(*keys)};
}

Role roleOf(const Node& node) {
    const bool applies = node.kind == NodeKind::Apply && !node.as<Apply>().exposesScope;
    return applies ? node.as<Apply>().primitive->role.is : Role::None;
}

} // namespace farrier::codegen
