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
} // namespace rows

constexpr Builtin builtinTable[] = {
#define FARRIER_COMMAND(function, text, takes, touched, ...)                                                           \
    {.name = text, .primitive = &rows::function, .touches = Touches::touched, __VA_ARGS__},
#include "frontend/cloverfield/builtins/commands.def"
};

struct Subcommands {
    std::string_view command;
    std::string_view names;
    Touches touches;
};

constexpr Subcommands subcommandTable[] = {
#define FARRIER_SUBCOMMANDS(command, touches, names) {command, names, Touches::touches},
#include "frontend/cloverfield/builtins/commands.def"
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
