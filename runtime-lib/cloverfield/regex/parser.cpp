// Reads a regular expression into a tree.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/regex/scanner.h"
#include "runtime-lib/core/failure.h"

#include <unordered_map>
#include <utility>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

using Kind = Node::Kind;
using ::farrier::cloverfield::isDigit;
using ::farrier::cloverfield::isLetter;

constexpr size_t deepestNesting = 200;
constexpr size_t longestPattern = size_t{1} << 20U;
constexpr int32_t largestCount = 255;

void adopt(Node& parent, Node child) {
    const bool disagree = parent.preference != Preference::None && child.preference != Preference::None &&
                          parent.preference != child.preference;
    parent.isMixed = parent.isMixed || child.isMixed || disagree;
    parent.captures = parent.captures || child.captures;
    parent.refersBack = parent.refersBack || child.refersBack;
    parent.preference = parent.preference != Preference::None ? parent.preference : child.preference;
    parent.children.push_back(std::move(child));
}

Node around(Node parent, Node child) {
    adopt(parent, std::move(child));
    return parent;
}

class Parser : Scanner {
public:
    using Scanner::mistake;
    using Scanner::Scanner;

    std::optional<Syntax> parsePattern();

private:
    bool takeOptions();
    bool setOption(char letter);
    void addFixedSets();
    Node parseLiteral();
    Node parseAlternatives();
    Node parseBranch();
    std::optional<Node> parseConstraint();
    Node parseEnclosed();
    Node parseLookahead(Kind kind);
    Node parseAtom();
    Node parseGroup();
    Node parseEscape();
    std::optional<Node> parseBackReference();
    Node parsePiece();
    bool takeBoundOpener();
    std::optional<Node> parseBound();
    int32_t takeBoundCount();
    Node nodeFor(CharacterSet set);
    Node nodeFor(char32_t character);

    Syntax syntax_;
    /// By number: whether the group has ended, so that it can be referred to.
    std::vector<bool> isClosed_{false};
    std::unordered_map<char32_t, uint32_t> setsOfCharacters_;
    size_t depth_ = 0;
    bool isInLookahead_ = false;
};

std::optional<Syntax> Parser::parsePattern() {
    if (rest.size() > longestPattern) {
        reject(mistakes::complexity);
    }
    const bool isLiteral = take("***=") || takeOptions();
    addFixedSets();
    syntax_.ignoresCase = flags.ignoresCase;
    syntax_.root = isLiteral ? parseLiteral() : parseAlternatives();
    if (!rest.empty()) {
        reject(mistakes::parentheses);
    }
    return mistake == nullptr ? std::optional(std::move(syntax_)) : std::nullopt;
}

/// Says whether they make the rest of the pattern literal text.
bool Parser::takeOptions() {
    take("***:");
    if (rest.size() < 3 || !isLetter(rest[2]) || !take("(?")) {
        return false;
    }
    bool isLiteral = false;
    while (!rest.empty() && (rest[0] == 'q' || setOption(rest[0]))) {
        isLiteral = takeCharacter(rest) == 'q' || isLiteral;
    }
    if (!take(")")) {
        reject(mistakes::option);
    }
    return isLiteral;
}

bool Parser::setOption(char letter) {
    if (letter == 'c' || letter == 'i') {
        flags.ignoresCase = letter == 'i';
    } else if (letter == 't' || letter == 'x') {
        flags.isExpanded = letter == 'x';
    } else if (std::string_view("mnpsw").find(letter) != std::string_view::npos) {
        flags.stopsAtLines = letter != 's' && letter != 'w';
        flags.anchorsAtLines = letter != 's' && letter != 'p';
    } else {
        return false;
    }
    return true;
}

void Parser::addFixedSets() {
    syntax_.sets.resize(3);
    syntax_.sets[Syntax::AnySet].invert();
    syntax_.sets[Syntax::WordSet].add(CharacterClass::Word);
    syntax_.sets[Syntax::WithinLineSet].add('\n', '\n');
    syntax_.sets[Syntax::WithinLineSet].invert();
}

Node Parser::parseLiteral() {
    Node sequence;
    while (!rest.empty()) {
        adopt(sequence, nodeFor(takeCharacter(rest)));
    }
    return sequence;
}

Node Parser::parseAlternatives() {
    Node first = parseBranch();
    if (!rest.starts_with('|')) {
        return first;
    }
    Node alternatives = around({.kind = Kind::Alternatives, .preference = Preference::Longest}, std::move(first));
    while (take("|")) {
        adopt(alternatives, parseBranch());
    }
    return alternatives;
}

Node Parser::parseBranch() {
    Node sequence;
    for (skipIgnored(); !rest.empty() && rest[0] != '|' && rest[0] != ')'; skipIgnored()) {
        std::optional<Node> constraint = parseConstraint();
        adopt(sequence, constraint ? std::move(*constraint) : parsePiece());
    }
    return sequence.children.size() == 1 ? std::move(sequence.children[0]) : std::move(sequence);
}

std::optional<Node> Parser::parseConstraint() {
    if (std::string_view("^$\\[(").find(rest[0]) == std::string_view::npos) {
        return std::nullopt;
    }
    const std::pair<std::string_view, Anchor> anchors[] = {
        {"^", flags.anchorsAtLines ? Anchor::LineStart : Anchor::TextStart},
        {"$", flags.anchorsAtLines ? Anchor::LineEnd : Anchor::TextEnd},
        {"\\A", Anchor::SearchStart},
        {"\\Z", Anchor::TextEnd},
        {"\\m", Anchor::WordStart},
        {"[[:<:]]", Anchor::WordStart},
        {"\\M", Anchor::WordEnd},
        {"[[:>:]]", Anchor::WordEnd},
        {"\\y", Anchor::WordEdge},
        {"\\Y", Anchor::NoWordEdge},
    };
    for (const auto& [spelling, anchor] : anchors) {
        if (take(spelling)) {
            syntax_.hasLineAnchors |= anchor == Anchor::LineStart || anchor == Anchor::LineEnd;
            syntax_.hasWordAnchors |= anchor >= Anchor::WordStart;
            return Node{.kind = Kind::Anchor, .anchor = anchor};
        }
    }
    if (take("(?=")) {
        return parseLookahead(Kind::Lookahead);
    }
    return take("(?!") ? std::optional(parseLookahead(Kind::NegativeLookahead)) : std::nullopt;
}

Node Parser::parseEnclosed() {
    if (++depth_ > deepestNesting || stackIsExhausted()) {
        reject(mistakes::complexity);
    }
    Node inside = parseAlternatives();
    --depth_;
    if (!take(")")) {
        reject(mistakes::parentheses);
    }
    return inside;
}

Node Parser::parseLookahead(Kind kind) {
    const bool wasInLookahead = std::exchange(isInLookahead_, true);
    Node lookahead{.kind = kind};
    lookahead.children.push_back(parseEnclosed());
    isInLookahead_ = wasInLookahead;
    return lookahead;
}

Node Parser::parseAtom() {
    if (take("*") || take("+") || take("?") || takeBoundOpener()) {
        reject(mistakes::quantifier);
        return {};
    }
    if (take("(")) {
        return take("?:") || isInLookahead_ ? parseEnclosed() : parseGroup();
    }
    if (take("[")) {
        return nodeFor(takeBrackets());
    }
    if (take(".")) {
        return {.kind = Kind::Set, .number = flags.stopsAtLines ? Syntax::WithinLineSet : Syntax::AnySet};
    }
    return take("\\") ? parseEscape() : nodeFor(takeCharacter(rest));
}

Node Parser::parseGroup() {
    const uint32_t number = ++syntax_.groupCount;
    isClosed_.push_back(false);
    syntax_.isReferredTo.push_back(false);
    Node group = around({.kind = Kind::Group, .number = number, .captures = true}, parseEnclosed());
    isClosed_[number] = true;
    return group;
}

Node Parser::parseEscape() {
    for (const bool isInverted : {false, true}) {
        if (const std::optional<CharacterClass> members = takeClassEscape(isInverted ? "DSW" : "dsw")) {
            CharacterSet set;
            set.add(*members);
            return nodeFor(finished(std::move(set), isInverted));
        }
    }
    std::optional<Node> reference = parseBackReference();
    return reference ? std::move(*reference) : nodeFor(takeEscapedCharacter());
}

/// Several digits that name no group are an octal escape.
std::optional<Node> Parser::parseBackReference() {
    std::string_view after = rest;
    const int32_t count = rest.starts_with('0') ? -1 : takeCount(after);
    const auto number = static_cast<uint32_t>(count);
    if (count < 0 || (count > 9 && number > syntax_.groupCount)) {
        return std::nullopt;
    }
    rest = after;
    if (isInLookahead_ || number > syntax_.groupCount || !isClosed_[number]) {
        reject(mistakes::backReference);
        return Node{};
    }
    syntax_.isReferredTo[number] = true;
    return Node{.kind = Kind::BackReference, .number = number, .refersBack = true};
}

/// An atom and its quantifier.
Node Parser::parsePiece() {
    const bool isEnclosed = rest.starts_with('(');
    Node atom = parseAtom();
    skipIgnored();
    std::optional<Node> repeat;
    if (const char sign = rest.empty() ? '\0' : rest[0]; take("*") || take("+") || take("?")) {
        repeat = Node{.kind = Kind::Repeat,
                      .least = sign == '+' ? 1U : 0U,
                      .most = sign == '?' ? 1U : Node::unbounded,
                      .preference = Preference::Longest};
    } else if (takeBoundOpener()) {
        repeat = parseBound();
    }
    if (!repeat) {
        return atom;
    }
    if (take("?") && repeat->preference != Preference::None) {
        repeat->preference = Preference::Shortest;
    }
    if (repeat->most == 0) {
        // It stays, since its groups have numbers, but it has no say in the match.
        repeat->preference = Preference::None;
        repeat->children.push_back(std::move(atom));
        return std::move(*repeat);
    }
    if (atom.kind == Kind::BackReference && !isEnclosed) {
        // Unlike `(?:\1)*`, this fails if the group took no part.
        atom.least = repeat->least;
        atom.most = repeat->most;
        atom.preference = repeat->preference;
        return atom;
    }
    return around(std::move(*repeat), std::move(atom));
}

/// A brace that no digit follows is an ordinary character.
bool Parser::takeBoundOpener() {
    const std::string_view before = rest;
    if (take("{")) {
        skipLayout();
        if (!rest.empty() && isDigit(rest[0])) {
            return true;
        }
    }
    rest = before;
    return false;
}

std::optional<Node> Parser::parseBound() {
    const int32_t least = takeBoundCount();
    const bool isRange = take(",");
    const int32_t most = isRange ? takeBoundCount() : least;
    const bool isValid = std::max(least, most) <= largestCount && (most < 0 || least <= most);
    if (!isValid || !take("}")) {
        reject(rest.empty() ? mistakes::braces : mistakes::counts);
        return std::nullopt;
    }
    return Node{.kind = Kind::Repeat,
                .least = static_cast<uint32_t>(least),
                .most = most < 0 ? Node::unbounded : static_cast<uint32_t>(most),
                .preference = isRange ? Preference::Longest : Preference::None};
}

int32_t Parser::takeBoundCount() {
    skipLayout();
    const int32_t count = takeCount(rest);
    skipLayout();
    return count;
}

Node Parser::nodeFor(CharacterSet set) {
    syntax_.sets.push_back(std::move(set));
    return {.kind = Kind::Set, .number = static_cast<uint32_t>(syntax_.sets.size() - 1)};
}

Node Parser::nodeFor(char32_t character) {
    const auto [known, isNew] = setsOfCharacters_.try_emplace(character);
    if (isNew) {
        CharacterSet set;
        set.add(character, character);
        known->second = nodeFor(finished(std::move(set), false)).number;
    }
    return {.kind = Kind::Set, .number = known->second};
}

} // namespace

std::optional<Syntax> parse(std::string_view pattern, Flags flags, const Mistake*& mistake) {
    Parser parser(pattern, flags);
    std::optional<Syntax> syntax = parser.parsePattern();
    mistake = parser.mistake;
    return syntax;
}

} // namespace farrier::rt::cloverfield::commands::regex
