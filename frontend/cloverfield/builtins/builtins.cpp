// The table of built-in commands, each with a primitive of its own so that a program links only those it uses.
#include "frontend/cloverfield/builtins/builtins.h"

#include "frontend/cloverfield/primitives.h"
#include "frontend/cloverfield/text/choices.h"
#include "frontend/cloverfield/text/names.h"

#include <algorithm>
#include <array>
#include <vector>

namespace farrier::cloverfield {
namespace {

constexpr std::string_view takeWord(std::string_view& words) {
    const std::string_view word = words.substr(0, words.find(' '));
    words.remove_prefix(std::min(word.size() + 1, words.size()));
    return word;
}

constexpr bool isAmong(std::string_view word, std::string_view words) {
    while (!words.empty()) {
        if (takeWord(words) == word) {
            return true;
        }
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

constexpr std::string_view ensembleNames[] = {
#define FARRIER_ENSEMBLE(table, name) name,
#include "frontend/cloverfield/builtins/commands.def"
};

} // namespace

std::span<const Builtin> builtins() {
    return builtinTable;
}

const Builtin* findBuiltin(std::string_view fullName) {
    static constexpr auto sorted = [] {
        std::array<const Builtin*, std::size(builtinTable)> rows{};
        std::ranges::transform(builtinTable, rows.begin(), [](const Builtin& row) { return &row; });
        std::ranges::sort(rows, {}, &Builtin::name);
        return rows;
    }();
    const auto found = std::ranges::lower_bound(sorted, fullName, {}, &Builtin::name);
    return found != sorted.end() && (*found)->name == fullName ? *found : nullptr;
}

bool isEnsemble(const Builtin& builtin) {
    return std::ranges::find(ensembleNames, builtin.name) != std::end(ensembleNames);
}

bool isInBuiltinEnsemble(std::string_view fullName) {
    const std::string_view space = qualifiersOf(fullName);
    return space.starts_with("tcl::") && std::ranges::any_of(ensembleNames, [&](std::string_view name) {
               return name == space || name == space.substr(std::size("tcl::") - 1);
           });
}

std::string_view findSubcommand(const Builtin& ensemble, std::string_view word) {
    std::vector<std::string_view> names;
    for (const Subcommands& row : subcommandTable) {
        for (std::string_view rest = row.command == ensemble.name ? row.names : ""; !rest.empty();) {
            names.push_back(takeWord(rest));
        }
    }
    const std::optional<size_t> found = findChoice(names, word);
    return found ? names[*found] : "";
}

Touches touchesOf(const Builtin& builtin, std::string_view subcommand) {
    subcommand = isEnsemble(builtin) ? findSubcommand(builtin, subcommand) : subcommand;
    for (const Subcommands& row : subcommandTable) {
        if (row.command == builtin.name && isAmong(subcommand, row.names)) {
            return row.touches;
        }
    }
    return builtin.touches;
}

} // namespace farrier::cloverfield
