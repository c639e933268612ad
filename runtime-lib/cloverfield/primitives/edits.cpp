// Edits lists, dicts and strings where they lie, if nothing else holds them.
#include "runtime-lib/cloverfield/primitives/edits.h"

#include "frontend/cloverfield/text/edit.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/primitives/lists.h"
#include "runtime-lib/cloverfield/primitives/text.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <algorithm>

namespace farrier::rt::cloverfield::prim {
namespace {

/// Drops the slot's value and `source`, and has `change` fill the slot. If `source` was a reference, its target gets
/// the new value too.
template <typename Change>
Ref refill(Slot& slot, Ref source, Change change) {
    slot.take();
    source = source.is(Tag::Datum) ? source : Ref();
    change();
    return source.is(Tag::Datum) ? storeIfReference(source, slot.value()) : Ref();
}

Ref setToSpliced(Slot& slot, Ref source, Handle<List> list, Run run, Values elements) {
    return refill(slot, std::move(source), [&] { slot.initialise(spliced(std::move(list), run, elements)); });
}

template <typename Change>
Ref setToChanged(Slot& slot, Ref source, Handle<Dict> dict, Change change) {
    return refill(slot, std::move(source), [&] {
        slot.initialise(std::move(dict));
        change(editDict(slot)->table);
    });
}

/// Every `stride`th value is a key. They are converted before anything changes, since that may fail.
std::optional<Elements> usualKeys(Values values, size_t stride) {
    Elements keys;
    for (size_t i = 0; i < values.size(); i += stride) {
        Ref key = toKey(values[i]);
        if (key.isFailed()) {
            return std::nullopt;
        }
        keys.push(std::move(key));
    }
    return keys;
}

/// Whether characters can be written over others, with no others moving. None has more than one byte then.
bool mayOverwrite(String& text, int64_t count, std::string_view replacement) {
    const auto isAscii = [](char byte) { return static_cast<uint8_t>(byte) < 0x80; };
    return text.count == 1 && count == std::ssize(replacement) && text.isNarrow() &&
           std::ranges::all_of(replacement, isAscii);
}

/// `string replace` on a byte array, with as many bytes as it takes out. False if it is anything else.
bool overwriteBytes(Slot& slot, Ref& source, Value first, Value last, Value replacement) {
    ByteArray* array = asByteArray(source);
    if (array == nullptr || !first.is(Tag::Int) || !last.is(Tag::Int) || first.bits > last.bits ||
        last.bits >= array->bytes->size) {
        return false;
    }
    const Handle<String> bytes = bytesIfExact(replacement);
    if (!bytes || bytes->size != last.bits - first.bits + 1) {
        return false;
    }
    slot.assign(std::move(source));
    copyBytes(editBytes(slot) + first.bits, bytes->view());
    return true;
}

Ref setToEdited(Slot& slot, Ref source, int64_t edit, Values operands) {
    using enum syntax::Edit;
    switch (static_cast<syntax::Edit>(edit)) {
    case ListRange: return setToRange(slot, std::move(source), operands[0], operands[1]);
    case ListReplace: return setToReplaced(slot, std::move(source), operands[0], operands[1], operands.subspan(2));
    case ListInsert: return setToInserted(slot, std::move(source), operands[0], operands.subspan(1));
    case ListExtend: return setToExtended(slot, std::move(source), operands[0]);
    case Concat: return setToConcatenated(slot, std::move(source), operands[0].asInt(), operands.subspan(1));
    case DictMerge: return setToMerged(slot, std::move(source), operands);
    case DictReplace: return setToUpdated(slot, std::move(source), operands);
    case DictRemove: return setToReduced(slot, std::move(source), operands);
    case TextReplace: break;
    }
    return setToReplacedText(slot, std::move(source), operands[0], operands[1], operands[2]);
}

} // namespace

Ref setToRange(Slot& slot, Ref source, Value first, Value last) {
    FARRIER_NEED(list, toList(source));
    FARRIER_NEED(run, runOf(*list, first, last));
    source = {};
    slot.take();
    slot.initialise(narrowed(std::move(list), *run));
    return {};
}

Ref setToReplaced(Slot& slot, Ref source, Value first, Value last, Values elements) {
    FARRIER_NEED(list, toList(source));
    FARRIER_NEED(run, runOf(*list, first, last));
    return setToSpliced(slot, std::move(source), std::move(list), *run, elements);
}

Ref setToInserted(Slot& slot, Ref source, Value index, Values elements) {
    FARRIER_NEED(list, toList(source));
    FARRIER_NEED(gap, gapAt(*list, index));
    return setToSpliced(slot, std::move(source), std::move(list), *gap, elements);
}

Ref setToExtended(Slot& slot, Ref source, Value others) {
    slot.assign(std::move(source));
    return pushList(slot, others.as<List>());
}

Ref setToConcatenated(Slot& slot, Ref source, int64_t dialect, Values others) {
    if (!hasDatums && source.is(Tag::List) && joinsAsList(source) && std::ranges::all_of(others, joinsAsList)) {
        slot.assign(std::move(source));
        appendJoined(*editList(slot), others);
        return {};
    }
    WordList words;
    words.add(source);
    words.add(others);
    FARRIER_TRY(joined, concatenateWords({words, static_cast<Dialect>(dialect)}));
    return refill(slot, std::move(source), [&] { slot.initialise(std::move(joined)); });
}

Ref setToMerged(Slot& slot, Ref source, Values others) {
    FARRIER_NEED(dict, toDict(source));
    Elements additions;
    for (const Value other : others) {
        FARRIER_NEED(addition, toDict(other));
        if (addition->table.size() > 0) {
            additions.push(std::move(addition));
        }
    }
    if (additions.empty()) {
        FARRIER_TRY(same, resolved(source));
        slot.assign(std::move(same));
        return {};
    }
    return setToChanged(slot, std::move(source), std::move(dict), [&](Table& table) {
        for (const Value addition : additions) {
            addition.as<Dict>().forEach([&](Value key, Value value) { table.insert(key).assign(value); });
        }
    });
}

Ref setToUpdated(Slot& slot, Ref source, Values pairs) {
    FARRIER_NEED(dict, toDict(source));
    FARRIER_NEED(keys, usualKeys(pairs, 2));
    return setToChanged(slot, std::move(source), std::move(dict), [&](Table& table) {
        for (size_t i = 0; i < keys->size(); ++i) {
            table.insert((*keys)[i]).assign(pairs[2 * i + 1]);
        }
    });
}

Ref setToReduced(Slot& slot, Ref source, Values keys) {
    FARRIER_NEED(dict, toDict(source));
    FARRIER_NEED(removed, usualKeys(keys, 1));
    return setToChanged(slot, std::move(source), std::move(dict), [&](Table& table) {
        for (const Value key : *removed) {
            table.remove(key);
        }
    });
}

Ref setToReplacedText(Slot& slot, Ref source, Value first, Value last, Value replacement) {
    FARRIER_TRY(plainReplacement, asPlain(replacement));
    if (overwriteBytes(slot, source, first, last, plainReplacement)) {
        return {};
    }
    FARRIER_NEED(text, toText(source));
    const int64_t end = int64_t{text->length()} - 1;
    FARRIER_NEED(from, toIndex(first, end));
    FARRIER_NEED(to, toIndex(last, end));
    source = {};
    slot.take();
    if (*to < 0 || *from > end || *to < *from) {
        slot.initialise(std::move(text));
        return {};
    }
    const uint32_t start = text->offsetOf(static_cast<uint32_t>(std::max<int64_t>(*from, 0)));
    const uint32_t stop = text->offsetOf(static_cast<uint32_t>(std::min(*to, end) + 1));
    const Text middle(plainReplacement);
    if (mayOverwrite(*text, stop - start, middle)) {
        text->knownHash = 0;
        text->setForm({});
    } else {
        const Handle<String> old =
            std::exchange(text, newUnfilledString(text->size - (stop - start) + middle.view().size()));
        copyBytes(text->data(), old->view().substr(0, start));
        copyBytes(text->data() + start + middle.view().size(), old->view().substr(stop));
    }
    copyBytes(text->data() + start, middle);
    slot.initialise(std::move(text));
    return {};
}

Ref setToExtendedText(Slot& slot, Ref source, Values pieces) {
    slot.assign(std::move(source));
    return appendPlain(slot, pieces);
}

Ref edited(Ref source, int64_t edit, Values operands) {
    Slot slot;
    const Ref status = setToEdited(slot, std::move(source), edit, operands);
    Ref result = slot.take();
    // A changed copy of an array is only a dict.
    if (result.is(Tag::Dict) && result.heap()->count == 1) {
        result.heap()->spare = 0;
    }
    return status.isFailed() ? Ref::failed() : std::move(result);
}

Ref setEntryToEdited(Slot& dict, Value key, Ref source, int64_t edit, Values operands) {
    return changeEntry(dict, key, [&](Slot& entry) { return setToEdited(entry, std::move(source), edit, operands); });
}

Ref setElementToEdited(Slot& list, Value index, Ref source, int64_t edit, Values operands) {
    if (!isOneIndex(index)) {
        FARRIER_TRY(element, edited(std::move(source), edit, operands));
        return setElement(list, index, element);
    }
    return changeElement(list, index,
                         [&](Slot& element) { return setToEdited(element, std::move(source), edit, operands); });
}

Ref joinUnlessEmpty(Ref first, Value second) {
    FARRIER_TRY(isEmpty, isEmptyText(second));
    return isEmpty.asBool() ? asPlain(first) : joinText(std::array<Value, 2>{first, second});
}

} // namespace farrier::rt::cloverfield::prim
