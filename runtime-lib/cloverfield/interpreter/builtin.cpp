// Picks subcommands and options by name.
#include "runtime-lib/cloverfield/interpreter/builtin.h"

#include "frontend/cloverfield/text/choices.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/values/list.h"

#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {
namespace {

const Subcommand* findSubcommand(std::span<const Subcommand> table, String& word) {
    if (const NameForm* form = formAs<NameForm>(word); form != nullptr && form->found.key == table.data()) {
        return &table[form->found.index];
    }
    boost::container::small_vector<std::string_view, 32> all;
    for (const Subcommand& row : table) {
        all.push_back(row.name);
    }
    const std::span<const std::string_view> names(all.data(), all.size());
    const std::optional<size_t> row = syntax::findChoice(names, word.view());
    if (!row) {
        failUnknownSubcommand(word.view(), syntax::listChoices(names, true));
        return nullptr;
    }
    rememberIn(word) = {.key = table.data(), .index = *row};
    return &table[*row];
}

} // namespace

Ref failUnknownSubcommand(std::string_view word, std::string_view alternatives) {
    return fail({"unknown or ambiguous subcommand \"", word, "\": must be ", alternatives}, "TCL LOOKUP SUBCOMMAND",
                word);
}

Ref PlainArguments::fill(Arguments arguments) {
    dialect_ = arguments.dialect();
    for (const Value argument : arguments) {
        FARRIER_TRY(value, plain(argument));
        words_.push_back(value);
        copies_.push_back(std::move(value));
    }
    for (size_t i = 0; i < arguments.size(); ++i) {
        words_.push_back(arguments.asPassed(i));
    }
    return {};
}

Ref runOnPlainValues(CommandFunction function, Arguments arguments) {
    PlainArguments copies;
    FARRIER_CHECK(copies.fill(arguments));
    return function(copies.get());
}

Ref runSubcommand(std::string_view command, std::span<const Subcommand> table, Arguments arguments) {
    if (arguments.empty()) {
        return failUsage(std::string(command) + " subcommand ?arg ...?");
    }
    FARRIER_NEED(word, toText(arguments[0]));
    FARRIER_NEED(row, findSubcommand(table, *word));
    return runSubcommand(command, *row, arguments.from(1));
}

Ref runSubcommand(std::string_view command, const Subcommand& row, Arguments arguments) {
    if (arguments.size() < row.least || (arguments.size() > row.most && row.most != Subcommand::many)) {
        return failUsage(concat(command, ' ', row.name, row.usage.empty() ? "" : " ", row.usage));
    }
    return runBuiltin(row.function, row.takes, arguments);
}

std::optional<size_t> chooseFrom(std::span<const std::string_view> names, Value word, std::string_view kind) {
    const Handle<String> string = toText(word);
    if (!string) {
        return std::nullopt;
    }
    const std::string_view text = string->view();
    // The names need not be constant, so the place that a literal remembers is only a hint.
    const NameForm* form = formAs<NameForm>(*string);
    if (form != nullptr && form->found.index < names.size() && names[form->found.index] == text) {
        return form->found.index;
    }
    const std::optional<size_t> found = syntax::findChoice(names, text);
    if (!found) {
        const syntax::Fault fault = syntax::explainBadChoice(names, text, kind);
        fail({fault.message}, fault.errorCode);
    } else if (string->isInterned() && string->form == nullptr) {
        rememberIn(*string) = {.key = names.data(), .index = *found};
    }
    return found;
}

} // namespace farrier::rt::cloverfield
