// `switch`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/errors/bodies.h"
#include "frontend/cloverfield/grammar/control.h"
#include "frontend/cloverfield/lowering/lenience.h"
#include "frontend/cloverfield/strings/primitives.h"
#include "frontend/cloverfield/text/number_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;
using Mode = grammar::SwitchCall::Mode;

bool fallsThrough(const Word& body) {
    return body.literal() == "-";
}

/// Whether the patterns and bodies pair up, and every body is known.
bool canCompile(Words arms, bool areListed) {
    WrittenWords words(arms);
    grammar::checkArms(words, areListed);
    for (size_t body = 1; body < arms.size(); body += 2) {
        words.text(body);
    }
    return words.isSound() && !hasExpansion(arms);
}

/// Tests the patterns in turn. Its words have been substituted, except perhaps the subject.
class Matcher {
public:
    Matcher(Lowering& lowering, const CallSite& call, const grammar::SwitchCall& parts)
        : lowering_(lowering), build_(lowering.build), call_(call), parts_(parts),
          arms_(call.arguments.subspan(parts.subject + 1)) {
        // An integer then needs no text.
        comparesValues_ = parts.mode == Mode::Exact && !parts.ignoresCase;
        for (size_t i = 0; i < arms_.size(); i += 2) {
            comparesValues_ &= isDefault(i) || parseUsualInteger(arms_[i]->literal().value_or(""));
        }
    }

    /// `chosen` is given the position of a body among the arms.
    Node* choose(const std::function<Node*(size_t body)>& chosen, Node* otherwise) {
        Node* subject = lowering_.apply(call_.location, comparesValues_ ? prim::asPlain : prim::asText,
                                        {lowering_.value(call_[parts_.subject])});
        return build_.let(subject, [&](Variable* held) {
            std::vector<Arm> choices;
            std::vector<Arm> alternatives;
            for (size_t i = 0; i < arms_.size(); i += 2) {
                alternatives.push_back({test(held, i), build_.boolean(true)});
                if (!fallsThrough(*arms_[i + 1])) {
                    Node* matches = alternatives.size() == 1 ? alternatives[0].condition
                                                             : lowering_.choose(alternatives, build_.boolean(false));
                    choices.push_back({matches, chosen(i + 1)});
                    alternatives.clear();
                }
            }
            return lowering_.choose(choices, otherwise);
        });
    }

private:
    bool isLast(size_t pattern) const { return pattern + 2 == arms_.size(); }
    bool isDefault(size_t pattern) const {
        return isLast(pattern) && arms_[pattern]->literal() == grammar::defaultPattern;
    }

    Node* test(Variable* subject, size_t pattern) {
        const Word& word = *arms_[pattern];
        const auto matchAnything = [&] { return succeed([&](bool) { return lowering_.empty(); }); };
        if (isDefault(pattern)) {
            return matchAnything();
        }
        if (!isLast(pattern) || word.literal() || !canStartWith(word, grammar::defaultPattern.substr(0, 1))) {
            return compare(subject, word);
        }
        Node* spellsDefault =
            lowering_.apply(word.location, prim::sameText,
                            {lowering_.value(word), build_.string(std::string(grammar::defaultPattern))});
        return build_.ifElse(spellsDefault, matchAnything(), compare(subject, word));
    }

    Node* compare(Variable* subject, const Word& word) {
        const Location place = word.location;
        if (comparesValues_) {
            return lowering_.apply(place, prim::sameText, {build_.use(subject), lowering_.value(word)});
        }
        Node* pattern = word.literal() ? build_.string(std::string(*word.literal()))
                                       : lowering_.apply(place, prim::asText, {lowering_.value(word)});
        if (parts_.mode == Mode::Regexp) {
            return build_.let(pattern, [&](Variable* held) { return search(place, subject, held); });
        }
        if (parts_.mode == Mode::Glob) {
            return lowering_.apply(place, prim::matchesPattern,
                                   {build_.use(subject), pattern, build_.boolean(parts_.ignoresCase)});
        }
        return lowering_.apply(place, parts_.ignoresCase ? prim::equalsWithoutCase : prim::core::stringEqual,
                               {build_.use(subject), pattern});
    }

    Node* search(Location place, Variable* subject, Variable* pattern) {
        const auto apply = [&](const Primitive& primitive, bool asIndices) {
            const MatchOptions options =
                MatchOptions::of({.givesIndices = asIndices, .ignoresCase = parts_.ignoresCase});
            return lowering_.apply(
                place, primitive,
                {build_.use(pattern), build_.use(subject), build_.integer(0), build_.integer(options.bits)});
        };
        if (!parts_.indexVariable && !parts_.matchVariable) {
            return lowering_.apply({}, prim::core::intNonZero, {apply(prim::countMatches, false)});
        }
        const bool findsIndices = parts_.indexVariable.has_value();
        return build_.let(apply(prim::listMatches, findsIndices), [&](Variable* found) {
            Node* onMatch = succeed([&](bool asIndices) {
                return asIndices == findsIndices ? build_.use(found) : apply(prim::listMatches, asIndices);
            });
            return build_.ifElse(build_.isType(build_.use(found), Tag::List), onMatch, build_.boolean(false));
        });
    }

    /// Sets the variables for what was matched, and yields true.
    Node* succeed(const std::function<Node*(bool asIndices)>& matched) {
        Nodes nodes;
        for (const bool asIndices : {true, false}) {
            const std::optional<size_t> name = asIndices ? parts_.indexVariable : parts_.matchVariable;
            if (const std::optional<VariableName> place = name ? VariableName::of(call_[*name]) : std::nullopt) {
                nodes.push_back(lowering_.assign(*place, matched(asIndices)));
            }
        }
        nodes.push_back(build_.boolean(true));
        return build_.sequence(std::move(nodes));
    }

    Lowering& lowering_;
    core::Builder& build_;
    const CallSite& call_;
    const grammar::SwitchCall& parts_;
    Words arms_;
    bool comparesValues_ = false;
};

/// tclsh compiles only a plain `switch` whose subject it can tell from an option.
Merging mergingOfSwitch(const CallSite& call, const grammar::SwitchCall& parts) {
    const bool isSubjectSure = call.size() == 2 || (parts.subject > 0 && call.literal(parts.subject - 1) == "--");
    const bool isPlain =
        !parts.indexVariable && !parts.matchVariable && !(parts.ignoresCase && parts.mode == Mode::Exact);
    return isSubjectSure && isPlain ? mergingOf(call.arguments.subspan(parts.subject + 1), Merging::Always)
                                    : Merging::Never;
}

/// An arm goes by the pattern that matched, which is taken to be the first that leads to it.
std::string labelOfBody(Words arms, size_t body) {
    while (body > 1 && fallsThrough(*arms[body - 2])) {
        body -= 2;
    }
    const Word& pattern = *arms[body - 1];
    return grammar::armLabel(pattern.literal().value_or(pattern.location.text()));
}

Node* lowerKnownSwitch(Lowering& lowering, const CallSite& call, const grammar::SwitchCall& parts) {
    for (const std::optional<size_t> name : {parts.indexVariable, parts.matchVariable}) {
        if (name && !VariableName::of(call[*name])) {
            return nullptr;
        }
    }
    std::vector<const Word*> words(call.arguments.begin(), call.arguments.end());
    std::vector<Word> listed;
    if (parts.listsArms) {
        listed = lowering.sources.codeList(call.last(), lowering.context.dialect).value_or(std::vector<Word>{});
        const std::vector<const Word*> arms = presentWords(call.last().isWrittenList() ? call.last().subwords : listed);
        words.insert(words.erase(words.end() - 1), arms.begin(), arms.end());
    }
    const size_t firstArm = parts.subject + 1;
    if (!canCompile(Words(words).subspan(firstArm), parts.listsArms)) {
        return nullptr;
    }
    const Merging merging = mergingOfSwitch(call, parts);
    const size_t inTurn = parts.indexVariable || parts.matchVariable ? 0 : firstArm;
    return afterSubstituting(lowering, {call.location, call.name, words, call.use}, inTurn, [&](const CallSite& held) {
        const Words arms = held.arguments.subspan(firstArm);
        const auto run = [&](size_t body) {
            return lowerBody(lowering, *arms[body], call.use, {labelOfBody(arms, body), merging});
        };
        return Matcher(lowering, held, parts).choose(run, lowering.empty());
    });
}

/// A call in which a computed word is either the subject or an option. The runtime reads it and chooses a body, and
/// every word that could be one is compiled.
class OpenSwitch {
public:
    /// `presumed` is the call as it reads if that word is the subject.
    OpenSwitch(Lowering& lowering, const CallSite& call, const grammar::SwitchCall& presumed)
        : lowering_(lowering), build_(lowering.build), call_(call), presumed_(presumed) {}

    Node* lower() {
        if (mayNameVariables() || !findBodies()) {
            return nullptr;
        }
        return afterSubstituting(lowering_, call_, 0, [&](const CallSite& held) {
            return build_.let(chooseBody(held), [&](Variable* chosen) { return runBody(chosen); });
        });
    }

private:
    struct Body {
        int64_t number;
        const Word* word;
        std::string label;
    };

    bool mayBeOption(size_t index) const {
        const std::optional<std::string_view> text = call_.literal(index);
        return text ? !grammar::switchOptionOf(*text).empty() : canStartWith(call_[index], "-");
    }

    /// Those need a frame in which they can be found by name. A call that is sound as presumed is not doubted just
    /// because its computed words could spell `-regexp -matchvar`.
    bool mayNameVariables() const {
        size_t candidates = presumed_.mode == Mode::Regexp ? 1 : 0;
        bool spellsOption = false;
        for (size_t i = presumed_.subject; i + 2 < call_.size(); ++i) {
            const std::string_view option = grammar::switchOptionOf(call_.literal(i).value_or(""));
            const bool isNeeded = option == "-regexp" || option.ends_with("var");
            candidates += isNeeded || !call_.literal(i) ? 1 : 0;
            spellsOption |= isNeeded;
        }
        return presumed_.indexVariable || presumed_.matchVariable ||
               (candidates >= 2 &&
                (spellsOption || !canCompile(call_.arguments.subspan(presumed_.subject + 1), false)));
    }

    /// False if some reading of the call needs a word that is computed.
    bool findBodies() {
        const size_t first = presumed_.subject;
        size_t last = first;
        while (last + 2 < call_.size() && mayBeOption(last)) {
            ++last;
        }
        const size_t subject = first + ((call_.size() - first + 1) % 2);
        if (subject <= last && subject + 2 < call_.size() && !addBodies(call_.arguments.subspan(subject + 1), false)) {
            return false;
        }
        if (last + 2 == call_.size()) {
            listed_ = lowering_.sources.codeList(call_.last(), lowering_.context.dialect).value_or(std::vector<Word>{});
            const size_t before = bodies_.size();
            addBodies(presentWords(listed_), true);
            hasTwoMeanings_ = before > 0 && bodies_.size() > before;
        }
        return !bodies_.empty() && call_.last().literal();
    }

    bool addBodies(Words arms, bool areListed) {
        if (!canCompile(arms, areListed)) {
            return false;
        }
        for (size_t body = 1; body < arms.size(); body += 2) {
            if (!fallsThrough(*arms[body])) {
                bodies_.push_back(
                    {grammar::numberOfBody(body, arms.size(), areListed), arms[body], labelOfBody(arms, body)});
            }
        }
        return true;
    }

    Node* chooseBody(const CallSite& held) {
        Node* chosen = lowering_.apply(held.location, prim::chooseArm,
                                       prepended({lowering_.dialect()}, lowering_.values(held.arguments)));
        const Words arms = held.arguments.subspan(presumed_.subject + 1);
        if (!canCompile(arms, false)) {
            return chosen;
        }
        // A subject seldom starts with a dash, and is otherwise matched in line.
        Node* isOption = startsWithDash(held[presumed_.subject]);
        const auto number = [&](size_t body) {
            return build_.integer(grammar::numberOfBody(body, arms.size(), false));
        };
        return build_.ifElse(isOption, chosen, Matcher(lowering_, held, presumed_).choose(number, build_.integer(0)),
                             core::Expect::False);
    }

    Node* startsWithDash(const Word& word) {
        return build_.let(lowering_.value(word), [&](Variable* value) {
            Node* isNegative = lowering_.apply(word.location, prim::less, {build_.use(value), build_.integer(0)});
            Node* first = lowering_.apply(word.location, prim::characterAt, {build_.use(value), build_.integer(0)});
            return build_.ifElse(build_.isType(build_.use(value), Tag::Int), isNegative,
                                 lowering_.apply({}, prim::core::stringEqual, {first, build_.string("-")}));
        });
    }

    Node* runBody(Variable* chosen) {
        const size_t earlierWarnings = lowering_.warnings.size();
        std::vector<Arm> arms;
        for (const auto& [number, body, label] : bodies_) {
            arms.push_back({lowering_.apply({}, prim::core::intEqual, {build_.use(chosen), build_.integer(number)}),
                            lowerBody(lowering_, *body, call_.use, {label})});
        }
        if (hasTwoMeanings_) {
            // Under one of them, what was just lowered is not code at all.
            lowering_.warnings.resize(earlierWarnings);
        }
        return lowering_.choose(arms, lowering_.empty());
    }

    Lowering& lowering_;
    core::Builder& build_;
    const CallSite& call_;
    const grammar::SwitchCall& presumed_;
    std::vector<Word> listed_;
    std::vector<Body> bodies_;
    /// Whether the last word may be either a body or the list of all arms.
    bool hasTwoMeanings_ = false;
};

Node* lowerSwitch(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments, WrittenWords::Computed::IsAnOperand);
    const grammar::SwitchCall parts = grammar::readSwitch(words);
    if (!words.isSound()) {
        return nullptr;
    }
    if (!words.firstPresumed()) {
        return lowerKnownSwitch(lowering, call, parts);
    }
    const Lenience lenience(lowering.warnings);
    lowering.onceSeemedOpen = true;
    return lowering.isAtRunTime() ? nullptr : OpenSwitch(lowering, call, parts).lower();
}

} // namespace

std::span<const CompiledForm> switchForms() {
    static constexpr CompiledForm forms[] = {{"switch", "", 0, CompiledForm::many, lowerSwitch}};
    return forms;
}

} // namespace farrier::cloverfield
