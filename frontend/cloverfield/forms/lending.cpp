// The commands that keep their own function, but are given a cell in place of each variable that they name. The
// variable itself need then not be found by name.
#include "frontend/cloverfield/forms/lending.h"

#include "frontend/cloverfield/grammar/options.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// The subcommand, if there is one, and the values of the words.
Nodes leadingArguments(Lowering& lowering, std::string_view subcommand, Words words) {
    return prepended(subcommand.empty() ? Nodes{} : Nodes{lowering.build.string(std::string(subcommand))},
                     lowering.values(words));
}

/// What was lent for a place, if the command has set it.
Node* reclaimOutput(Lowering& lowering, const VariableName& place, Variable* cell) {
    core::Builder& build = lowering.build;
    return build.let(lowering.apply({}, prim::reclaimValue, {build.use(cell)}), [&](Variable* value) {
        return lowering.when(build.isType(build.use(value), prim::anyValue), lowering.assign(place, build.use(value)));
    });
}

template <size_t first>
Node* lowerWithOutputs(Lowering& lowering, const CallSite& call) {
    return lendOutputs(lowering, call, "", first);
}

/// `regexp` and `regsub`. A computed word is taken for the pattern. Should it be an option after all, some of the
/// cells turn out to be operands, and are read as the words that they stand for.
template <grammar::MatchCall (*read)(grammar::CallWords&)>
Node* lowerMatch(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments, WrittenWords::Computed::IsAnOperand);
    const size_t first = read(words).firstVariable;
    const bool mayNeedComputedText = words.firstPresumed() && first < call.size() && !call.literal(first);
    return words.isSound() && !mayNeedComputedText ? lendOutputs(lowering, call, "", first) : nullptr;
}

/// Runs a command on the value of a variable, which is moved to a cell meanwhile so that it can change in place.
Node* lendForChange(Lowering& lowering, const VariableName& place, const std::function<Node*(Node* cell)>& command) {
    core::Builder& build = lowering.build;
    const auto write = [&](Node* value) { return lowering.write(place.location, place.variable, value); };
    return build.let(
        lowering.apply({}, prim::lendValue, {lowering.probe(place.location, place.variable)}, {place.variable}),
        [&](Variable* cell) {
            const auto restore = [&] {
                return build.let(lowering.apply({}, prim::reclaimValue, {build.use(cell)}), [&](Variable* value) {
                    return build.ifElse(build.isType(build.use(value), Tag::Absent), lowering.unset(place, false),
                                        write(build.use(value)));
                });
            };
            Node* onFailure = build.sequence({restore(), build.apply({}, prim::core::resumeUnwind)});
            return build.sequence({write(lowering.empty()),
                                   build.let(build.tryElse(command(build.use(cell)), onFailure), [&](Variable* result) {
                                       return build.sequence({restore(), build.use(result)});
                                   })});
        });
}

Node* lowerArray(Lowering& lowering, const CallSite& call) {
    const std::optional<VariableName> place = call.literal(0) ? VariableName::of(call[1]) : std::nullopt;
    if (!place || place->key) {
        return nullptr;
    }
    const std::string_view subcommand = call.literal(0).value_or("");
    const bool sets = std::string_view("set").starts_with(subcommand);
    const bool unsets = std::string_view("unset").starts_with(subcommand);
    return lowering.letAll(lowering.values(call.arguments.subspan(2)), [&](std::span<Variable* const> rest) {
        const auto command = [&](Node* cell) {
            const Nodes arguments =
                prepended({lowering.build.string(std::string(subcommand)), cell}, lowering.useAll(rest));
            return lowering.callBuiltin(call.location, "array", arguments, Touches::Arguments);
        };
        const auto content = [&] { return lowering.probe(call.location, place->variable); };
        Node* usual = sets || unsets ? lendForChange(lowering, *place, command)
                                     : command(lowering.apply({}, prim::lendValue, {content()}, {place->variable}));
        if (unsets && !sets) {
            // To lend it would make the variable, which fails in a namespace that does not exist.
            Node* nothing = lowering.apply({}, prim::lendValue, {lowering.build.absent()}, {place->variable});
            usual = lowering.build.ifElse(lowering.build.isType(content(), Tag::Absent), command(nothing), usual);
        }
        return lowering.unlessAliased(call.location, place->variable, usual, prim::arrayThrough, [&] {
            return prepended({lowering.dialect(), lowering.build.string(std::string(subcommand))},
                             lowering.useAll(rest));
        });
    });
}

/// Whether a call is sure not to have an option, which takes a value and comes before its last word.
bool lacksOption(const CallSite& call, std::string_view option) {
    for (size_t i = 0; i + 1 < call.size(); ++i) {
        const std::optional<std::string_view> word = call.literal(i);
        const bool isOptionValue = i > 0 && (call.literal(i - 1) == "-index" || call.literal(i - 1) == "-stride");
        const bool isLastOption = i + 2 == call.size();
        if (word ? word->size() > 1 && option.starts_with(*word) : !isOptionValue && !isLastOption) {
            return false;
        }
    }
    return true;
}

Node* lowerLsort(Lowering& lowering, const CallSite& call) {
    return lacksOption(call, "-command")
               ? lowering.apply(call.location, prim::sortedList, lowering.values(call.arguments))
               : nullptr;
}

Node* lowerStringIs(Lowering& lowering, const CallSite& call) {
    return lacksOption(call, "-failindex")
               ? lowering.callBuiltin(call.location, call.name, leadingArguments(lowering, "is", call.arguments),
                                      Touches::Arguments)
               : nullptr;
}

/// A copy without `-command` leaves no script behind, so the program need not be able to run one.
Node* lowerCopy(Lowering& lowering, const CallSite& call) {
    if (call.size() > 2 && call.literal(2) != "-size") {
        return nullptr;
    }
    return lowering.callBuiltin(call.location, call.name,
                                leadingArguments(lowering, call.name == "chan" ? "copy" : "", call.arguments),
                                Touches::Arguments);
}

} // namespace

Node* lendOutputs(Lowering& lowering, const CallSite& call, std::string_view subcommand, size_t first) {
    first = std::min(first, call.size());
    core::Builder& build = lowering.build;
    return withPlaces(lowering, call, first, [&](const CallSite& held, std::span<const VariableName> places) {
        Nodes cells;
        for (size_t i = 0; i < places.size(); ++i) {
            const std::string name(call.literal(first + i).value_or(places[i].variable));
            cells.push_back(lowering.apply({}, prim::lendValue, {build.absent()}, {name}));
        }
        return lowering.letAll(cells, [&](std::span<Variable* const> lent) {
            const Nodes arguments =
                prepended(leadingArguments(lowering, subcommand, held.arguments.first(first)), lowering.useAll(lent));
            Node* command = lowering.callBuiltin(call.location, call.name, arguments, Touches::Arguments);
            return build.let(command, [&](Variable* result) {
                Nodes nodes;
                for (size_t i = 0; i < lent.size(); ++i) {
                    nodes.push_back(reclaimOutput(lowering, places[i], lent[i]));
                }
                nodes.push_back(build.use(result));
                return build.sequence(std::move(nodes));
            });
        });
    });
}

std::span<const CompiledForm> lendingForms() {
    static constexpr CompiledForm forms[] = {
        {"array", "", 2, 4, lowerArray},
        {"chan", "copy", 2, 4, lowerCopy},
        {"fcopy", "", 2, 4, lowerCopy},
        {"gets", "", 1, 2, lowerWithOutputs<1>},
        {"lsort", "", 1, CompiledForm::many, lowerLsort},
        {"regexp", "", 0, CompiledForm::many, lowerMatch<grammar::readRegexp>},
        {"regsub", "", 0, CompiledForm::many, lowerMatch<grammar::readRegsub>},
        {"scan", "", 2, CompiledForm::many, lowerWithOutputs<2>},
        {"string", "is", 2, CompiledForm::many, lowerStringIs},
    };
    return forms;
}

} // namespace farrier::cloverfield
