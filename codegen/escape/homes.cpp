#include "codegen/escape/homes.h"

#include "codegen/analysis/summary.h"
#include "codegen/escape/tree_editor.h"
#include "frontend/source/override.h"

#include <algorithm>
#include <span>

namespace farrier::codegen {

using namespace core;

namespace {

/// An instance gets the members that are stored in it while it is in its first home, in that order.
void addStoredKeys(Layout& layout, const Home& home) {
    for (const Home::Use& use : home.uses) {
        if (roleOf(*use.node) != Role::Writes || layout.keys.size() == Layout::maxSize) {
            continue;
        }
        const auto& store = use.node->as<Apply>();
        if (layout.roleOf(store) == Role::Writes && !layout.memberOf(store)) {
            layout.keys.push_back(store.names.front());
        }
    }
}

std::optional<Layout> layoutFrom(const Home::Source& source, const Home& home) {
    std::optional<Layout> layout = source.from != nullptr ? source.from->layout : layoutMadeBy(*source.node);
    if (!layout || !home.accepts.overlaps(layout->tag()) ||
        (source.from != nullptr && layout->hasIdentity() && !source.isLastUse)) {
        return std::nullopt;
    }
    if (source.from == nullptr && layout->isInstance()) {
        addStoredKeys(*layout, home);
    }
    return layout;
}

} // namespace

bool Home::takesUnbuilt(const Source& source) const {
    return layout && layoutFrom(source, *this) == layout;
}

Role Home::roleOf(const Node& use) const {
    if (!layout || use.kind != NodeKind::Apply) {
        return Role::None;
    }
    const auto& apply = use.as<Apply>();
    const Role role = layout->roleOf(apply);
    switch (role) {
    case Role::Reads: return layout->isInstance() || layout->memberOf(apply) ? role : Role::None;
    case Role::Writes: return layout->memberOf(apply) ? role : Role::None;
    case Role::ReadsPrototype: return layout->isInstance() ? role : Role::None;
    case Role::Counts: return role;
    default: return Role::None;
    }
}

Homes::Homes(const Node& body, bool isHot, const std::unordered_set<const Variable*>& pinned)
    : isHot_(isHot), pinned_(pinned) {
    visit(body, {});
    // A variable that stays whole needs its sources built, which may in turn be too much for theirs.
    for (bool rejects = true; std::exchange(rejects, false);) {
        spreadLayouts();
        for (Home& home : homes_) {
            if (home.layout && !weigh(home)) {
                rejects = home.isRejected = true;
            }
        }
    }
}

bool Homes::splitsAny() const {
    return std::ranges::any_of(homes_, [](const Home& home) { return home.layout.has_value(); });
}

void Homes::visit(const Node& node, const Sink& sink) {
    const Sink unused{.isUsed = false};
    switch (node.kind) {
    case NodeKind::Sequence:
        for (const Node* operand : node.operands) {
            visit(*operand, operand == node.operands.back() ? sink : unused);
        }
        return node.operands.empty() ? visitLeaf(node, sink) : void();
    case NodeKind::Block:
        for (Variable* variable : node.as<Block>().scope->variables) {
            begin(*variable);
        }
        return visit(*node.operands[0], sink);
    case NodeKind::If: return visitIf(node.as<If>(), sink);
    case NodeKind::Loop: {
        const Override<Frequency> often(frequency_, {.loops = frequency_.loops + 1});
        return visit(*node.operands[0], unused);
    }
    case NodeKind::Label: labels_[&node.as<Label>()] = sink; return visit(*node.operands[0], sink);
    case NodeKind::Jump: return visit(*node.operands[0], labels_.at(node.as<Jump>().target));
    case NodeKind::Try: visit(*node.operands[0], sink); return visit(*node.operands[1], sink);
    case NodeKind::Finally:
    case NodeKind::Inlined: return visit(*node.operands[0], sink);
    case NodeKind::Let: return visitLet(node.as<Let>(), sink);
    default: return visitLeaf(node, sink);
    }
}

void Homes::visitIf(const If& branch, const Sink& sink) {
    visit(*branch.operands[0], {});
    for (const size_t operand : {1, 2}) {
        Frequency frequency = frequency_;
        frequency.isUsual &= !isUnexpected(branch, operand);
        frequency.certainty -= isUnexpected(branch, 3 - operand) ? 0 : 1;
        const Override<Frequency> within(frequency_, frequency);
        visit(*branch.operands[operand], sink);
    }
}

void Homes::visitLet(const Let& let, const Sink& sink) {
    Home* home = begin(*let.temporary);
    const Node* value = let.operands[0];
    if (home != nullptr && roleOf(*value) == Role::Passes) {
        home->accepts = value->as<Apply>().primitive->role.of;
        value = value->operands[0];
    }
    visit(*value, {.home = home, .firstBirth = homes_.size()});
    visit(*let.operands[1], sink);
}

void Homes::visitLeaf(const Node& node, const Sink& sink) {
    if (node.kind == NodeKind::Access) {
        visitAccess(node.as<Access>(), sink);
    } else {
        // The variable is looked at only after the other operands have run.
        const bool looksInside = roleOf(node) >= Role::Reads || node.kind == NodeKind::IsType;
        Home* home = looksInside ? find(exactlyRead(*node.operands[0])) : nullptr;
        const bool usesHome = home != nullptr && !mayWrite(node, *home->variable);
        for (const Node* operand : std::span(node.operands).subspan(usesHome ? 1 : 0)) {
            visit(*operand, {});
        }
        if (usesHome) {
            home->uses.push_back({&node, frequency_});
        }
    }

    const bool yields = node.kind != NodeKind::Apply || node.as<Apply>().primitive->result != Result::Never;
    if (sink.home != nullptr && yields) {
        Home* from = find(exactlyRead(node));
        if (from != nullptr) {
            from->uses.back().destination = sink.home;
            from->uses.back().source = sink.home->sources.size();
        }
        sink.home->sources.push_back({&node, frequency_, from, from != nullptr && from->birth >= sink.firstBirth});
    }
}

void Homes::visitAccess(const Access& access, const Sink& sink) {
    Home* home = find(variableOf(access));
    const bool updates = access.access == AccessKind::Update;
    for (const Node* operand : access.operands) {
        visit(*operand, {.home = updates ? nullptr : home, .firstBirth = homes_.size()});
        if (home != nullptr && updates && mayWrite(*operand, *home->variable)) {
            home->isRejected = true;
        }
    }
    if (home != nullptr && (sink.isUsed || updates)) {
        home->uses.push_back({&access, frequency_});
    }
}

Home* Homes::begin(Variable& variable) {
    if (pinned_.contains(&variable)) {
        return nullptr;
    }
    return byVariable_[&variable] = &homes_.emplace_back(Home{.variable = &variable, .birth = homes_.size()});
}

Home* Homes::find(const Variable* variable) const {
    const auto found = byVariable_.find(variable);
    return found != byVariable_.end() ? found->second : nullptr;
}

void Homes::spreadLayouts() {
    std::vector<Home*> work;
    for (Home& home : homes_) {
        home.layout.reset();
        work.push_back(&home);
    }
    for (size_t next = 0; next < work.size(); ++next) {
        Home& home = *work[next];
        if (home.layout || home.isRejected) {
            continue;
        }
        for (const Home::Source& source : home.sources) {
            if (!home.layout && (isHot_ || source.frequency.loops > 0)) {
                home.layout = layoutFrom(source, home);
            }
        }
        for (const Home::Use& use : home.uses) {
            if (home.layout && use.destination != nullptr) {
                work.push_back(find(use.destination->variable));
            }
        }
    }
}

/// Returns whether splitting pays.
bool Homes::weigh(Home& home) const {
    const Frequency never{.isUsual = false, .certainty = INT32_MIN};
    Frequency unbuilt = never;
    Frequency given = never;
    Frequency built = never;
    for (const Home::Source& source : home.sources) {
        Frequency& most = home.takesUnbuilt(source) ? unbuilt : given;
        most = std::max(most, source.frequency);
    }
    for (const Home::Use& use : home.uses) {
        const bool moves =
            use.destination != nullptr && use.destination->takesUnbuilt(use.destination->sources[use.source]);
        if (!moves && use.node->kind != NodeKind::IsType && home.roleOf(*use.node) == Role::None) {
            built = std::max(built, use.frequency);
        }
    }
    const Frequency real = std::max(given, built);
    home.isUsuallyUnbuilt = !real.isUsual || real.loops < unbuilt.loops;
    return unbuilt.isUsual && built < unbuilt && (!given.isUsual || given.loops <= unbuilt.loops);
}

} // namespace farrier::codegen
