// Takes names apart and puts them together.
#include "frontend/cloverfield/text/names.h"

#include "frontend/cloverfield/text/number_syntax.h"

namespace farrier::cloverfield {

std::string fullName(std::string_view space, std::string_view name) {
    std::string full(isAbsolute(name) ? "" : space);
    while (true) {
        const size_t separator = name.find("::");
        if (separator != 0) {
            full.append(full.empty() ? "" : "::").append(name.substr(0, separator));
        }
        if (separator == std::string_view::npos) {
            return full;
        }
        name.remove_prefix(std::min(name.find_first_not_of(':', separator), name.size()));
    }
}

std::string fullNamespaceName(std::string_view space, std::string_view name) {
    std::string full = fullName(space, name);
    if (full.ends_with("::")) {
        full.resize(full.size() - 2);
    }
    return full;
}

std::string_view tailOf(std::string_view name) {
    const size_t separator = name.rfind("::");
    return separator == std::string_view::npos ? name : name.substr(separator + 2);
}

std::string_view qualifiersOf(std::string_view name) {
    const size_t separator = name.rfind("::");
    return separator == std::string_view::npos ? "" : name.substr(0, name.find_last_not_of(':', separator) + 1);
}

SplitName splitElement(std::string_view name) {
    const size_t open = name.ends_with(')') ? name.find('(') : std::string_view::npos;
    if (open == std::string_view::npos) {
        return {name, std::nullopt};
    }
    return {name.substr(0, open), name.substr(open + 1, name.size() - open - 2)};
}

std::optional<Level> parseLevel(std::string_view text) {
    const bool fromGlobal = text.starts_with('#');
    const ScannedNumber number = parseNumber(text.substr(fromGlobal ? 1 : 0));
    if (number.kind != ScannedNumber::Kind::Integer || number.integer < 0 || number.integer > INT32_MAX) {
        return std::nullopt;
    }
    return Level{fromGlobal, static_cast<uint32_t>(number.integer)};
}

} // namespace farrier::cloverfield
