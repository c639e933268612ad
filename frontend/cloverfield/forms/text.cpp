// The commands that search, cut and convert strings, where their options are written out.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/strings/primitives.h"
#include "frontend/cloverfield/text/choices.h"

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// Substitutes the words, and then gives `use` so many as strings and the rest as indices.
Node* withTexts(Lowering& lowering, const CallSite& call, size_t count, const std::function<Node*(Nodes)>& use) {
    Nodes values;
    for (size_t i = 0; i < call.size(); ++i) {
        const std::optional<std::string_view> literal = i < count ? call.literal(i) : std::nullopt;
        values.push_back(literal     ? lowering.build.string(std::string(*literal))
                         : i < count ? lowering.value(call[i])
                                     : indexValue(lowering, call[i]));
    }
    const auto convertAndUse = [&](Nodes operands) {
        for (size_t i = 0; i < count; ++i) {
            operands[i] = call.literal(i) ? operands[i] : lowering.apply(call.location, prim::asText, {operands[i]});
        }
        return use(std::move(operands));
    };
    // What a reference stands for could change while a later word is substituted.
    if (call.size() == 1 || (!lowering.plan.hasDatums && !lowering.isAtRunTime())) {
        return convertAndUse(std::move(values));
    }
    return lowering.letAll(values, [&](auto words) { return convertAndUse(lowering.useAll(words)); });
}

/// How many words before the last two are `-nocase`: 0 or 1. Nothing if there is any other.
std::optional<size_t> countNoCase(const CallSite& call) {
    return call.size() == 2 || call.literal(0) == "-nocase" ? std::optional(call.size() - 2) : std::nullopt;
}

/// For a subcommand that takes `-nocase` and two strings.
template <Node* (*lower)(Lowering&, Location, Node* first, Node* second, bool ignoresCase)>
Node* lowerOnTwoTexts(Lowering& lowering, const CallSite& call) {
    const std::optional<size_t> first = countNoCase(call);
    if (!first) {
        return nullptr;
    }
    return withTexts(lowering, call.from(*first), 2, [&](const Nodes& texts) {
        return lower(lowering, call.location, texts[0], texts[1], *first != 0);
    });
}

Node* compareTexts(Lowering& lowering, Location place, Node* left, Node* right, bool ignoresCase) {
    return lowering.apply(place, prim::orderOfTexts, {left, right, lowering.build.boolean(ignoresCase)});
}

Node* equateWithoutCase(Lowering& lowering, Location place, Node* left, Node* right, bool /*ignoresCase*/) {
    return lowering.truthValue(lowering.apply(place, prim::equalsWithoutCase, {left, right}));
}

Node* matchGlob(Lowering& lowering, Location place, Node* pattern, Node* subject, bool ignoresCase) {
    // The primitive takes the subject first, but the pattern is substituted first.
    return lowering.build.let(pattern, [&](Variable* held) {
        return lowering.truthValue(lowering.apply(
            place, prim::matchesPattern, {subject, lowering.build.use(held), lowering.build.boolean(ignoresCase)}));
    });
}

template <bool findsLast>
Node* lowerStringSearch(Lowering& lowering, const CallSite& call) {
    return withTexts(lowering, call, 2, [&](Nodes operands) {
        if (operands.size() == 2) {
            operands.push_back(lowering.build.integer(findsLast ? INT64_MAX : 0));
        }
        return lowering.apply(call.location, findsLast ? prim::lastIndexOf : prim::firstIndexOf, std::move(operands));
    });
}

Node* lowerStringMap(Lowering& lowering, const CallSite& call) {
    const std::optional<size_t> first = countNoCase(call);
    if (!first) {
        return nullptr;
    }
    return lowering.letAll({lowering.value(call[*first]), lowering.text(call.last())}, [&](auto words) {
        core::Builder& build = lowering.build;
        return lowering.apply(call.location, prim::mapText,
                              {build.use(words[0]), lowering.apply(call.location, prim::asText, {build.use(words[1])}),
                               build.boolean(*first != 0)});
    });
}

template <bool trimsLeft, bool trimsRight>
Node* lowerTrim(Lowering& lowering, const CallSite& call) {
    return withTexts(lowering, call, call.size(), [&](const Nodes& texts) {
        return lowering.apply(
            call.location, texts.size() == 1 ? prim::trimSpace : prim::trimCharacters,
            prepended(texts, {lowering.build.boolean(trimsLeft), lowering.build.boolean(trimsRight)}));
    });
}

template <bool isUpper>
Node* lowerChangeOfCase(Lowering& lowering, const CallSite& call) {
    return withTexts(lowering, call, 1, [&](const Nodes& texts) {
        return lowering.apply(call.location, prim::textInCase, {texts[0], lowering.build.boolean(isUpper)});
    });
}

Node* lowerClassTest(Lowering& lowering, const CallSite& call) {
    const bool isStrict = call.size() == 3;
    const std::optional<size_t> position = findChoice(valueClassNames, call.literal(0).value_or(""));
    if (!position || (isStrict && call.literal(1) != "-strict")) {
        return nullptr;
    }
    return lowering.truthValue(lowering.apply(call.location, prim::isOfClass,
                                              {lowering.build.integer(static_cast<int64_t>(*position)),
                                               lowering.value(call.last()), lowering.build.boolean(isStrict)}));
}

Node* lowerSplit(Lowering& lowering, const CallSite& call) {
    return withTexts(lowering, call, call.size(), [&](Nodes texts) {
        if (texts.size() == 1) {
            texts.push_back(lowering.build.string(std::string(usualSeparators)));
        }
        if (call.size() == 1 || call.literal(1) != "") {
            texts.push_back(lowering.build.integer(0));
        }
        return lowering.apply(call.location, prim::splitText, std::move(texts));
    });
}

Node* lowerFormat(Lowering& lowering, const CallSite& call) {
    return lowering.apply(call.location, prim::formatValues, lowering.values(call.arguments));
}

/// `scan $text %c`, which is how a script gets the code of a character.
Node* lowerScanOfCharacter(Lowering& lowering, const CallSite& call) {
    if (call.literal(1) != "%c") {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    return withPlaces(lowering, call, 2, [&](const CallSite& held, std::span<const VariableName> places) {
        return build.let(lowering.apply(call.location, prim::asText, {lowering.text(held[0])}), [&](Variable* text) {
            Node* isEmpty = lowering.apply(call.location, prim::isEmptyText, {build.use(text)});
            Node* code = lowering.apply(call.location, prim::firstCode, {build.use(text)});
            if (places.empty()) {
                return build.ifElse(isEmpty, lowering.empty(), code, core::Expect::False);
            }
            return build.ifElse(isEmpty, build.integer(-1),
                                build.sequence({lowering.assign(places[0], code), build.integer(1)}),
                                core::Expect::False);
        });
    });
}

Node* lowerPlainSearch(Lowering& lowering, const CallSite& call) {
    const std::optional<std::string_view> style = call.size() == 3 ? call.literal(0) : "-glob";
    if (style != "-glob" && style != "-exact") {
        return nullptr;
    }
    return lowering.apply(
        call.location, prim::searchList,
        prepended(lowering.values(call.arguments.last(2)), {lowering.build.boolean(style == "-glob")}));
}

} // namespace

std::span<const CompiledForm> textForms() {
    static constexpr CompiledForm forms[] = {
        {"format", "", 1, CompiledForm::many, lowerFormat},
        {"lsearch", "", 2, 3, lowerPlainSearch},
        {"scan", "", 2, 3, lowerScanOfCharacter},
        {"split", "", 1, 2, lowerSplit},
        {"string", "compare", 2, 3, lowerOnTwoTexts<compareTexts>},
        {"string", "equal", 3, 3, lowerOnTwoTexts<equateWithoutCase>},
        {"string", "first", 2, 3, lowerStringSearch<false>},
        {"string", "is", 2, 3, lowerClassTest},
        {"string", "last", 2, 3, lowerStringSearch<true>},
        {"string", "map", 2, 3, lowerStringMap},
        {"string", "match", 2, 3, lowerOnTwoTexts<matchGlob>},
        {"string", "tolower", 1, 1, lowerChangeOfCase<false>},
        {"string", "toupper", 1, 1, lowerChangeOfCase<true>},
        {"string", "trim", 1, 2, lowerTrim<true, true>},
        {"string", "trimleft", 1, 2, lowerTrim<true, false>},
        {"string", "trimright", 1, 2, lowerTrim<false, true>},
    };
    return forms;
}

} // namespace farrier::cloverfield
