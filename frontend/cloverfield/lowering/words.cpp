// Lowers words: their substitutions, indices and modifiers.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/foresight/foresight.h"
#include "frontend/cloverfield/forms/edits.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/cloverfield/variables/computed_names.h"
#include "frontend/cloverfield/variables/primitives.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// A longer list of literals is built from its text, which is data rather than code.
constexpr size_t mostLiteralElements = 16;

bool isExpanded(const Word* word) {
    return word->has(Modifier::Kind::Expand);
}

/// The white space around the subwords that remain, as a list; nothing if it is what a list usually has.
std::optional<std::string> unusualSpacing(const Word& word) {
    std::vector<std::string> gaps{word.spacing[0]};
    for (size_t i = 0; i < word.subwords.size(); ++i) {
        if (!word.subwords[i].has(Modifier::Kind::Comment)) {
            gaps.emplace_back();
        }
        gaps.back() += word.spacing[i + 1];
    }
    std::string list;
    bool isUsual = true;
    for (size_t i = 0; i < gaps.size(); ++i) {
        isUsual = isUsual && gaps[i] == (i == 0 || i + 1 == gaps.size() ? "" : " ");
        list += " {" + gaps[i] + "}";
    }
    return isUsual ? std::nullopt : std::optional(list);
}

std::optional<std::string> textOfLiterals(Words words) {
    std::string list;
    for (const Word* word : words) {
        const std::optional<std::string_view> literal = word->literal();
        if (!literal) {
            return std::nullopt;
        }
        appendListElement(list.append(1, ' '), *literal, false);
    }
    return list;
}

class WordLowering {
public:
    explicit WordLowering(Lowering& lowering) : lowering_(lowering), build_(lowering.build) {}

    /// The word with its modifiers from `first` on.
    Node* modified(const Word& word, size_t first) {
        if (first == word.modifiers.size()) {
            return word.style == Word::Style::Parenthesised ? parenthesised(word) : joined(word);
        }
        const Modifier& modifier = word.modifiers[first];
        const Location place = modifier.location;
        if (modifier.kind == Modifier::Kind::Expand) {
            return modified(word, first + 1);
        }
        lowering_.survey.hasDatums = true;
        switch (modifier.kind) {
        case Modifier::Kind::GetMetadata: return lowering_.apply(place, prim::metadataOf, {modified(word, first + 1)});
        case Modifier::Kind::SetMetadata:
            return lowering_.apply(place, prim::withMetadata,
                                   {lowering_.value(modifier.argument[0]), modified(word, first + 1)});
        case Modifier::Kind::Delay: return delayed(word, first);
        case Modifier::Kind::Reference: return shared(word, first);
        default: return build_.null();
        }
    }

private:
    Node* delayed(const Word& word, size_t first) {
        const Location place = word.modifiers[first].location;
        Word rest = word;
        rest.modifiers.erase(rest.modifiers.begin(), rest.modifiers.begin() + static_cast<ptrdiff_t>(first) + 1);
        if (rest.literal()) {
            return lowering_.value(rest);
        }
        const core::Function& function =
            lowering_.borrowing(place, std::nullopt, [&] { return lowering_.value(rest); });
        // In an open program, any built-in command may be replaced by one that does more.
        Survey& survey = lowering_.survey;
        survey.hasDelays |= lowering_.plan.isOpen || !survey.bodies[BodyKey::at(place, "")].standsAlone();
        return lowering_.apply(place, prim::delayWord, {build_.closure(place, function)});
    }

    Node* shared(const Word& word, size_t first) {
        const Modifier& modifier = word.modifiers[first];
        if (modifier.argument[0].literal().value_or("&").starts_with('&')) {
            lowering_.touch(Touches::Variables);
        }
        core::Variable*& ids = *lowering_.context.referenceIds;
        ids = ids != nullptr ? ids : build_.temporary("ids");
        Node* claim = lowering_.applyExposing(modifier.location, prim::claimReference,
                                              {build_.use(ids), lowering_.value(modifier.argument[0])});
        return build_.let(claim, [&](core::Variable* claimed) {
            Node* fill = lowering_.applyExposing(modifier.location, prim::fillReference,
                                                 {build_.use(claimed), modified(word, first + 1)});
            return build_.finally(fill, lowering_.applyExposing({}, prim::withdrawClaim, {build_.use(claimed)}));
        });
    }

    Node* parenthesised(const Word& word) {
        const std::vector<const Word*> subwords = presentWords(word.subwords);
        const std::optional<std::string> spacing = unusualSpacing(word);
        if (!spacing) {
            return lowering_.list(word.location, subwords);
        }
        Nodes operands{lowering_.apply(word.location, prim::asList, {build_.string(*spacing)})};
        if (!hasExpansion(subwords)) {
            operands.push_back(lowering_.list(word.location, subwords));
            return lowering_.apply(word.location, prim::spaceList, std::move(operands));
        }
        for (const Word* subword : subwords) {
            operands.push_back(lowering_.list(word.location, {&subword, 1}));
        }
        return lowering_.apply(word.location, prim::spliceSpaced, std::move(operands));
    }

    Node* joined(const Word& word) {
        if (word.parts.empty()) {
            return lowering_.empty();
        }
        if (word.parts.size() == 1 && word.parts[0].kind == Part::Kind::Text) {
            return lowering_.constant(word.parts[0].text);
        }
        const bool isQuoted = word.style == Word::Style::Quoted;
        if (word.parts.size() == 1) {
            Node* only = part(word.parts[0]);
            return isQuoted && mayHoldDatums() ? lowering_.apply(word.location, prim::asPlain, {only}) : only;
        }
        if (Node* unshared = lowerUnsharing(lowering_, word)) {
            return unshared;
        }
        const auto isReference = [](const Part& each) { return each.kind == Part::Kind::Reference; };
        const bool isLive = !isQuoted && std::ranges::any_of(word.parts, isReference);
        Nodes pieces;
        for (const Part& each : word.parts) {
            // A later substitution may change what a reference stands for, so its text is taken at once.
            const bool takesText = each.kind != Part::Kind::Text && mayHoldDatums() && !(isLive && isReference(each));
            pieces.push_back(takesText ? lowering_.apply(each.location, prim::asPlain, {part(each)}) : part(each));
        }
        const Primitive& join = isLive ? prim::joinLive : seemsToJoinName(word) ? prim::joinName : prim::joinText;
        return lowering_.apply(word.location, join, std::move(pieces));
    }

    bool mayHoldDatums() const {
        const Survey& plan = lowering_.plan;
        return plan.hasDatums || plan.loadsUnknownFiles ||
               (plan.isOpen && lowering_.context.dialect == Dialect::Cloverfield);
    }

    Node* part(const Part& part) {
        switch (part.kind) {
        case Part::Kind::Script: return lowering_.commands(part.commands, Use::Value);
        case Part::Kind::Variable: return variable(part);
        case Part::Kind::Reference: return reference(part);
        case Part::Kind::Text: break;
        }
        return build_.string(part.text);
    }

    Node* variable(const Part& part) {
        std::span<const Index> indices = part.indices;
        const std::optional<std::string_view> name = part.name[0].literal();
        Node* node = nullptr;
        if (!name) {
            lowering_.touch(Touches::Variables);
            node = lowering_.applyExposing(part.location, prim::readComputed, {lowering_.value(part.name[0])});
        } else if (const SplitName split = splitElement(*name); split.key) {
            node = lowering_.readElement(part.location, split.variable, lowering_.constant(*split.key));
        } else if (const Word* key = indices.empty() ? nullptr : onlyKey(indices[0])) {
            node = lowering_.readElement(part.location, *name, lowering_.value(*key));
            indices = indices.subspan(1);
        } else {
            node = lowering_.read(part.location, *name);
        }
        for (const Index& index : indices) {
            node = indexed(part.location, node, index);
        }
        return node;
    }

    static const Word* onlyKey(const Index& index) {
        const bool isSimple = index.kind == Index::Kind::Keyed && index.words.size() == 1;
        return isSimple && index.words[0].modifiers.empty() ? index.words.data() : nullptr;
    }

    Node* indexed(Location location, Node* node, const Index& index) {
        const bool isKeyed = index.kind == Index::Kind::Keyed;
        const std::vector<const Word*> words = presentWords(index.words);
        if (hasExpansion(words) || words.size() > mostLiteralElements) {
            return lowering_.apply(location, isKeyed ? prim::dictPath : prim::vectorPath,
                                   {node, lowering_.list(location, words)});
        }
        for (const Word* word : words) {
            node =
                lowering_.apply(location, isKeyed ? prim::dictGet : prim::vectorIndex, {node, lowering_.value(*word)},
                                isKeyed ? fieldNamedBy(*word) : std::vector<std::string>{});
        }
        return node;
    }

    Node* reference(const Part& part) {
        lowering_.survey.hasDatums = true;
        const std::optional<std::string_view> name = part.name[0].literal();
        Node* node = nullptr;
        if (name && !splitElement(*name).key) {
            node = lowering_.apply(part.location, prim::referenceTo, {lowering_.cell(part.location, *name)},
                                   {std::string(*name)});
        } else {
            lowering_.touch(Touches::Variables);
            node = lowering_.applyExposing(part.location, prim::referenceByName, {lowering_.value(part.name[0])});
        }
        for (const Index& index : part.indices) {
            node = lowering_.apply(part.location, prim::narrowReference,
                                   {node, build_.boolean(index.kind == Index::Kind::Keyed),
                                    lowering_.list(part.location, presentWords(index.words))});
        }
        return node;
    }

    Lowering& lowering_;
    core::Builder& build_;
};

} // namespace

std::vector<const Word*> presentWords(const std::vector<Word>& words) {
    std::vector<const Word*> present;
    for (const Word& word : words) {
        if (!word.has(Modifier::Kind::Comment)) {
            present.push_back(&word);
        }
    }
    return present;
}

bool hasExpansion(Words words) {
    return std::ranges::any_of(words, isExpanded);
}

std::vector<std::string> fieldNamedBy(const Word& key) {
    const std::optional<std::string_view> text = key.literal();
    return text && !parseUsualInteger(*text) ? std::vector{std::string(*text)} : std::vector<std::string>{};
}

Node* Lowering::value(const Word& word) {
    if (word.style == Word::Style::Braced && plan.isOpen && !isAtRunTime()) {
        foreseeLambda(*this, word);
    }
    if (context.referenceIds != nullptr) {
        return WordLowering(*this).modified(word, 0);
    }
    core::Variable* ids = nullptr;
    const Override outermost(context.referenceIds, &ids);
    Node* node = WordLowering(*this).modified(word, 0);
    return ids != nullptr ? build.let(ids, apply(word.location, prim::makeDict), node) : node;
}

Nodes Lowering::values(Words words) {
    Nodes nodes;
    for (const Word* word : words) {
        nodes.push_back(value(*word));
    }
    return nodes;
}

Node* Lowering::text(const Word& word) {
    const std::optional<std::string_view> literal = word.literal();
    return literal && parseNumber(*literal).length > 0 ? build.string(std::string(*literal)) : value(word);
}

Node* Lowering::constant(std::string_view text) {
    if (const std::optional<int64_t> integer = parseUsualInteger(text)) {
        return build.integer(*integer);
    }
    const std::optional<double> real = parseUsualReal(text);
    return real ? build.real(*real) : build.string(std::string(text));
}

Node* Lowering::list(Location location, Words words) {
    if (const auto literals = words.size() > mostLiteralElements ? textOfLiterals(words) : std::nullopt) {
        return apply(location, prim::spliceLists, {apply(location, prim::asList, {build.string(*literals)})});
    }
    if (!hasExpansion(words)) {
        return apply(location, prim::makeList, values(words));
    }
    Nodes runs;
    while (!words.empty()) {
        const auto plain = static_cast<size_t>(std::ranges::find_if(words, isExpanded) - words.begin());
        runs.push_back(plain > 0 ? list(location, words.first(plain))
                                 : apply(words[0]->location, prim::asList, {value(*words[0])}));
        words = words.subspan(std::max<size_t>(plain, 1));
    }
    return apply(location, prim::spliceLists, std::move(runs));
}

} // namespace farrier::cloverfield
