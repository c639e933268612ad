// Makes datums, finds what they stand for, and takes plain snapshots of values that hold them.
#include "runtime-lib/cloverfield/values/datum.h"

#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/values/object_name.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/core/function.h"

#include <unordered_map>

namespace farrier::rt::cloverfield {
namespace {

struct Anchor;

std::unordered_map<const Heap*, Anchor*>& anchorsByCell() {
    static auto& anchors = *new std::unordered_map<const Heap*, Anchor*>;
    return anchors;
}

/// What all references to one variable share, so that `unset` can move them together.
struct Anchor : Extension {
    static constexpr std::string_view className = "anchor";

    explicit Anchor(Cell& cell) : Extension{} { moveTo(cell); }
    Anchor(const Anchor&) = delete;
    Anchor& operator=(const Anchor&) = delete;
    ~Anchor() {
        anchorsByCell().erase(variable.value().heap());
        variable.clear();
    }

    void moveTo(Cell& cell) {
        anchorsByCell().erase(variable.value().heap());
        variable.assign(cell);
        anchorsByCell()[&cell] = this;
    }
    void trace(Tracer& tracer) const { tracer(variable.value()); }

    Slot variable;
};

struct Reference : Extension {
    static constexpr std::string_view className = "reference";

    Reference(Handle<Anchor> anchor, Steps steps) : Extension{}, anchor(std::move(anchor)), steps(std::move(steps)) {}
    Address address() const { return Address(anchor->variable, steps); }
    void trace(Tracer& tracer) const { tracer(*anchor); }

    Handle<Anchor> anchor;
    Steps steps;
    /// `{ref id}` has made its cell, and has yet to fill it.
    bool isFresh = false;
};

struct LiveWord : Extension {
    static constexpr std::string_view className = "live word";

    explicit LiveWord(MovedValues values) : Extension{} { pieces.fill(values); }
    void trace(Tracer& tracer) const { pieces.trace(tracer); }

    Elements pieces;
};

struct Annotated : Extension {
    static constexpr std::string_view className = "value with metadata";

    Annotated(Value value, Value metadata) : Extension{}, value(value), metadata(metadata) {}
    void trace(Tracer& tracer) const {
        tracer(value);
        tracer(metadata);
    }

    Ref value;
    Ref metadata;
};

struct Delayed : Extension {
    static constexpr std::string_view className = "delayed word";

    explicit Delayed(Value function) : Extension{}, content(function) {}
    void trace(Tracer& tracer) const { tracer(content); }

    /// The function that substitutes it, and then what that gave.
    Ref content;
};

struct LentCell : Cell {
    static constexpr uint8_t flag = 1;

    /// Interned.
    String* label;
};

/// Marks a datum or collection as being followed, to tell when it leads back to itself.
template <typename Follow>
Ref visiting(Value value, Follow follow) {
    constexpr uint8_t isVisited = 2;
    Heap& heap = *value.heap();
    if ((heap.flags & isVisited) != 0) {
        return fail({"a value that contains itself has no text"}, "TCL VALUE CYCLE");
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    const Ref keepAlive = value;
    heap.flags |= isVisited;
    Ref result = follow();
    heap.flags &= static_cast<uint8_t>(~isVisited);
    return result;
}

/// What a datum directly stands for, which may be another.
Ref unwrap(Value datum) {
    if (isObjectName(datum)) {
        return objectNames.textOf(datum);
    }
    if (ByteArray* array = asByteArray(datum)) {
        return textOfByteArray(*array);
    }
    if (const auto* reference = extensionAs<Reference>(datum)) {
        Ref target = reference->address().read();
        return target.isAbsent() ? emptyText() : target;
    }
    if (const auto* annotated = extensionAs<Annotated>(datum)) {
        return annotated->value;
    }
    if (auto* delayed = extensionAs<Delayed>(datum)) {
        if (delayed->content.is(Tag::Function)) {
            FARRIER_TRY(result, call(delayed->content, {}, {}));
            delayed->content = std::move(result);
        }
        return delayed->content;
    }
    std::string text;
    for (const Value piece : datum.as<LiveWord>().pieces) {
        FARRIER_NEED(pieceText, toText(piece));
        text += pieceText->view();
    }
    return newString(text);
}

/// Only a plain collection caches its text.
bool hasTextCached(const Collection& collection) {
    return collection.text && collection.text->tag() == Tag::String;
}

Ref plainList(List& list) {
    Handle<List> copy;
    for (uint32_t i = 0; i < list.elements.size(); ++i) {
        FARRIER_TRY(element, plain(list.elements[i]));
        if (!element.isIdentical(list.elements[i])) {
            copy = copy ? copy : newList(list.elements);
            copy->elements.set(i, std::move(element));
        }
    }
    if (copy && list.text) {
        copy->cache(copy->text, *list.text);
    }
    return copy ? Ref(copy) : Ref(list);
}

Ref plainDict(Dict& dict) {
    Handle<Dict> copy;
    for (uint32_t position = 0; const Table::Entry* entry = dict.table.next(position);) {
        FARRIER_TRY(value, plain(entry->slot.value()));
        if (!value.isIdentical(entry->slot.value())) {
            copy = copy ? copy : makeCollection<Dict>(Tag::Dict, dict.table);
            copy->table.insert(entry->key.value()).assign(std::move(value));
        }
    }
    return copy ? Ref(copy) : Ref(dict);
}

Handle<Reference> newReference(Cell& cell, Steps steps = {}) {
    hasDatums = true;
    const auto known = anchorsByCell().find(&cell);
    Handle<Anchor> anchor =
        known != anchorsByCell().end() ? Handle<Anchor>(*known->second) : makeExtension<Anchor>(Tag::Datum, cell);
    return makeExtension<Reference>(Tag::Datum, std::move(anchor), std::move(steps));
}

struct GlobalIds : InterpPart {
    void close() override { cells = newDict(); }

    Handle<Dict> cells = newDict();
};

Ref cellOfId(Dict& ids, String& id) {
    if (id.view().starts_with('&')) {
        return linkVariable(*running.frame, valueOfText(id.view().substr(1)));
    }
    Slot& slot = (id.view().starts_with('.') ? *currentInterp().part<GlobalIds>().cells : ids).table.insert(id);
    if (slot.tag == Tag::Absent) {
        slot.assign(newCell(Value::absent()));
    }
    return slot.value();
}

} // namespace

constinit bool hasDelays = false;

Handle<Cell> newCell(Ref value) {
    Handle<Cell> cell = construct<Cell>(Tag::Cell, Tracing::Traced, sizeof(Cell));
    cell->slot.initialise(std::move(value));
    return cell;
}

Handle<Cell> newLentCell(Ref value, String& label) {
    const Handle<LentCell> cell = construct<LentCell>(Tag::Cell, Tracing::Traced, sizeof(LentCell));
    cell->flags |= LentCell::flag;
    cell->slot.initialise(std::move(value));
    cell->label = &label;
    return static_cast<Cell&>(*cell);
}

String* labelOfLentCell(const Cell& cell) {
    return (cell.flags & LentCell::flag) != 0 ? static_cast<const LentCell&>(cell).label : nullptr;
}

bool carriesAnything(Value value) {
    if (!hasDatums || !value.isIn(Tag::List | Tag::Dict)) {
        return value.isIn(Tag::Null | Tag::Datum) && !isObjectName(value) && asByteArray(value) == nullptr;
    }
    if (hasTextCached(value.as<Collection>())) {
        return false;
    }
    bool carries = stackIsExhausted();
    if (value.is(Tag::Dict)) {
        value.as<Dict>().forEach([&](Value /*key*/, Value each) { carries = carries || carriesAnything(each); });
    } else {
        for (const Value each : value.as<List>().elements) {
            carries = carries || carriesAnything(each);
        }
    }
    return carries;
}

Ref resolveDatum(Value datum) {
    return visiting(datum, [&]() -> Ref {
        FARRIER_TRY(inner, unwrap(datum));
        return resolved(inner);
    });
}

Ref plain(Value value) {
    if (value.is(Tag::Null)) {
        return emptyText();
    }
    if (value.is(Tag::Datum) && asByteArray(value) == nullptr) {
        FARRIER_TRY(target, resolveDatum(value));
        return plain(target);
    }
    if (!hasDatums || !value.isIn(Tag::List | Tag::Dict)) {
        return value;
    }
    if (hasTextCached(value.as<Collection>())) {
        return value;
    }
    return visiting(value,
                    [&] { return value.is(Tag::List) ? plainList(value.as<List>()) : plainDict(value.as<Dict>()); });
}

bool isReference(Value value) {
    const auto* annotated = extensionAs<Annotated>(value);
    return extensionAs<Reference>(annotated != nullptr ? Value(annotated->value) : value) != nullptr;
}

std::optional<Address> addressOfReference(Value value) {
    const auto* annotated = extensionAs<Annotated>(value);
    const auto* reference = extensionAs<Reference>(annotated != nullptr ? Value(annotated->value) : value);
    return reference != nullptr ? std::optional(reference->address()) : std::nullopt;
}

Ref storeIfReference(Value target, Value value) {
    if (std::optional<Address> address = addressOfReference(target)) {
        FARRIER_CHECK(address->followReferences());
        FARRIER_CHECK(address->write(value));
    }
    return {};
}

void detachReferences(Cell& cell, Value last) {
    if (!hasDatums) {
        return;
    }
    if (const auto found = anchorsByCell().find(&cell); found != anchorsByCell().end()) {
        const Handle<Anchor> anchor = *found->second;
        anchor->moveTo(*newCell(last));
    }
}

namespace prim {

void allowDatums(bool delays) {
    hasDatums = true;
    if (delays && !std::exchange(hasDelays, true)) {
        ++bindingEpoch;
    }
}

Ref referenceTo(Value cell, String& label) {
    Handle<Reference> reference = newReference(cell.as<Cell>());
    FARRIER_TRY(target, reference->address().probe());
    return target.isAbsent() ? failNoVariable("read", label.view()) : Ref(std::move(reference));
}

Ref referenceByName(Value name) {
    if (isReference(name)) {
        return name;
    }
    FARRIER_NEED(text, toText(name));
    FARRIER_TRY(cell, linkVariable(*running.frame, *text));
    return referenceTo(cell, *text);
}

Ref narrowReference(Value reference, bool byKeys, List& selectors) {
    const auto* annotated = extensionAs<Annotated>(reference);
    const auto& whole = (annotated != nullptr ? Value(annotated->value) : reference).as<Reference>();
    Steps steps = whole.steps;
    for (const Value selector : selectors.elements) {
        FARRIER_TRY(plainSelector, plain(selector));
        steps.push_back({byKeys, std::move(plainSelector)});
    }
    return makeExtension<Reference>(Tag::Datum, whole.anchor, std::move(steps));
}

Ref claimReference(Dict& ids, Value id) {
    FARRIER_NEED(text, toText(id));
    FARRIER_TRY(cell, cellOfId(ids, *text));
    Handle<Reference> reference = newReference(cell.as<Cell>());
    reference->isFresh = reference->address().probe().isAbsent();
    if (reference->isFresh) {
        FARRIER_CHECK(reference->address().write(emptyText()));
    }
    return reference;
}

Ref fillReference(Value reference, Value value) {
    auto& claimed = reference.as<Reference>();
    if (std::exchange(claimed.isFresh, false)) {
        FARRIER_CHECK(claimed.address().write(value));
    }
    return reference;
}

void withdrawClaim(Value reference) {
    if (auto& claimed = reference.as<Reference>(); std::exchange(claimed.isFresh, false)) {
        claimed.address().unset();
    }
}

Ref joinLive(MovedValues pieces) {
    return makeExtension<LiveWord>(Tag::Datum, pieces);
}

Ref withMetadata(Value metadata, Value value) {
    hasDatums = true;
    const auto* annotated = extensionAs<Annotated>(value);
    return makeExtension<Annotated>(Tag::Datum, annotated != nullptr ? Value(annotated->value) : value, metadata);
}

Ref metadataOf(Value value) {
    if (const auto* annotated = extensionAs<Annotated>(value)) {
        return annotated->metadata;
    }
    if (!value.is(Tag::Datum)) {
        return emptyText();
    }
    return visiting(value, [&]() -> Ref {
        FARRIER_TRY(inner, unwrap(value));
        return metadataOf(inner);
    });
}

Ref delayWord(Value function) {
    return makeExtension<Delayed>(Tag::Datum, function);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
