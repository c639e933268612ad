// The text of values.
#include "runtime-lib/cloverfield/values/value.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/cloverfield/text/variable_label.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/values/object_name.h"
#include "runtime-lib/platform/process.h"

#include <charconv>

namespace farrier::rt::cloverfield {
namespace {

String* cachedText(const Collection& collection) {
    Heap* text = collection.text.get();
    return text != nullptr && text->tag() == Tag::String ? static_cast<String*>(text) : nullptr;
}

void appendCollection(std::string& out, Value collection);

/// Whether its text is sure to have a space, and braces that match unless it has a backslash too.
bool hasSeveralElements(Value collection) {
    return !collection.as<Collection>().text && (collection.is(Tag::List) ? collection.as<List>().elements.size() > 1
                                                                          : collection.as<Dict>().table.size() > 0);
}

void appendElement(std::string& out, Value element, bool isFirst) {
    if (element.is(Tag::Int)) {
        out += Text(element).view();
    } else if (!element.isIn(Tag::List | Tag::Dict)) {
        syntax::appendListElement(out, Text(element), isFirst);
    } else {
        // Most are written in braces, and so can stay where they are first written.
        const size_t start = out.size();
        appendCollection(out += '{', element);
        if (hasSeveralElements(element) && out.find('\\', start) == std::string::npos) {
            out += '}';
            return;
        }
        const std::string inner = out.substr(start + 1);
        out.resize(start);
        syntax::appendListElement(out, inner, isFirst);
    }
}

void appendList(std::string& out, const List& list) {
    const auto* gaps = static_cast<const List*>(list.text.get());
    const uint32_t size = list.elements.size();
    for (uint32_t i = 0; i <= size; ++i) {
        if (gaps != nullptr) {
            out += Text(gaps->elements[i]).view();
        } else if (i > 0 && i < size) {
            out += ' ';
        }
        if (i < size) {
            appendElement(out, list.elements[i], i == 0);
        }
    }
}

void appendCollection(std::string& out, Value collection) {
    if (const String* text = cachedText(collection.as<Collection>())) {
        out += text->view();
    } else if (stackIsExhausted()) {
        platform::exitWithError("a list is nested too deeply to be written as text");
    } else if (collection.is(Tag::List)) {
        appendList(out, collection.as<List>());
    } else {
        bool isFirst = true;
        collection.as<Dict>().forEach([&](Value key, Value value) {
            out += isFirst ? "" : " ";
            appendElement(out, key, std::exchange(isFirst, false));
            appendElement(out.append(1, ' '), value, false);
        });
    }
}

Handle<String> formatPlain(Value value) {
    switch (value.tag) {
    case Tag::String: return value.as<String>();
    case Tag::Int: return newString(Text(value));
    case Tag::Double: return newString(syntax::formatDouble(value.asDouble()));
    case Tag::Big: return newString(formatBig(value));
    case Tag::Cell: {
        const String* label = labelOfLentCell(value.as<Cell>());
        return newString(label != nullptr ? syntax::VariableLabel::of(label->view()).name : "");
    }
    case Tag::Datum:
        if (ByteArray* array = asByteArray(value)) {
            return textOfByteArray(*array);
        }
        return isObjectName(value) ? objectNames.textOf(value) : newString({});
    case Tag::List:
    case Tag::Dict: break;
    default: return newString({});
    }
    auto& collection = value.as<Collection>();
    if (String* text = cachedText(collection)) {
        return *text;
    }
    std::string bytes;
    appendCollection(bytes, value);
    Handle<String> text = newString(bytes);
    collection.cache(collection.text, *text);
    return text;
}

} // namespace

constinit bool hasDatums = false;

Handle<String> toText(Value value) {
    if (value.is(Tag::String)) {
        return value.as<String>();
    }
    if (!hasDatums) {
        return formatPlain(value);
    }
    const Ref snapshot = plain(value);
    return snapshot.isFailed() ? Handle<String>() : formatPlain(snapshot);
}

Handle<String> formatText(Value plainValue) {
    Handle<String> text = toText(plainValue);
    return text ? text : newString({});
}

void Text::format(Value plainValue) {
    if (plainValue.is(Tag::Int)) {
        view_ = {digits_.data(),
                 std::to_chars(digits_.data(), digits_.data() + digits_.size(), plainValue.asInt()).ptr};
    } else {
        owner_ = formatText(plainValue);
        view_ = owner_->view();
    }
}

} // namespace farrier::rt::cloverfield
