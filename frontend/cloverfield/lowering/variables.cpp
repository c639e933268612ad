// Lowers uses of variables. A name is a local of a procedure, a global, or else looked up each time it is used.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <functional>

namespace farrier::cloverfield {

using core::Expect;

namespace {

uint8_t traitsOfUpdate(const Primitive& primitive, bool mayCreate) {
    // Where the operands have the old value, they have read it already.
    const bool hasOldValue = primitive.explicitOperand(1).passing == Passing::Owned;
    const bool appends = &primitive == &prim::appendPiece || &primitive == &prim::appendPieces;
    return (hasOldValue || appends ? VariableLabel::ReadsQuietly : 0) |
           (mayCreate ? VariableLabel::IgnoresReadErrors : 0) |
           (primitive.takes(Passing::InPlace) ? VariableLabel::ChangesInPlace : 0);
}

/// A key is turned into text in any case.
Node* withoutAsPlain(Node* key) {
    const bool isWrapped = key->kind == core::NodeKind::Apply && key->as<core::Apply>().primitive == &prim::asPlain;
    return isWrapped ? key->operands[0] : key;
}

const Primitive& primitiveFor(VariableChange change) {
    switch (change) {
    case VariableChange::Set: return prim::arraySet;
    case VariableChange::Increment: return prim::arrayIncrement;
    case VariableChange::Append: return prim::arrayAppend;
    case VariableChange::Push: return prim::arrayPush;
    case VariableChange::SetInList: break;
    }
    return prim::arraySetElement;
}

} // namespace

struct Lowering::Storage {
    /// Nothing if it is found by name.
    std::optional<core::Target> known;
    /// It may have traces, or be a link to an element.
    bool mayBeAliased = false;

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
    const auto declaration = context.frame->isDeclared.find(name);
    const bool isOwn = declaration != context.frame->isDeclared.end() ? declaration->second
                                                                      : !plan.isOpen && survey.globals.contains(inner);
    return isOwn || !mayBeGlobal ? std::optional(inner) : std::nullopt;
}

core::Target Lowering::global(const std::string& name) {
    const std::string& lasting = *survey.globals.insert(name).first;
    // The runtime writes these two by name.
    survey.globalsAreOpen |= name == "errorInfo" || name == "errorCode";
    const bool isInEntry = build.function().index == 0;
    if (!isInEntry) {
        survey.sharedGlobals.insert(name);
        facts().usesGlobals = true;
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
    Storage storage{std::nullopt, plan.hasAliases && plan.globalsAreOpen};
    if (facts().kind == BodyKind::Procedure && !isQualified(name)) {
        const Frame& frame = *context.frame;
        if (const auto redirected = frame.redirected.find(name); redirected != frame.redirected.end()) {
            storage.known = global(redirected->second);
        } else {
            storage = {local(name),
                       plan.hasAliases && (frame.planned.exposure.covers(name) || frame.planned.links.contains(name))};
        }
    } else if (const std::optional<std::string> full = globalFor(name)) {
        storage.known = global(*full);
    } else {
        survey.globalsAreOpen = facts().needsFrame = true;
    }
    if (isQualified(name)) {
        noteOuterVariable(name);
    }
    // Its traces may replace a command.
    context.unknownCalls += storage.mayBeAliased && plan.pryingTraces.contains(tailOf(name)) ? 1 : 0;
    return storage;
}

void Lowering::noteOuterVariable(std::string_view name) {
    if (plan.isOpen && !isAtRunTime()) {
        facts().outerVariables.emplace(tailOf(name));
    }
}

std::string Lowering::labelOf(std::string_view name, uint8_t traits) const {
    const Frame& frame = *context.frame;
    const bool isInProcedure = facts().kind == BodyKind::Procedure;
    const bool isLocal = isInProcedure && !isQualified(name);
    const bool isShared = !isLocal || frame.planned.exposure.covers(name) || frame.planned.links.contains(name);
    VariableLabel label{name, isShared && plan.hasAliases ? traits : uint8_t{0}};
    label.traits |= isLocal ? 0 : VariableLabel::IsLookedUp;
    if (!plan.isOpen || !isInProcedure || !isShared || frame.planned.exposure.isTotal) {
        return label.text();
    }
    const std::string procedure = frame.isEntered ? "" : fullName(context.space.value_or(""), facts().tail);
    label.traits |= frame.isEntered ? VariableLabel::HidesLocals : VariableLabel::HasNoFrame;
    label.procedure = procedure;
    return label.text();
}

Node* Lowering::labelled(Node* access, std::string_view name, uint8_t traits) const {
    access->as<core::Access>().label = labelOf(name, traits);
    return access;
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
                              : labelled(build.read(location, storage.target()), name);
}

Node* Lowering::peek(Location location, std::string_view name) {
    const Storage storage = storageOf(name);
    return storage.isByName()
               ? apply(location, storage.mayBeAliased ? prim::peekNamed : prim::probeNamed, {}, {std::string(name)})
               : build.probe(location, storage.target());
}

Node* Lowering::withContent(Location location, std::string_view name, const std::function<Node*(Node*)>& use,
                            const std::function<Node*(Node*)>& aliased) {
    if (!storageOf(name).mayBeAliased) {
        return use(peek(location, name));
    }
    return build.let(peek(location, name), [&](core::Variable* held) {
        return build.ifElse(build.isType(build.use(held), Tag::Alias), aliased(build.use(held)), use(build.use(held)),
                            Expect::False);
    });
}

Node* Lowering::probe(Location location, std::string_view name) {
    return withContent(location, name, std::identity(), [&](Node* alias) {
        core::Apply* node = build.apply(location, prim::probeAlias, {alias});
        node->exposesScope = plan.hasDelays;
        return node;
    });
}

Node* Lowering::unlessAliased(Location location, std::string_view name, Node* usual, const Primitive& primitive,
                              const std::function<Nodes()>& operands) {
    const Storage storage = storageOf(name);
    if (!storage.mayBeAliased) {
        return usual;
    }
    // An array that is looked up may lack its namespace, and the error for that has the key.
    const TagSet unusual =
        storage.isByName() && &primitive == &prim::changeThrough ? Tag::Alias | Tag::Absent : Tag::Alias;
    Node* aliased = apply(location, primitive, prepended({peek(location, name)}, operands()), {labelOf(name)});
    return build.ifElse(build.isType(peek(location, name), unusual), aliased, usual, Expect::False);
}

Node* Lowering::write(Location location, std::string_view name, Node* value) {
    context.frame->assigned.emplace(name);
    const Storage storage = storageOf(name);
    return storage.isByName() ? applyExposing(location, prim::writeNamed, {value}, {std::string(name)})
                              : labelled(build.set(location, storage.target(), value), name);
}

Node* Lowering::update(Location location, std::string_view name, const Primitive& primitive, Nodes operands,
                       bool mayCreate, std::vector<std::string> names) {
    context.frame->assigned.emplace(name);
    return access(location, name, [&](core::Target target) -> Node* {
        core::Access* node = build.update(location, target, primitive, std::move(operands));
        node->mayCreate = mayCreate;
        node->names = std::move(names);
        labelled(node, name, traitsOfUpdate(primitive, mayCreate));
        // A delayed word may get at the variable meanwhile, which must then not move.
        return plan.hasDelays ? build.sequence({build.share(location, target), node}) : node;
    });
}

Node* Lowering::afterTraces(Location location, std::string_view name, Node* change, Use use) {
    if (use == Use::Effect || !plan.isOpen || !storageOf(name).mayBeAliased) {
        return change;
    }
    Node* result = build.let(peek(location, name), [&](core::Variable* held) {
        core::Apply* left = build.apply(location, prim::valueAfterTraces, {build.use(held)});
        left->exposesScope = plan.hasDelays;
        return build.ifElse(build.isType(build.use(held), Tag::Alias | Tag::Absent), left, build.use(held),
                            Expect::False);
    });
    return build.sequence({change, result});
}

Node* Lowering::exists(const VariableName& place) {
    if (place.key && isAtRunTime()) {
        Node* key = withoutAsPlain(value(*place.key));
        return apply(place.location, prim::hasAnyElement, {key, peek(place.location, place.variable)},
                     {labelOf(place.variable)});
    }
    return build.let(place.key ? value(*place.key) : build.absent(), [&](core::Variable* key) {
        const auto isThere = [&](Node* whole) {
            return place.key ? apply(place.location, prim::dictHas, {whole, build.use(key)})
                             : build.isType(whole, tags::all - Tag::Absent);
        };
        return withContent(place.location, place.variable, isThere, [&](Node* alias) {
            return apply(place.location, prim::existsThrough, {alias, build.use(key)}, {labelOf(place.variable)});
        });
    });
}

Node* Lowering::unset(const VariableName& place, bool complains) {
    const Location location = place.location;
    const std::string& name = place.variable;
    if (place.key) {
        return build.let(value(*place.key), [&](core::Variable* key) {
            Node* otherwise = complains
                                  ? apply(location, prim::failToUnset, {build.use(key), peek(location, name)}, {name})
                                  : build.undefined();
            Node* usual = build.ifElse(apply(location, prim::dictHas, {peek(location, name), build.use(key)}),
                                       update(location, name, prim::dictUnset, {build.use(key)}), otherwise);
            return unlessAliased(location, name, usual, prim::unsetThrough,
                                 [&] { return Nodes{build.use(key), build.boolean(complains)}; });
        });
    }
    const auto missing = [&] {
        const bool isLookedUp = VariableLabel::of(labelOf(name)).has(VariableLabel::IsLookedUp);
        const std::string code = isLookedUp ? codeAbout("TCL LOOKUP VARNAME", name) : "TCL UNSET VARNAME";
        return complains
                   ? apply(location, prim::failWith, {}, {concat("can't unset \"", name, "\": no such variable"), code})
                   : build.undefined();
    };
    const auto throughCell = [&] {
        return apply(location, prim::unsetThrough, {cell(location, name), build.absent(), build.boolean(complains)},
                     {labelOf(name)});
    };
    const Storage storage = storageOf(name);
    if (storage.isByName()) {
        // To get its cell would make the variable, which fails in a namespace that does not exist.
        return build.ifElse(build.isType(peek(location, name), Tag::Absent), missing(), throughCell());
    }
    if (plan.hasDatums || storage.mayBeAliased) {
        // The references to a variable keep its value, and an alias passes the request on.
        return throughCell();
    }
    return build.ifElse(build.unset(location, storage.target()), build.undefined(), missing());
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
    const auto isInUse = [&] { return build.isType(build.probe(location, local(name)), tags::all - Tag::Absent); };
    Node* check = nullptr;
    if (context.frame->planned.exposure.isTotal) {
        // Unknown code may have set it, or linked it already. Only the runtime can tell which.
        if (mayHaveOwnValue(name) || context.unknownCalls > 1) {
            check =
                when(isInUse(), applyExposing(location, prim::checkLinkable, {}, {std::string(name)}), Expect::False);
        }
    } else if (mayHaveOwnValue(name) && !context.isInLoop) {
        // In a loop, the value may be that of the link which the round before made.
        Node* refuse =
            apply(location, prim::failWith, {}, {concat("variable \"", name, "\" already exists"), "TCL UPVAR EXISTS"});
        check = when(isInUse(), refuse, Expect::False);
    }
    ++facts().links[std::string(name)];
    context.frame->assigned.emplace(name);
    const auto bind = [&](Node* target) {
        Node* node = build.bind(location, local(name), target);
        node->as<core::Access>().slotFlags = linkSlotFlag;
        return build.sequence({node, empty()});
    };
    return check == nullptr
               ? bind(cell)
               : build.let(cell, [&](core::Variable* held) { return build.sequence({check, bind(build.use(held))}); });
}

Node* Lowering::linkToNamespace(Location location, std::string_view local, std::string_view name, bool isGlobal) {
    survey.globalsAreOpen = facts().needsFrame = true;
    noteOuterVariable(name);
    return link(location, local,
                applyExposing(location, prim::cellInNamespace, {build.boolean(isGlobal)}, {std::string(name)}));
}

Node* Lowering::linkToGlobal(Location location, std::string_view name, const std::string& full) {
    if (context.isPortable) {
        return linkToNamespace(location, name, full, true);
    }
    noteOuterVariable(full);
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
    if (isAtRunTime()) {
        return apply(location, prim::readAnyElement, {withoutAsPlain(key), peek(location, array)},
                     {std::string(array), labelOf(array)});
    }
    const auto get = [&](Node* key, Node* whole) {
        return apply(location, prim::arrayGet, {key, whole}, {std::string(array)});
    };
    if (!storageOf(array).mayBeAliased) {
        return get(key, peek(location, array));
    }
    return build.let(key, [&](core::Variable* held) {
        return withContent(
            location, array, [&](Node* whole) { return get(build.use(held), whole); },
            [&](Node* alias) {
                return apply(location, prim::readThrough, {alias, build.use(held)}, {labelOf(array)});
            });
    });
}

Node* Lowering::changeElement(Location location, const VariableName& place, VariableChange change,
                              const Nodes& operands, Use use) {
    const std::string& name = place.variable;
    const Nodes keyAndOperands = prepended({value(*place.key)}, operands);
    if (use == Use::Effect && !storageOf(name).mayBeAliased) {
        return update(location, name, primitiveFor(change), keyAndOperands, true, {name});
    }
    return letAll(keyAndOperands, [&](std::span<core::Variable* const> held) {
        Node* usual = update(location, name, primitiveFor(change), useAll(held), true, {name});
        if (use == Use::Value) {
            usual = change == VariableChange::Set ? build.sequence({usual, build.use(held[1])})
                                                  : apply(location, prim::dictGet, {usual, build.use(held[0])});
        }
        return unlessAliased(location, name, usual, prim::changeThrough, [&] {
            return prepended({build.use(held[0]), build.integer(static_cast<int64_t>(change))},
                             useAll(held.subspan(1)));
        });
    });
}

Node* Lowering::assign(const VariableName& place, Node* value, Use use) {
    if (place.key) {
        return changeElement(place.location, place, VariableChange::Set, {value}, use);
    }
    Node* node = write(place.location, place.variable, value);
    return storageOf(place.variable).isByName() ? node : afterTraces(place.location, place.variable, node, use);
}

std::string Lowering::addPlaceholder(core::Variable* temporary) {
    std::string name = concat('\1', placeholders_.size());
    placeholders_.emplace(name, temporary);
    return name;
}

} // namespace farrier::cloverfield
