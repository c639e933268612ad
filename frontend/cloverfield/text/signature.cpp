// Reads parameter lists.
#include "frontend/cloverfield/text/signature.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"

namespace farrier::cloverfield {
namespace {

std::string faultOf(const std::string& specifier, const std::vector<std::string>& fields) {
    if (fields.empty() || fields[0].empty()) {
        return "argument with no name";
    }
    if (fields.size() > 2) {
        return "too many fields in argument specifier \"" + specifier + "\"";
    }
    if (isQualified(fields[0])) {
        return "formal parameter \"" + fields[0] + "\" is not a simple name";
    }
    return splitElement(fields[0]).key ? "formal parameter \"" + fields[0] + "\" is an array element" : "";
}

} // namespace

Signature::Signature(std::string_view text) {
    ListReader reader(text);
    while (const std::optional<ListElement> element = reader.next()) {
        const std::string specifier = element->value();
        const std::vector<std::string> fields = splitList(specifier).value_or(std::vector<std::string>{});
        error = faultOf(specifier, fields);
        if (!error.empty()) {
            return;
        }
        parameters.push_back({fields[0], fields.size() == 2 ? std::optional(fields[1]) : std::nullopt});
    }
    error = reader.error();
    isVariadic = !parameters.empty() && parameters.back().name == "args";
    required = fixedCount();
    while (required > 0 && parameters[required - 1].fallback) {
        --required;
    }
}

std::string Signature::usage(std::string_view command) const {
    std::string text(command);
    for (size_t i = 0; i < fixedCount(); ++i) {
        text += parameters[i].fallback ? " ?" + parameters[i].name + "?" : " " + parameters[i].name;
    }
    return isVariadic ? text + " ?arg ...?" : text;
}

} // namespace farrier::cloverfield
