// Writes the facts of a method as a list, and reads them back.
#include "frontend/cloverfield/text/method_facts.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

std::string joinedAsList(const std::vector<std::string>& elements) {
    std::string list;
    for (const std::string& element : elements) {
        appendListElement(list.append(1, ' '), element, false);
    }
    return list;
}

std::vector<std::string> splitAgain(std::string_view list) {
    return splitList(list).value_or(std::vector<std::string>{});
}

bool isLetterOrDigit(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

bool mayMention(std::string_view body, std::string_view name) {
    // Any other name may be spelt with backslashes.
    if (name.empty() || !std::ranges::all_of(name, [](char c) { return isLetterOrDigit(c) || c == '_'; })) {
        return true;
    }
    for (size_t at = body.find(name); at != std::string_view::npos; at = body.find(name, at + 1)) {
        const size_t end = at + name.size();
        if ((at == 0 || !isLetterOrDigit(body[at - 1])) && (end == body.size() || !isLetterOrDigit(body[end]))) {
            return true;
        }
    }
    return false;
}

} // namespace

MethodFacts MethodFacts::read(std::string_view text) {
    const std::vector<std::string> parts = splitAgain(text);
    const auto has = [&](char flag) { return parts[4].find(flag) != std::string::npos; };
    return {.name = parts[0],
            .parameters = splitAgain(parts[1]),
            .fields = splitAgain(parts[2]),
            .ownCalls = splitAgain(parts[3]),
            .number = static_cast<uint32_t>(parseUsualInteger(parts[5]).value_or(0)),
            .dialect = has('t') ? Dialect::Tcl : Dialect::Cloverfield,
            .callsNext = has('n'),
            .bindsAll = has('a'),
            .isPortable = has('p')};
}

std::string MethodFacts::text() const {
    const std::string flags{dialect == Dialect::Tcl ? 't' : '-', callsNext ? 'n' : '-', bindsAll ? 'a' : '-',
                            isPortable ? 'p' : '-'};
    return joinedAsList(
        {name, joinedAsList(parameters), joinedAsList(fields), joinedAsList(ownCalls), flags, std::to_string(number)});
}

std::vector<std::string> withoutParameters(std::vector<std::string> variables, const Signature& signature) {
    for (const Parameter& parameter : signature.parameters) {
        std::erase(variables, parameter.name);
    }
    return variables;
}

std::vector<std::string> mentionedIn(std::string_view body, std::vector<std::string> variables) {
    std::erase_if(variables, [&](const std::string& name) { return !mayMention(body, name); });
    return variables;
}

} // namespace farrier::cloverfield
