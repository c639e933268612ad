// Reads parameter lists.
#include "frontend/cloverfield/text/signature.h"

#include "frontend/cloverfield/text/names.h"

namespace farrier::cloverfield {
namespace {

std::string explainBadSpecifier(const std::string& specifier, const std::vector<std::string>& fields) {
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

/// Up to the fault, if there is one.
std::vector<std::string> readElements(std::string_view text, std::optional<Fault>& fault) {
    std::vector<std::string> elements;
    ListReader reader(text);
    while (const std::optional<ListElement> element = reader.next()) {
        elements.push_back(element->value());
    }
    if (!reader.error().empty()) {
        fault = Fault{reader.error(), codeAbout("TCL VALUE LIST", reader.errorKind())};
    }
    return elements;
}

} // namespace

Signature::Signature(std::string_view text) {
    for (const std::string& specifier : readElements(text, fault)) {
        const std::vector<std::string> fields = fault ? std::vector<std::string>{} : readElements(specifier, fault);
        if (std::string message = explainBadSpecifier(specifier, fields); !fault && !message.empty()) {
            fault = Fault{std::move(message), "TCL OPERATION PROC FORMALARGUMENTFORMAT"};
        }
        if (fault) {
            return;
        }
        parameters.push_back({fields[0], fields.size() == 2 ? std::optional(fields[1]) : std::nullopt});
    }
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
