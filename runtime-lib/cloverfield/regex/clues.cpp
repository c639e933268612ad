// Reads the clues off a pattern's tree, and follows them.
#include "runtime-lib/cloverfield/regex/clues.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

using Kind = Node::Kind;

/// Whether every match passes one of two anchors.
bool isTiedTo(const Node& node, Anchor one, Anchor other) {
    const auto isTied = [=](const Node& child) { return isTiedTo(child, one, other); };
    switch (node.kind) {
    case Kind::Anchor: return node.anchor == one || node.anchor == other;
    case Kind::Group:
    case Kind::Sequence: return std::ranges::any_of(node.children, isTied);
    case Kind::Alternatives: return std::ranges::all_of(node.children, isTied);
    case Kind::Repeat: return node.least > 0 && isTied(node.children[0]);
    default: return false;
    }
}

/// Some characters, of which those beyond ASCII are not told apart.
struct Characters {
    CharacterSet::AsciiMembers ascii;
    bool hasWide = false;

    static Characters all() { return {~CharacterSet::AsciiMembers(), true}; }
    static Characters of(const CharacterSet& set) { return {set.asciiMembers(), set.mayHaveWide()}; }

    void operator|=(const Characters& other) {
        ascii |= other.ascii;
        hasWide = hasWide || other.hasWide;
    }

    ByteSet bytes() const {
        ByteSet set;
        forEachMember(ascii, [&](char byte) { set.add(byte); });
        if (hasWide) {
            set.addAllWide();
        }
        return set;
    }
};

/// What the texts that match a part of a pattern are like.
struct Outline {
    static constexpr uint64_t endless = INT32_MAX;

    Characters first;
    Characters all;
    bool mayBeEmpty = true;
    /// In bytes.
    uint64_t longest = 0;

    void append(const Outline& next) {
        first |= mayBeEmpty ? next.first : Characters();
        all |= next.all;
        mayBeEmpty = mayBeEmpty && next.mayBeEmpty;
        longest = std::min(longest + next.longest, endless);
    }

    void allow(const Outline& other) {
        first |= other.first;
        all |= other.all;
        mayBeEmpty = mayBeEmpty || other.mayBeEmpty;
        longest = std::max(longest, other.longest);
    }
};

} // namespace

/// Walks along the parts that every match goes through, and keeps the longest run of literal characters, and the
/// smallest set.
class ClueFinder {
public:
    ClueFinder(const Syntax& syntax, Clues& clues) : syntax_(syntax), clues_(clues) {}

    void find() {
        walk(syntax_.root);
        endRun();
        if (!best_.text.empty()) {
            clues_.isAllLiteral_ = isAllLiteral_ && !(best_.foldsCase && best_.hasExactLetters);
            clues_.foldsCase_ = best_.foldsCase;
            clues_.literal_ = std::move(best_.text);
            if (best_.foldsCase) {
                std::ranges::transform(clues_.literal_, clues_.literal_.begin(), lowerAsciiCase);
            }
            clues_.rareBytes_.reset();
            setLeadIn(best_.leadIn);
            return;
        }
        if (!passed_.mayBeEmpty) {
            considerRare(passed_.first, {});
        }
        setLeadIn(rareLeadIn_);
    }

private:
    /// More bytes than this, and a text is likely to be full of them.
    static constexpr size_t mostRare = 16;

    struct Run {
        std::string text;
        bool foldsCase = false;
        bool hasExactLetters = false;
        Outline leadIn;
    };

    void setLeadIn(const Outline& leadIn) {
        clues_.leadIn_ = leadIn.all.bytes();
        clues_.longestLeadIn_ = static_cast<size_t>(leadIn.longest);
    }

    /// Every match holds one of the `characters`.
    void considerRare(const Characters& characters, const Outline& leadIn) {
        // A text that has characters beyond ASCII is likely to be full of them.
        const size_t count = characters.ascii.count() + (characters.hasWide ? mostRare / 2 : 0);
        if (count > rareCount_) {
            return;
        }
        if (const ByteSet bytes = characters.bytes(); bytes.isQuickToFind()) {
            clues_.rareBytes_ = bytes;
            rareCount_ = count;
            rareLeadIn_ = leadIn;
        }
    }

    Outline outlineOf(const Node& node) const {
        Outline outline;
        switch (node.kind) {
        case Kind::Set:
            outline.first = outline.all = Characters::of(syntax_.sets[node.number]);
            outline.mayBeEmpty = false;
            outline.longest = outline.all.hasWide ? unicode::maxSequenceLength : 1;
            break;
        case Kind::Group:
        case Kind::Sequence:
            for (const Node& child : node.children) {
                outline.append(outlineOf(child));
            }
            break;
        case Kind::Alternatives:
            outline.mayBeEmpty = false;
            for (const Node& child : node.children) {
                outline.allow(outlineOf(child));
            }
            break;
        case Kind::Repeat:
            outline = outlineOf(node.children[0]);
            outline.mayBeEmpty = outline.mayBeEmpty || node.least == 0;
            outline.longest = std::min(outline.longest * node.most, Outline::endless);
            break;
        case Kind::BackReference: return {Characters::all(), Characters::all(), true, Outline::endless};
        default: break;
        }
        return outline;
    }

    void walk(const Node& node) {
        if (node.kind == Kind::Sequence || node.kind == Kind::Group) {
            for (const Node& child : node.children) {
                walk(child);
            }
            return;
        }
        if (node.kind != Kind::Set || !extendRun(syntax_.sets[node.number])) {
            isAllLiteral_ = false;
            if (node.kind == Kind::Set) {
                considerRare(Characters::of(syntax_.sets[node.number]), passed_);
            }
            // The first round of a repeat follows on from the run.
            if (node.kind == Kind::Repeat && node.least > 0) {
                const Outline before = passed_;
                walk(node.children[0]);
                passed_ = before;
            }
            endRun();
        }
        passed_.append(outlineOf(node));
    }

    /// False if the set is neither one character nor both cases of a letter of ASCII.
    bool extendRun(const CharacterSet& set) {
        if (run_.text.empty()) {
            run_.leadIn = passed_;
        }
        if (const std::optional<char32_t> character = set.soleMember()) {
            // A stray byte is read as Latin-1, so those characters have two spellings.
            if (*character >= 0x80 && *character <= 0xFF) {
                return false;
            }
            unicode::append(run_.text, *character);
            run_.hasExactLetters |= *character < 0x80 && isInClass(*character, CharacterClass::Alpha);
            return true;
        }
        if (set.mayHaveWide() || set.asciiMembers().count() != 2) {
            return false;
        }
        std::string both;
        forEachMember(set.asciiMembers(), [&](char byte) { both += byte; });
        if (lowerAsciiCase(both[0]) != both[1]) {
            return false;
        }
        run_.text += both[1];
        run_.foldsCase = true;
        return true;
    }

    void endRun() {
        if (run_.text.size() > best_.text.size()) {
            best_ = std::move(run_);
        }
        run_ = {};
    }

    const Syntax& syntax_;
    Clues& clues_;
    /// Of all that has been walked.
    Outline passed_;
    Run run_;
    Run best_;
    bool isAllLiteral_ = true;
    size_t rareCount_ = mostRare;
    Outline rareLeadIn_;
};

Clues::Clues(const Syntax& syntax)
    : isTiedToStart_(isTiedTo(syntax.root, Anchor::SearchStart, Anchor::TextStart)),
      isTiedToEnd_(isTiedTo(syntax.root, Anchor::TextEnd, Anchor::TextEnd)) {
    if (!isTiedToStart_) {
        ClueFinder(syntax, *this).find();
    }
}

size_t Clues::Trail::seek(size_t at) {
    if (clues_.literal_.empty() && !clues_.rareBytes_) {
        seenUpTo_ = nowhere;
        return at;
    }
    const size_t clue =
        clues_.rareBytes_ ? ByteFinder(*clues_.rareBytes_, text_).find(at) : clues_.findLiteral(text_, at).begin;
    if (clue == nowhere) {
        return nowhere;
    }
    seenUpTo_ = clue + 1;
    size_t start = clue;
    while (start > at && clues_.leadIn_.contains(text_[start - 1]) &&
           (clue - start < clues_.longestLeadIn_ || unicode::isContinuation(text_[start]))) {
        --start;
    }
    return start;
}

} // namespace farrier::rt::cloverfield::commands::regex
