// Names the part of Tcl that a missing command belongs to.
#include "frontend/cloverfield/builtins/unsupported.h"

#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield {
namespace {

struct Feature {
    std::string_view name;
    /// With a space on each side of each. One that ends in colons stands for its whole namespace.
    std::string_view commands;
};

constexpr Feature missingFeatures[] = {
    {"loadable modules", " load unload "},
    {"Tk", " bind button canvas checkbutton destroy entry frame grid label listbox menu pack place radiobutton "
           "scrollbar text tk tk:: tk_messageBox toplevel ttk:: winfo wm "},
};

std::string_view featureOf(std::string_view name) {
    const std::string full = fullName("", name);
    const std::string key = concat(' ', isQualified(full) ? full.substr(0, full.find("::") + 2) : full, ' ');
    for (const Feature& feature : missingFeatures) {
        if (feature.commands.find(key) != std::string_view::npos && key.find(' ', 1) == key.size() - 1) {
            return feature.name;
        }
    }
    return {};
}

} // namespace

bool isUnsupportedCommand(std::string_view name) {
    return !featureOf(name).empty();
}

std::string explainMissingCommand(std::string_view name) {
    const std::string_view feature = featureOf(name);
    if (feature.empty()) {
        return concat("invalid command name \"", name, '"');
    }
    return concat("the command \"", name, "\" is not available: farrier does not support ", feature);
}

} // namespace farrier::cloverfield
