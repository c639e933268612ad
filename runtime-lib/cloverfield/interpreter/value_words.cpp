// Answers the grammar's questions from values.
#include "runtime-lib/cloverfield/interpreter/value_words.h"

#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {

std::optional<std::string_view> ValueWords::textAt(size_t index) {
    if (values_[index].is(Tag::String)) {
        return values_[index].as<String>().view();
    }
    const Handle<String>& text = texts_.emplace_back(toText(values_[index]));
    return text ? std::optional(text->view()) : std::nullopt;
}

std::optional<size_t> ValueWords::lengthAt(size_t index) {
    const Handle<List> list = toList(values_[index]);
    return list ? std::optional<size_t>(list->elements.size()) : std::nullopt;
}

/// A script that was compiled, or built as a list, is thus never turned into text.
bool ValueWords::mayStartWith(size_t index, std::string_view /*characters*/) {
    const Value word = values_[index];
    return word.is(Tag::List) ? word.as<List>().elements.size() == 1 : !word.isIn(Tag::Function | Tag::Dict);
}

Ref ValueWords::raise() const {
    const std::optional<syntax::Fault>& found = fault();
    return found ? fail({found->message}, found->errorCode) : Ref::failed();
}

} // namespace farrier::rt::cloverfield
