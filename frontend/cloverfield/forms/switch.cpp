// `switch`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/text/number_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;

class SwitchLowering {
public:
    SwitchLowering(Lowering& lowering, const Invocation& call)
        : lowering_(lowering), build_(lowering.build), call_(call) {}

    Node* lower() {
        if (!readOptions() || !readArms()) {
            return nullptr;
        }
        const auto isInteger = [](const Clause& arm) {
            return arm.isDefault || parseUsualInteger(arm.pattern->literal().value_or(""));
        };
        // An integer then needs no text.
        comparesValues_ = mode_ == "-exact" && !ignoresCase_ && std::ranges::all_of(arms_, isInteger);
        Node* subject = lowering_.value(call_[0]);
        Node* held = lowering_.apply(call_.location, comparesValues_ ? prim::asPlain : prim::asText, {subject});
        return build_.let(held, [&](Variable* temporary) { return choose(temporary); });
    }

private:
    struct Clause {
        const Word* pattern;
        const Word* body;
        bool isDefault;
    };

    bool readOptions() {
        while (call_.size() > 2 && call_.literal(0).value_or("").starts_with('-')) {
            const std::string_view option = call_.literal(0).value_or("");
            call_ = call_.from(1);
            if (option == "--") {
                break;
            }
            if (option == "-exact" || option == "-glob" || option == "-regexp") {
                mode_ = option;
            } else if (option == "-nocase") {
                ignoresCase_ = true;
            } else if ((option == "-matchvar" || option == "-indexvar") && call_.literal(0)) {
                (option == "-matchvar" ? matches_ : indices_) = Place::of(call_[0]);
                call_ = call_.from(1);
            } else {
                return false;
            }
        }
        return call_.size() >= 2 && (mode_ == "-regexp" || (!matches_ && !indices_));
    }

    bool readArms() {
        std::vector<const Word*> words(call_.arguments.begin() + 1, call_.arguments.end());
        if (words.size() == 1) {
            const Word& list = *words[0];
            listed_ = lowering_.sources.codeList(list, lowering_.context.dialect).value_or(std::vector<Word>{});
            const bool isWrittenOut = list.form == Word::Form::Parenthesised && list.modifiers.empty();
            words = presentWords(isWrittenOut ? list.subwords : listed_);
        }
        if (words.empty() || words.size() % 2 != 0 || words.back()->literal() == "-" || hasExpansion(words)) {
            return false;
        }
        for (size_t i = 0; i < words.size(); i += 2) {
            arms_.push_back({words[i], words[i + 1], i + 2 == words.size() && words[i]->literal() == "default"});
        }
        return std::ranges::all_of(arms_, [](const Clause& arm) { return arm.body->literal().has_value(); });
    }

    Node* choose(Variable* subject) {
        std::vector<Arm> choices;
        std::vector<Arm> alternatives;
        for (const Clause& arm : arms_) {
            alternatives.push_back({arm.isDefault ? defaultTest() : test(subject, *arm.pattern), build_.boolean(true)});
            if (arm.body->literal() != "-") {
                choices.push_back({lowering_.choose(std::exchange(alternatives, {}), build_.boolean(false)),
                                   lowering_.script(*arm.body, call_.use)});
            }
        }
        return lowering_.choose(choices, lowering_.empty());
    }

    Node* defaultTest() {
        Nodes nodes;
        for (const std::optional<Place>& place : {matches_, indices_}) {
            if (place) {
                nodes.push_back(lowering_.assign(*place, lowering_.empty()));
            }
        }
        nodes.push_back(build_.boolean(true));
        return build_.sequence(std::move(nodes));
    }

    Node* test(Variable* subject, const Word& word) {
        const Location place = word.location;
        if (comparesValues_) {
            return lowering_.apply(place, prim::sameText, {build_.use(subject), lowering_.value(word)});
        }
        Node* pattern = word.literal() ? build_.string(std::string(*word.literal()))
                                       : lowering_.apply(place, prim::asText, {lowering_.value(word)});
        if (mode_ == "-regexp") {
            return build_.let(pattern, [&](Variable* held) { return testRegexp(place, subject, held); });
        }
        if (mode_ == "-glob") {
            return lowering_.apply(place, prim::matchesPattern,
                                   {build_.use(subject), pattern, build_.boolean(ignoresCase_)});
        }
        return lowering_.apply(place, ignoresCase_ ? prim::equalsWithoutCase : prim::core::stringEqual,
                               {build_.use(subject), pattern});
    }

    Node* testRegexp(Location place, Variable* subject, Variable* pattern) {
        const auto regexp = [&](std::vector<std::string> options) {
            if (ignoresCase_) {
                options.emplace_back("-nocase");
            }
            Nodes arguments;
            for (std::string& option : options) {
                arguments.push_back(build_.string(std::move(option)));
            }
            arguments.insert(arguments.end(), {build_.string("--"), build_.use(pattern), build_.use(subject)});
            return lowering_.callBuiltin(place, "regexp", std::move(arguments), Touches::Arguments);
        };
        Nodes onMatch;
        if (matches_) {
            onMatch.push_back(lowering_.assign(*matches_, regexp({"-inline"})));
        }
        if (indices_) {
            onMatch.push_back(lowering_.assign(*indices_, regexp({"-inline", "-indices"})));
        }
        onMatch.push_back(build_.boolean(true));
        return build_.ifElse(lowering_.apply(place, prim::isTrue, {regexp({})}), build_.sequence(std::move(onMatch)),
                             build_.boolean(false));
    }

    Lowering& lowering_;
    core::Builder& build_;
    /// From the subject on, once the options are read.
    Invocation call_;
    std::string_view mode_ = "-exact";
    bool ignoresCase_ = false;
    bool comparesValues_ = false;
    std::optional<Place> matches_;
    std::optional<Place> indices_;
    std::vector<Word> listed_;
    std::vector<Clause> arms_;
};

Node* lowerSwitch(Lowering& lowering, const Invocation& call) {
    return SwitchLowering(lowering, call).lower();
}

constexpr Form forms[] = {{"switch", "", 2, Form::many, lowerSwitch}};

} // namespace

std::span<const Form> switchForms() {
    return forms;
}

} // namespace farrier::cloverfield
