#include "codegen/analysis/shapes.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SetVector.h>

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

constexpr size_t maxKeys = 16;

/// Whether the class or one of its prototypes is seen to get the property.
bool isGivenKey(const Class& start, const std::string& key) {
    llvm::SmallSetVector<const Class*, 8> chain;
    chain.insert(&start);
    for (size_t index = 0; index < chain.size(); ++index) {
        const Class& link = *chain[index];
        if (const auto field = link.fields.find(key); field != link.fields.end() && !field->second.type.empty()) {
            return true;
        }
        const std::span<Class* const> parents = classesOf(link.prototype.type);
        chain.insert(parents.begin(), parents.end());
    }
    return false;
}

/// As removing a key, or storing under a computed one, does.
bool mayChangeKeys(const Primitive& row) {
    return !row.has(effects::pure) && row.has(effects::fails) && !row.has(effects::reenters) &&
           (row.flow == Flow::None || row.flow == Flow::WritesElements) && !row.explicitOperand(0).isVariadic();
}

} // namespace

Shapes::Shapes(const Inference& inference) {
    for (const Instance* instance : inference.liveInstances()) {
        Constructions constructions;
        visit(*instance, *instance->function->body, true, constructions);
        for (const auto& [made, construction] : constructions) {
            if (made->isOfInstances) {
                noteOrder(*made, construction.keys);
            }
        }
    }
}

void Shapes::visit(const Instance& instance, const Node& node, bool isSure, Constructions& constructions) {
    if (!instance.reaches(node)) {
        return;
    }
    const NodeFacts& facts = instance[node];
    for (size_t index = 0; index < node.operands.size(); ++index) {
        const bool isBranch = node.kind == NodeKind::If && index > 0 && !instance[*node.operands[0]].truth;
        const bool isSkipped = isBranch && facts.expect != (index == 1 ? Expect::True : Expect::False);
        visit(instance, *node.operands[index], isSure && !isSkipped, constructions);
    }
    if (facts.type.empty()) {
        return;
    }
    if (node.kind == NodeKind::Apply && !node.operands.empty()) {
        noteUse(instance, node.as<Apply>(), isSure, constructions);
    } else if (node.kind == NodeKind::Call) {
        noteCall(instance, node.as<Call>(), constructions);
    }
}

void Shapes::noteCall(const Instance& instance, const Call& call, Constructions& constructions) {
    const CallPlan& plan = instance[call].plan;
    // As in `Base.__new.call(this)`, whose stores the analysis takes for ones to the base's own instances.
    const bool mayRunBaseConstructor =
        plan.targets.empty() && call.hasSelf && instance[*call.operands[1]].type.likely == Tag::Function;
    for (const Node* operand : call.operands) {
        for (const Class* shown : classesOf(instance[*operand].type)) {
            constructions[shown].isOver = true;
            if (mayRunBaseConstructor && shown->isOfInstances) {
                keys_[shown].reset();
            }
        }
    }
}

void Shapes::noteUse(const Instance& instance, const Apply& use, bool isSure, Constructions& constructions) {
    const Primitive& row = *use.primitive;
    if (row.role.is == Role::MakesKeyed || row.flow == Flow::MakesInstance) {
        for (const Class* made : classesOf(instance[use].type)) {
            noteOrder(*made, use.names);
        }
        return;
    }
    for (const Class* used : classesOf(instance[*use.operands[0]].type)) {
        const bool reads = row.flow == Flow::ReadsKey && !use.names.empty();
        // A key that nothing gives it is one of the library's methods, which may change its keys.
        if (mayChangeKeys(row) || (reads && !isGivenKey(*used, use.names.front()))) {
            keys_[used].reset();
        }
        Construction& construction = constructions[used];
        if (row.flow == Flow::WritesKeys && !use.names.empty() &&
            !llvm::is_contained(construction.keys, use.names.front())) {
            construction.isOver |= !isSure;
            if (!construction.isOver) {
                construction.keys.push_back(use.names.front());
            }
        }
        construction.isOver |= reads && !construction.keys.empty();
    }
}

void Shapes::noteOrder(const Class& made, const Keys& keys) {
    const auto isLeftOut = [&](const auto& field) {
        return !field.second.type.empty() && !llvm::is_contained(keys, field.first);
    };
    if (keys.empty() || keys.size() > maxKeys || std::ranges::any_of(made.fields, isLeftOut)) {
        return;
    }
    if (std::optional<Keys>& known = keys_.try_emplace(&made, keys).first->second; known != keys) {
        known.reset();
    }
}

const Shapes::Keys* Shapes::keysOf(const Type& object) const {
    const Keys* shared = nullptr;
    for (const Class* each : classesOf(object)) {
        const auto found = keys_.find(each);
        if (found == keys_.end() || !found->second || (shared != nullptr && *shared != *found->second)) {
            return nullptr;
        }
        shared = &*found->second;
    }
    return mayBeOfUnknownClass(object) ? nullptr : shared;
}

} // namespace farrier::codegen
