// `tcl::prefix`: finds the words of a table that a text is the start of.
#include "frontend/cloverfield/text/choices.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

Ref allWithPrefix(Arguments arguments) {
    FARRIER_NEED(table, toList(arguments[0]));
    FARRIER_NEED(prefix, toText(arguments[1]));
    Handle<List> matches = newList();
    for (const Value word : table->elements) {
        FARRIER_NEED(text, toText(word));
        if (text->view().starts_with(prefix->view())) {
            matches->elements.push(word);
        }
    }
    return matches;
}

std::string_view commonStart(std::string_view first, std::string_view second) {
    std::string_view rest = first;
    size_t length = 0;
    while (!rest.empty() && !second.empty() && takeCharacterBytes(rest) == takeCharacterBytes(second)) {
        length = first.size() - rest.size();
    }
    return first.substr(0, length);
}

Ref longestPrefix(Arguments arguments) {
    FARRIER_TRY(matches, allWithPrefix(arguments));
    std::optional<std::string> longest;
    for (const Value word : matches.as<List>().elements) {
        longest = std::string(longest ? commonStart(*longest, Text(word)) : Text(word).view());
    }
    return newString(longest.value_or(""));
}

struct PrefixOptions {
    bool isExact = false;
    std::string kind = "option";
    /// The options of `return` with which to fail. An empty list asks for no failure.
    Handle<List> failure;

    Ref read(Values words) {
        enum class Option : uint8_t { Error, Exact, Message };
        static constexpr std::string_view names[] = {"-error", "-exact", "-message"};
        for (size_t i = 0; i < words.size(); ++i) {
            FARRIER_NEED(option, choose<Option>(names, words[i]));
            if (*option == Option::Exact) {
                isExact = true;
            } else if (++i == words.size()) {
                return fail({"missing value for ", names[static_cast<size_t>(*option)]}, "TCL OPERATION NOARG");
            } else if (*option == Option::Message) {
                FARRIER_NEED(text, toText(words[i]));
                kind = text->view();
            } else if (failure = toList(words[i]); !failure) {
                return Ref::failed();
            } else if (failure->elements.size() % 2 != 0) {
                return fail({"error options must have an even number of elements"}, "TCL VALUE DICTIONARY");
            }
        }
        return {};
    }
};

Ref failToMatch(std::span<const std::string_view> table, std::string_view word, const PrefixOptions& options,
                Dialect dialect) {
    const auto started = std::ranges::count_if(table, [&](std::string_view name) { return name.starts_with(word); });
    const bool hasNames = std::ranges::any_of(table, [](std::string_view name) { return !name.empty(); });
    const std::string message =
        concat(started > 1 && !options.isExact ? "ambiguous " : "bad ", options.kind, " \"", word,
               "\": ", hasNames ? "must be " + syntax::listChoices(table) : "no valid options");
    if (!options.failure) {
        return fail({message}, syntax::explainBadChoice(table, word, options.kind).errorCode);
    }
    const Handle<List> words = newList(valuesOf(*options.failure));
    for (const std::string_view last : {std::string_view("-code"), std::string_view("error"), {message}}) {
        words->elements.push(newString(last));
    }
    return returnCommand({valuesOf(*words), dialect});
}

Ref matchPrefix(Arguments arguments) {
    PrefixOptions options;
    FARRIER_CHECK(options.read(arguments.first(arguments.size() - 2)));
    FARRIER_NEED(table, toList(arguments[arguments.size() - 2]));
    FARRIER_NEED(word, toText(arguments.back()));
    std::vector<Handle<String>> texts;
    std::vector<std::string_view> names;
    for (const Value name : table->elements) {
        FARRIER_NEED(text, toText(name));
        names.push_back(texts.emplace_back(std::move(text))->view());
    }
    const std::optional<size_t> found = syntax::findChoice(names, word->view());
    if (found && (!options.isExact || names[*found] == word->view())) {
        return table->elements[*found];
    }
    const bool isSilent = options.failure && options.failure->elements.empty();
    return isSilent ? Ref() : failToMatch(names, word->view(), options, arguments.dialect());
}

constexpr Subcommand prefixTable[] = {
    {"all", allWithPrefix, 2, 2, "table string", Takes::Carried},
    {"longest", longestPrefix, 2, 2, "table string"},
    {"match", matchPrefix, 2, Subcommand::many, "?options? table string", Takes::Carried},
};

} // namespace

Subcommands prefixSubcommands() {
    return prefixTable;
}

Ref prefixCommand(Arguments arguments) {
    return runSubcommand("tcl::prefix", prefixTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands
