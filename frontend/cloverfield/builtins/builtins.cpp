// The table of built-in commands, each with a primitive of its own so that a program links only those it uses.
#include "frontend/cloverfield/builtins/builtins.h"

#include "frontend/cloverfield/primitives.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

constexpr bool isAmong(std::string_view word, std::string_view words) {
    while (!words.empty()) {
        const size_t length = std::min(words.find(' '), words.size());
        if (words.substr(0, length) == word) {
            return true;
        }
        words.remove_prefix(std::min(length + 1, words.size()));
    }
    return false;
}

constexpr TagSet resultOf(std::string_view name) {
    constexpr std::string_view functions = "tcl::mathfunc::";
    if (!name.starts_with(functions)) {
        return prim::anyValue;
    }
    name.remove_prefix(functions.size());
    if (isAmong(name, "abs max min")) {
        return prim::numeric;
    }
    return isAmong(name, "bool entier int isqrt round wide") ? prim::integer : Tag::Double;
}

namespace rows {
#define FARRIER_COMMAND(function, text, ...)                                                                           \
    FARRIER_DECLARE_PRIMITIVE(cloverfield, function, Value, (Int, Rest), .type = resultOf(text),                       \
                              .effects = effects::fails)
#include "frontend/cloverfield/builtins/commands.def"
#undef FARRIER_COMMAND
} // namespace rows

constexpr Builtin builtinTable[] = {
#define FARRIER_COMMAND(function, text, takes, touches) {text, &rows::function, Touches::touches},
#include "frontend/cloverfield/builtins/commands.def"
#undef FARRIER_COMMAND
};

struct Subcommands {
    std::string_view command;
    std::string_view names;
    Touches touches;
};

constexpr Subcommands subcommandTable[] = {
    {"binary", "decode encode format", Touches::Arguments},
    {"chan", "blocked close configure eof flush puts read seek tell truncate", Touches::Arguments},
    {"dict", "create exists get info keys merge remove replace size values", Touches::Arguments},
    {"dict", "append incr lappend set unset", Touches::Variables},
    {"file",
     "atime channels copy delete dirname executable exists extension isdirectory isfile join mkdir mtime nativename "
     "normalize owned pathtype readable readlink rename rootname separator size split tail type writable",
     Touches::Arguments},
    {"info", "nameofexecutable patchlevel script tclversion", Touches::Arguments},
    {"info", "args body commands complete functions procs", Touches::Table},
    {"info", "exists globals locals vars", Touches::Variables},
    {"namespace", "qualifiers tail", Touches::Arguments},
    {"namespace", "children code exists export forget import origin parent", Touches::Table},
    {"package", "present provide vcompare vsatisfies", Touches::Arguments},
    {"string",
     "bytelength cat compare equal first index last length map match range repeat replace reverse tolower totitle "
     "toupper trim trimleft trimright wordend wordstart",
     Touches::Arguments},
};

} // namespace

std::span<const Builtin> builtins() {
    return builtinTable;
}

const Builtin* findBuiltin(std::string_view fullName) {
    const Builtin* found = std::ranges::find(builtinTable, fullName, &Builtin::name);
    return found != std::end(builtinTable) ? found : nullptr;
}

Touches touchesOf(const Builtin& builtin, std::string_view subcommand) {
    for (const Subcommands& row : subcommandTable) {
        if (row.command == builtin.name && isAmong(subcommand, row.names)) {
            return row.touches;
        }
    }
    return builtin.touches;
}

} // namespace farrier::cloverfield
