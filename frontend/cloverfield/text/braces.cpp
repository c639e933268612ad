// Brace matching. Tcl only counts; Cloverfield also steps over quotes, comments and raw data that start a word.
#include "frontend/cloverfield/text/braces.h"

#include "frontend/cloverfield/text/backslash.h"
#include "frontend/cloverfield/text/characters.h"

#include <vector>

namespace farrier::cloverfield {
namespace {

constexpr std::string_view dataModifier = "{data}";

std::optional<size_t> countBraces(std::string_view text) {
    size_t depth = 0;
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\\') {
            ++i;
        } else if (text[i] == '{') {
            ++depth;
        } else if (text[i] == '}' && --depth == 0) {
            return i + 1;
        }
    }
    return std::nullopt;
}

/// Cloverfield's rule 5, on a stack of its own so that no nesting is too deep.
class BraceMatcher {
public:
    explicit BraceMatcher(std::string_view text) : text_(text) {}

    std::optional<size_t> match() {
        open_.push_back(Open::WordBrace);
        while (position_ < text_.size() && !open_.empty()) {
            step(text_[position_++]);
        }
        return open_.empty() ? std::optional(position_) : std::nullopt;
    }

    const std::vector<std::string_view>& rawData() const { return rawData_; }

private:
    enum class Open : uint8_t { WordBrace, InnerBrace, Quote, Bracket };

    void step(char c) {
        if (c == '\\') {
            atWordStart_ = text_.substr(position_++).starts_with('\n');
        } else if (open_.back() == Open::Quote) {
            stepInQuotes(c);
        } else if (!atWordStart_ || !skipsHiddenText(c)) {
            stepInWords(c);
        }
    }

    void stepInQuotes(char c) {
        atWordStart_ = c == '[';
        if (c == '"') {
            open_.pop_back();
        } else if (c == '[') {
            open_.push_back(Open::Bracket);
        }
    }

    void stepInWords(char c) {
        const bool inScript = open_.back() == Open::Bracket;
        if (c == '{' && (atWordStart_ || !inScript)) {
            open_.push_back(atWordStart_ ? Open::WordBrace : Open::InnerBrace);
        } else if (c == (inScript ? ']' : '}')) {
            // What directly follows a braced word is the word that it modifies.
            atWordStart_ = open_.back() == Open::WordBrace;
            open_.pop_back();
        } else if (c == '[' && inScript) {
            open_.push_back(Open::Bracket);
            atWordStart_ = true;
        } else if (c != '(') {
            atWordStart_ = isSpace(c) || c == ';' || c == '[';
        }
    }

    bool skipsHiddenText(char c) {
        const std::string_view rest = text_.substr(position_ - 1);
        if (c == '"') {
            open_.push_back(Open::Quote);
        } else if (c == '#' && text_[position_ - 2] != '{') {
            position_ += commentLength(rest) - 1;
        } else if (startsRawData(rest)) {
            const std::optional<RawData> data = readRawData(rest.substr(dataModifier.size()));
            const size_t length = data ? dataModifier.size() + data->length : rest.size();
            rawData_.push_back(rest.substr(0, length));
            position_ += length - 1;
            atWordStart_ = false;
        } else {
            return false;
        }
        return true;
    }

    static bool startsRawData(std::string_view text) {
        if (!text.starts_with(dataModifier) || text.size() == dataModifier.size()) {
            return false;
        }
        const std::string_view tag = text.substr(dataModifier.size());
        return !isSpace(tag[0]) && tag.find_first_of(";])}") != 0 && lineContinuationLength(tag) == 0;
    }

    std::string_view text_;
    size_t position_ = 1;
    bool atWordStart_ = true;
    std::vector<Open> open_;
    std::vector<std::string_view> rawData_;
};

void appendJoiningLines(std::string_view text, std::string& out) {
    for (size_t backslash = text.find('\\'); backslash != std::string_view::npos; backslash = text.find('\\')) {
        const size_t continuation = lineContinuationLength(text.substr(backslash));
        const size_t end = std::min(backslash + (continuation > 0 ? continuation : 2), text.size());
        out += text.substr(0, continuation > 0 ? backslash : end);
        if (continuation > 0) {
            out += ' ';
        }
        text.remove_prefix(end);
    }
    out += text;
}

} // namespace

std::optional<size_t> bracedLength(std::string_view text, Dialect dialect) {
    return dialect == Dialect::Tcl ? countBraces(text) : BraceMatcher(text).match();
}

std::string bracedValue(std::string_view word, Dialect dialect) {
    std::string_view inside = word.substr(1, word.size() - 2);
    std::string value;
    if (dialect == Dialect::Cloverfield && inside.find(dataModifier) != std::string_view::npos) {
        BraceMatcher matcher(word);
        matcher.match();
        for (const std::string_view data : matcher.rawData()) {
            const auto before = static_cast<size_t>(data.data() - inside.data());
            appendJoiningLines(inside.substr(0, before), value);
            value += data;
            inside.remove_prefix(before + data.size());
        }
    }
    appendJoiningLines(inside, value);
    return value;
}

size_t commentLength(std::string_view text) {
    size_t length = 0;
    while (length < text.size() && text[length] != '\n') {
        length += text[length] == '\\' ? 2 : 1;
    }
    return std::min(length, text.size());
}

std::optional<RawData> readRawData(std::string_view text) {
    const std::string_view tag(text.begin(), std::ranges::find_if(text, isSpace));
    const size_t firstLineEnd = text.find('\n');
    const size_t endTag = text.find(tag, firstLineEnd);
    if (endTag == std::string_view::npos) {
        return std::nullopt;
    }
    const size_t lastLineEnd = text.rfind('\n', endTag);
    const size_t size = lastLineEnd > firstLineEnd ? lastLineEnd - firstLineEnd - 1 : 0;
    return RawData{text.substr(firstLineEnd + 1, size), endTag + tag.size()};
}

} // namespace farrier::cloverfield
