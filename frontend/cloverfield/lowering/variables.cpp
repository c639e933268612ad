// Lowers uses of variables. A name is a local of a procedure, a global, or else looked up each time it is used.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {

struct Lowering::Storage {
    /// Nothing if it is found by name.
    std::optional<core::Target> known;
    bool isGlobal = false;

    bool isByName() const { return !known; }
    core::Target target() const { return *known; }
};

VariableName VariableName::named(std::string_view name, Location location) {
    const SplitName split = splitElement(name);
    VariableName place{location, std::string(split.variable), std::nullopt};
    if (split.key) {
        place.key = literalWord(std::string(*split.key), location);
    }
    return place;
}

std::optional<VariableName> VariableName::of(const Word& word) {
    if (const std::optional<std::string_view> name = word.literal()) {
        return named(*name, word.location);
    }
    if (!word.modifiers.empty() || word.parts.size() < 2 || !word.parts.back().text.ends_with(')')) {
        return std::nullopt;
    }
    const size_t open = word.parts.front().text.find('(');
    if (open == std::string::npos) {
        return std::nullopt;
    }
    Word key = word;
    key.style = Word::Style::Quoted;
    key.parts.front().text.erase(0, open + 1);
    key.parts.back().text.pop_back();
    std::erase_if(key.parts, [](const Part& part) { return part.kind == Part::Kind::Text && part.text.empty(); });
    return VariableName{word.location, word.parts.front().text.substr(0, open), std::move(key)};
}

void Lowering::touch(Touches touches) {
    survey.needsTable |= touches == Touches::Table;
    facts().needsFrame |= touches != Touches::Arguments;
    facts().exposure.isTotal |= touches >= Touches::Variables;
    if (touches == Touches::Anything) {
        survey.isOpen = true;
        expectUnknownCode();
    }
}

core::Variable* Lowering::local(std::string_view name) {
    Frame& frame = *context.frame;
    core::Variable*& variable = frame.locals[std::string(name)];
    if (variable == nullptr) {
        variable = frame.planned.exposure.covers(name) ? build.variable(name) : build.hidden(std::string(name));
    }
    return variable;
}

/// Within a namespace, a name means the global namespace's variable if only that exists, which may not be known yet.
std::optional<std::string> Lowering::globalFor(std::string_view name) {
    const auto isKnown = [&](const std::string& full) { return knowsNamespace(qualifiersOf(full)); };
    std::string global = fullName("", name);
    if (context.isPortable || (!isQualified(name) && facts().kind == BodyKind::Borrowed)) {
        return std::nullopt;
    }
    if (isAbsolute(name) || context.space == "") {
        return isKnown(global) ? std::optional(global) : std::nullopt;
    }
    if (!context.space) {
        return std::nullopt;
    }
    std::string inner = fullName(*context.space, name);
    if (isQualified(name)) {
        return isKnown(inner) ? inner : isKnown(global) ? std::optional(global) : std::nullopt;
    }
    const bool mayBeGlobal =
        plan.globalsAreOpen || plan.globals.contains(global) || std::ranges::count(startingGlobals, global) > 0;
    return survey.globals.contains(inner) || !mayBeGlobal ? std::optional(inner) : std::nullopt;
}

core::Target Lowering::global(const std::string& name) {
    const std::string& lasting = *survey.globals.insert(name).first;
    // The runtime writes these two by name.
    survey.globalsAreOpen |= name == "errorInfo" || name == "errorCode";
    const bool isInEntry = build.function().index == 0;
    if (!isInEntry) {
        survey.sharedGlobals.insert(name);
    }
    if (!isInEntry || plan.globalsAreOpen || plan.sharedGlobals.contains(name)) {
        return core::Target::global(lasting);
    }
    core::Variable*& variable = privateGlobals_[name];
    return variable = variable != nullptr ? variable : build.hidden(name);
}

Lowering::Storage Lowering::storageOf(std::string_view name) {
    if (const auto placeholder = placeholders_.find(name); placeholder != placeholders_.end()) {
        return {placeholder->second};
    }
    if (facts().kind == BodyKind::Procedure && !isQualified(name)) {
        const auto redirected = context.frame->redirected.find(name);
        return redirected != context.frame->redirected.end() ? Storage{global(redirected->second), true}
                                                             : Storage{local(name)};
    }
    if (const std::optional<std::string> full = globalFor(name)) {
        return {global(*full), true};
    }
    survey.globalsAreOpen = facts().needsFrame = true;
    return {};
}

/// Where a name must be looked up, a variable of the core tree is first bound to the cell that is found.
Node* Lowering::access(Location location, std::string_view name, const std::function<Node*(core::Target)>& make) {
    const Storage storage = storageOf(name);
    if (!storage.isByName()) {
        return make(storage.target());
    }
    core::Variable* found = build.hidden(std::string(name));
    Node* lookup = applyExposing(location, prim::cellNamed, {}, {std::string(name)});
    return build.sequence({build.bind(location, found, lookup), make(found)});
}

Node* Lowering::read(Location location, std::string_view name) {
    const Storage storage = storageOf(name);
    return storage.isByName() ? applyExposing(location, prim::readNamed, {}, {std::string(name)})
                              : build.read(location, storage.target());
}

Node* Lowering::probe(Location location, std::string_view name) {
    const Storage storage = storageOf(name);
    if (storage.isByName()) {
        return applyExposing(location, prim::probeNamed, {}, {std::string(name)});
    }
    Node* stored = build.probe(location, storage.target());
    if (!plan.hasAliases) {
        return stored;
    }
    return build.let(stored, [&](core::Variable* value) {
        return build.ifElse(build.isType(build.use(value), Tag::Alias),
                            applyExposing(location, prim::probeAlias, {build.use(value)}), build.use(value),
                            core::Expect::False);
    });
}

Node* Lowering::write(Location location, std::string_view name, Node* value) {
    context.frame->assigned.emplace(name);
    const Storage storage = storageOf(name);
    return storage.isByName() ? applyExposing(location, prim::writeNamed, {value}, {std::string(name)})
                              : build.set(location, storage.target(), value);
}

Node* Lowering::update(Location location, std::string_view name, const Primitive& primitive, Nodes operands,
                       bool mayCreate, std::vector<std::string> names) {
    context.frame->assigned.emplace(name);
    return access(location, name, [&](core::Target target) -> Node* {
        core::Access* node = build.update(location, target, primitive, std::move(operands));
        node->mayCreate = mayCreate;
        node->names = std::move(names);
        // A delayed word may get at the variable meanwhile, which must then not move.
        return plan.hasDelays ? build.sequence({build.share(location, target), node}) : node;
    });
}

Node* Lowering::unset(Location location, std::string_view name) {
    const Storage storage = storageOf(name);
    const BodyFacts& planned = context.frame->planned;
    const bool mayBeLinked =
        storage.isGlobal ? plan.globalsAreOpen : planned.exposure.covers(name) || planned.links.contains(name);
    if (storage.isByName()) {
        // To get its cell would make the variable, which fails in a namespace that does not exist.
        return build.ifElse(build.isType(probe(location, name), Tag::Absent), build.boolean(false),
                            applyExposing(location, prim::unsetCell, {cell(location, name)}));
    }
    // The references to a variable keep its value, and an alias passes the request on.
    if (plan.hasDatums || (mayBeLinked && plan.hasAliases)) {
        return applyExposing(location, prim::unsetCell, {cell(location, name)});
    }
    return build.unset(location, storage.target());
}

Node* Lowering::cell(Location location, std::string_view name) {
    context.frame->assigned.emplace(name);
    const Storage storage = storageOf(name);
    return storage.isByName() ? applyExposing(location, prim::cellNamed, {}, {std::string(name)})
                              : build.share(location, storage.target());
}

bool Lowering::mayHaveOwnValue(std::string_view name) const {
    return context.frame->locals.contains(name) && !facts().links.contains(name);
}

Node* Lowering::link(Location location, std::string_view name, Node* cell) {
    Nodes nodes;
    // In a loop, the value may be that of the link which the round before made.
    if (mayHaveOwnValue(name) && !context.isInLoop) {
        Node* refuse =
            apply(location, prim::failWith, {}, {concat("variable \"", name, "\" already exists"), "TCL UPVAR EXISTS"});
        nodes.push_back(when(build.isType(build.probe(location, local(name)), tags::all - Tag::Absent), refuse,
                             core::Expect::False));
    }
    ++facts().links[std::string(name)];
    context.frame->assigned.emplace(name);
    nodes.insert(nodes.end(), {build.bind(location, local(name), cell), empty()});
    return build.sequence(std::move(nodes));
}

Node* Lowering::linkToNamespace(Location location, std::string_view local, std::string_view name, bool isGlobal) {
    survey.globalsAreOpen = facts().needsFrame = true;
    return link(location, local,
                applyExposing(location, prim::cellInNamespace, {build.boolean(isGlobal)}, {std::string(name)}));
}

Node* Lowering::linkToGlobal(Location location, std::string_view name, const std::string& full) {
    if (context.isPortable) {
        return linkToNamespace(location, name, full, true);
    }
    const core::Target target = global(full);
    Frame& frame = *context.frame;
    const auto links = frame.planned.links.find(name);
    const bool isOnlyMeaning = links != frame.planned.links.end() && links->second == 1 && depth_ == frame.depth &&
                               !frame.locals.contains(name) && !frame.planned.exposure.covers(name);
    if (!isOnlyMeaning) {
        return link(location, name, build.share(location, target));
    }
    ++facts().links[std::string(name)];
    frame.redirected.emplace(name, full);
    return empty();
}

Node* Lowering::readElement(Location location, std::string_view array, Node* key) {
    return apply(location, prim::arrayGet, {key, probe(location, array)}, {std::string(array)});
}

Node* Lowering::assign(const VariableName& place, Node* value, Use use) {
    if (!place.key) {
        return write(place.location, place.variable, value);
    }
    Node* key = this->value(*place.key);
    if (use == Use::Effect) {
        return update(place.location, place.variable, prim::dictSet, {key, value}, true, {place.variable});
    }
    return letAll({key, value}, [&](std::span<core::Variable* const> operands) {
        return build.sequence(
            {update(place.location, place.variable, prim::dictSet, useAll(operands), true, {place.variable}),
             build.use(operands[1])});
    });
}

std::string Lowering::addPlaceholder(core::Variable* temporary) {
    std::string name = concat('\1', placeholders_.size());
    placeholders_.emplace(name, temporary);
    return name;
}

} // namespace farrier::cloverfield
