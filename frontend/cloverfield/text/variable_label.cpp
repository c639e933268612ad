// A label's text is a mark, one letter for the traits, the procedure, another mark, and the name.
#include "frontend/cloverfield/text/variable_label.h"

namespace farrier::cloverfield {

std::string VariableLabel::text() const {
    if (traits == 0 && !name.empty() && !name.starts_with(mark)) {
        return std::string(name);
    }
    return std::string{mark, static_cast<char>(noTraits + traits)}.append(procedure).append(1, mark).append(name);
}

VariableLabel VariableLabel::of(std::string_view text) {
    const size_t end = text.starts_with(mark) ? text.find(mark, 2) : std::string_view::npos;
    if (end == std::string_view::npos) {
        return {text};
    }
    return {text.substr(end + 1), static_cast<uint8_t>(text[1] - noTraits), text.substr(2, end - 2)};
}

} // namespace farrier::cloverfield
