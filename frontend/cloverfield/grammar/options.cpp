// Reads the levels of `uplevel` and `upvar`, and the options of `subst`, `unset`, `regexp` and `regsub`.
#include "frontend/cloverfield/grammar/options.h"

#include "frontend/cloverfield/text/names.h"

namespace farrier::cloverfield::grammar {
namespace {

MatchCall readMatchOptions(CallWords& words, std::span<const std::string_view> names) {
    MatchCall call;
    size_t& next = call.pattern;
    while (words.startsWithOneOf(next, "-")) {
        const std::optional<size_t> chosen = words.choose(next++, names);
        const std::string_view name = chosen ? names[*chosen] : "--";
        if (name == "--") {
            break;
        }
        if (name == "-start") {
            call.start = next++;
        }
        call.findsAll |= name == "-all";
        call.givesIndices |= name == "-indices";
        call.isInline |= name == "-inline";
        call.describesPattern |= name == "-about";
        call.ignoresCase |= name == "-nocase";
        call.isExpanded |= name == "-expanded";
        call.stopsAtLines |= name == "-line" || name == "-linestop";
        call.anchorsAtLines |= name == "-line" || name == "-lineanchor";
    }
    return call;
}

} // namespace

size_t readUplevel(CallWords& words) {
    // A number may have a sign or spaces, but only what starts with `#` or a digit is sure to be meant as a level.
    const bool hasLevel = words.startsWithOneOf(0, "#0123456789+- \t\n\v\f\r") && parseLevel(words.text(0));
    if (!hasLevel && words.startsWithOneOf(0, "#0123456789")) {
        words.refuse({"bad level \"", words.text(0), "\""}, codeAbout("TCL LOOKUP LEVEL", words.text(0)));
    }
    const size_t script = hasLevel ? 1 : 0;
    words.expectCount(script + 1, CallWords::many, "uplevel ?level? command ?arg ...?");
    return script;
}

size_t readUpvar(CallWords& words) {
    words.expectCount(2, CallWords::many, "upvar ?level? otherVar localVar ?otherVar localVar ...?");
    return words.size() % 2;
}

Substitutions readSubst(CallWords& words) {
    static constexpr std::string_view names[] = {"-nobackslashes", "-nocommands", "-novariables"};
    words.expectCount(1, CallWords::many, "subst ?-nobackslashes? ?-nocommands? ?-novariables? string");
    Substitutions enabled;
    bool* const kinds[] = {&enabled.backslashes, &enabled.commands, &enabled.variables};
    for (size_t i = 0; i + 1 < words.size(); ++i) {
        *kinds[words.choose(i, names).value_or(0)] = false;
    }
    return enabled;
}

UnsetCall readUnset(CallWords& words) {
    const bool complains = !words.is(0, "-nocomplain");
    const size_t next = complains ? 0 : 1;
    return {complains, next + (words.is(next, "--") ? 1 : 0)};
}

MatchCall readRegexp(CallWords& words) {
    static constexpr std::string_view names[] = {"-all",      "-about", "-indices",  "-inline",
                                                 "-expanded", "-line",  "-linestop", "-lineanchor",
                                                 "-nocase",   "-start", "--"};
    MatchCall call = readMatchOptions(words, names);
    call.firstVariable = call.pattern + 2;
    words.expectCount(call.pattern + (call.describesPattern ? 1 : 2), CallWords::many,
                      "regexp ?-option ...? exp string ?matchVar? ?subMatchVar ...?");
    if (call.isInline && call.firstVariable < words.size()) {
        words.refuse({"regexp match variables not allowed when using -inline"}, "TCL OPERATION REGEXP MIX_VAR_INLINE");
    }
    return call;
}

MatchCall readRegsub(CallWords& words) {
    static constexpr std::string_view names[] = {"-all",      "-nocase",     "-expanded", "-line",
                                                 "-linestop", "-lineanchor", "-start",    "--"};
    MatchCall call = readMatchOptions(words, names);
    call.firstVariable = call.pattern + 3;
    words.expectCount(call.firstVariable, call.firstVariable + 1, "regsub ?-option ...? exp string subSpec ?varName?");
    return call;
}

} // namespace farrier::cloverfield::grammar
