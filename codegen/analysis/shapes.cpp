#include "codegen/analysis/shapes.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

template <typename Visit>
void forEachApply(const Inference& inference, Visit visit) {
    for (const Instance* instance : inference.liveInstances()) {
        for (const auto& node : instance->function->nodes) {
            if (node->kind == NodeKind::Apply && instance->reaches(*node) && !node->operands.empty()) {
                visit(*instance, node->as<Apply>());
            }
        }
    }
}

} // namespace

Shapes::Shapes(const Inference& inference) {
    forEachApply(inference, [&](const Instance& instance, const Apply& apply) {
        if (Family* family = instance[apply].family; family != nullptr && apply.primitive->type == Tag::Object) {
            noteLiteral(apply, Families::rootOf(*family));
        }
    });
    forEachApply(inference, [&](const Instance& instance, const Apply& apply) {
        if (Family* family = instance[*apply.operands[0]].type.family) {
            noteUse(apply, Families::rootOf(*family));
        }
    });
}

void Shapes::noteLiteral(const Apply& literal, Family& family) {
    constexpr size_t maxKeys = 16;
    const Keys*& keys = keys_.try_emplace(&family, &literal.names).first->second;
    const bool isPlain = literal.primitive->role.is == Role::MakesKeyed && literal.names.size() <= maxKeys;
    if (!isPlain || &family == family.owner.strays() || (keys != nullptr && *keys != literal.names)) {
        keys = nullptr;
    }
}

void Shapes::noteUse(const Apply& use, Family& family) {
    const auto found = keys_.find(&family);
    const bool stores = use.primitive->flow == Flow::WritesKeys || use.primitive->flow == Flow::WritesElements;
    if (found == keys_.end() || found->second == nullptr || !stores || use.primitive->explicitOperand(0).isVariadic()) {
        return;
    }
    if (use.names.empty() || std::ranges::find(*found->second, use.names.front()) == found->second->end()) {
        found->second = nullptr;
    }
}

const Shapes::Keys* Shapes::keysOf(Family* family) const {
    const auto found = family != nullptr ? keys_.find(&Families::rootOf(*family)) : keys_.end();
    return found != keys_.end() ? found->second : nullptr;
}

} // namespace farrier::codegen
