// The questions that readers ask about words.
#include "frontend/cloverfield/grammar/call_words.h"

#include "frontend/cloverfield/text/choices.h"

namespace farrier::cloverfield::grammar {

std::string_view CallWords::text(size_t index) {
    const std::optional<std::string_view> text = hasStopped_ ? std::nullopt : textAt(index);
    hasStopped_ = !text;
    return text.value_or("");
}

size_t CallWords::length(size_t index) {
    const std::optional<size_t> length = hasStopped_ ? std::nullopt : lengthAt(index);
    hasStopped_ = !length;
    return length.value_or(0);
}

bool CallWords::is(size_t index, std::string_view keyword) {
    return index < size_ && mayStartWith(index, keyword.substr(0, 1)) && text(index) == keyword;
}

bool CallWords::startsWithOneOf(size_t index, std::string_view characters) {
    return index < size_ && mayStartWith(index, characters) && text(index).substr(0, 1).find_first_of(characters) == 0;
}

std::optional<size_t> CallWords::choose(size_t index, std::span<const std::string_view> names, std::string_view kind) {
    const std::string_view word = text(index);
    const std::optional<size_t> found = findChoice(names, word);
    if (!found) {
        const Fault fault = explainBadChoice(names, word, kind);
        refuse({fault.message}, fault.errorCode);
    }
    return found;
}

void CallWords::refuse(std::initializer_list<std::string_view> message, std::string_view errorCode) {
    if (hasStopped_) {
        return;
    }
    hasStopped_ = true;
    Fault& fault = fault_.emplace(Fault{"", std::string(errorCode)});
    for (const std::string_view part : message) {
        fault.message += part;
    }
}

void CallWords::refuseUsage(std::string_view usage) {
    refuse({"wrong # args: should be \"", usage, "\""}, "TCL WRONGARGS");
}

bool CallWords::expectCount(size_t least, size_t most, std::string_view usage) {
    const bool fits = size_ >= least && size_ <= most;
    if (!fits) {
        refuseUsage(usage);
    }
    return fits;
}

} // namespace farrier::cloverfield::grammar
