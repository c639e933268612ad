// `echo` and `concat`.
#include "runtime-lib/whcl/printing.h"

#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/access.h"

namespace farrier::rt::whcl::prim {
namespace {

/// The parts are printable, so turning them into text cannot fail.
library::Bytes textOf(Values parts) {
    library::Bytes text;
    for (const Value part : parts) {
        library::appendText(text, part);
    }
    return text;
}

/// In place, if `first` is a string that nothing else holds.
Ref extend(Ref first, std::string_view tail) {
    if (!first.is(Tag::String)) {
        first = library::toText(first);
    }
    return append(Handle<String>::adopt(&first.leak().as<String>()), tail);
}

/// Takes `value` out of the container for a moment, if storing it again cannot fail.
void letGo(Value container, Value key, Value value) {
    if (const auto index = elementIndex(container, key)) {
        Elements& elements = container.as<Array>().elements;
        if (*index < elements.size() && !elements.isLocked() && elements[*index].isIdentical(value)) {
            elements.set(*index, {});
        }
    } else if (Slot* slot = findPlainProperty(container, key); slot != nullptr && slot->value().isIdentical(value)) {
        slot->assign({});
    }
}

} // namespace

Ref printable(Value value) {
    if (!value.isCounted()) {
        return value;
    }
    FARRIER_TRY(target, resolve(value));
    return library::toText(target);
}

Ref concatenate(Values parts) {
    return library::concatenate(parts);
}

void appendMany(Slot& variable, Ref first, Values rest) {
    const library::Bytes tail = textOf(rest);
    variable.assign({});
    variable.assign(extend(std::move(first), tail.view()));
}

Ref appendToElement(Value container, Value key, Ref first, Values rest) {
    const library::Bytes tail = textOf(rest);
    letGo(container, key, first);
    Ref whole = extend(std::move(first), tail.view());
    FARRIER_CHECK(setElement(container, key, whole));
    return whole;
}

void echo(Value value, bool needsSpace, bool endsLine) {
    if (needsSpace) {
        library::writeText(" ");
    }
    library::writeValue(value);
    if (endsLine) {
        library::writeText("\n");
    }
}

void echoText(std::string_view text) {
    library::writeText(text);
}

Ref echoEach(Value list, bool needsSpace, bool separates) {
    const Handle<Array> items = newArray();
    FARRIER_CHECK(pushExpanded(*items, list));
    for (const Value item : items->elements) {
        FARRIER_TRY(text, printable(item));
        echo(text, std::exchange(needsSpace, separates), /*endsLine=*/false);
    }
    return {};
}

} // namespace farrier::rt::whcl::prim
