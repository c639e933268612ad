// Rewrites `wrong # args: should be "..."` in the caller's words.
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/text/names.h"

namespace farrier::rt::cloverfield {

Ref rewordUsage(const List& target, Values written) {
    constexpr std::string_view opening = "wrong # args: should be \"";
    const Ref message = pendingValue();
    // With a trace, the error has come out of a script that the command ran.
    if (pendingKind() != Unwind::Thrown || !currentTrace().innermost.empty() || !message.is(Tag::String) ||
        !message.as<String>().view().starts_with(opening) || target.elements.empty()) {
        return Ref::failed();
    }
    std::string_view rest = message.as<String>().view().substr(opening.size());
    if (!rest.ends_with('"') ||
        syntax::tailOf(rest.substr(0, rest.find_first_of(" \""))) != syntax::tailOf(Text(target.elements[0]))) {
        return Ref::failed();
    }
    rest.remove_suffix(1);
    // As in Tcl, a built-in command gives up only its name, whereas a procedure gives up parameters too.
    const std::string name = syntax::fullName("", Text(target.elements[0]));
    const bool takesParameters = name == "apply" || syntax::findBuiltin(name) == nullptr;
    for (uint32_t i = 0; i < target.elements.size(); ++i) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        if (word.empty() || word == "?arg" || (i > 0 && !takesParameters && Text(target.elements[i]) != word)) {
            return Ref::failed();
        }
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    }
    return failUsage(std::string(Text(*newList(written)).view()).append(rest.empty() ? "" : " ").append(rest));
}

} // namespace farrier::rt::cloverfield
