// Each assumption is its kind, then its name and its detail, each of those after its length: `b4:dict3:get`.
#include "frontend/cloverfield/text/assumptions.h"

#include "frontend/source/concat.h"

#include <charconv>

namespace farrier::cloverfield {
namespace {

std::string_view takeCounted(std::string_view& text) {
    size_t length = 0;
    const char* colon = std::from_chars(text.data(), text.data() + text.size(), length).ptr;
    text.remove_prefix(static_cast<size_t>(colon + 1 - text.data()));
    const std::string_view field = text.substr(0, length);
    text.remove_prefix(length);
    return field;
}

} // namespace

void Assumptions::add(Assumption assumption) {
    const auto [kind, name, detail] = assumption;
    each_.insert(concat(static_cast<char>(kind), name.size(), ':', name, detail.size(), ':', detail));
}

std::string Assumptions::text() const {
    std::string all;
    for (const std::string& one : each_) {
        all += one;
    }
    return all;
}

Assumption takeAssumption(std::string_view& text) {
    const auto kind = static_cast<Assumption::Kind>(text.front());
    text.remove_prefix(1);
    const std::string_view name = takeCounted(text);
    return {kind, name, takeCounted(text)};
}

} // namespace farrier::cloverfield
