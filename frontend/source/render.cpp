// Showing a diagnostic: its place and text, the source line, and a caret under the fault.
#include "frontend/source/concat.h"
#include "frontend/source/diagnostics.h"
#include "frontend/source/utf8.h"

#include <algorithm>
#include <array>

namespace farrier {
namespace {

constexpr size_t tabWidth = 4;
constexpr size_t maxShownBytes = 160;
constexpr std::string_view indent = "    ";
constexpr std::string_view ellipsis = "...";

constexpr std::string_view bold = "\x1B[1m";
constexpr std::string_view green = "\x1B[1;32m";
constexpr std::string_view reset = "\x1B[0m";

struct Label {
    std::string_view text;
    std::string_view colour;
};

/// Indexed by `Severity`.
constexpr std::array<Label, 4> labels{
    {{"note:", "\x1B[1;36m"}, {"warning:", "\x1B[1;35m"}, {"warning:", "\x1B[1;35m"}, {"error:", "\x1B[1;31m"}}};

/// Whether a terminal would act on the character, or reorder the line for it, instead of showing it.
bool isUnprintable(char32_t c) {
    return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

/// One line of terminal output that knows how many cells it fills.
class TerminalLine {
public:
    void add(std::string_view source) {
        for (size_t offset = 0; offset < source.size();) {
            const unicode::Character character = unicode::decode(source, offset);
            addCharacter(character);
            offset += character.length;
        }
    }

    const std::string& text() const { return text_; }
    size_t width() const { return width_; }

private:
    void addCharacter(unicode::Character character) {
        if (!character.isValid) {
            addAscii(concat('<', hexadecimal(character.codePoint, 2), '>'));
        } else if (character.codePoint == '\t') {
            addAscii(std::string(tabWidth - (width_ % tabWidth), ' '));
        } else if (isUnprintable(character.codePoint)) {
            addAscii(concat("<U+", hexadecimal(character.codePoint, 4), '>'));
        } else {
            unicode::append(text_, character.codePoint);
            width_ += unicode::displayWidth(character.codePoint);
        }
    }

    void addAscii(std::string_view ascii) {
        text_ += ascii;
        width_ += ascii.size();
    }

    std::string text_;
    size_t width_ = 0;
};

std::string painted(std::string_view text, std::string_view style, bool colour) {
    return colour ? concat(style, text, reset) : std::string(text);
}

/// A message may quote the script, whose control characters must not reach the terminal.
std::string printable(std::string_view text) {
    std::string shown;
    for (size_t start = 0; start < text.size();) {
        const std::string_view source = text.substr(start, text.find('\n', start) - start);
        TerminalLine line;
        line.add(source);
        appendAll(shown, start > 0 ? "\n" : "", line.text());
        start += source.size() + 1;
    }
    return shown;
}

/// The line of `location`, cut down to the part around it if it is long, and the caret below.
std::string excerpt(Location location, bool colour) {
    const std::string_view line = location.file->lineAt(location.offset);
    if (line.empty()) {
        return {};
    }
    const auto lineOffset = static_cast<size_t>(line.data() - location.file->text().data());
    const size_t caret = unicode::startOfCharacter(line, location.offset - lineOffset);
    const bool cutsStart = line.size() > maxShownBytes && caret > maxShownBytes / 2;
    const size_t first = cutsStart ? unicode::startOfCharacter(line, caret - (maxShownBytes / 2)) : 0;
    const size_t last = unicode::startOfCharacter(line, first + maxShownBytes);
    const size_t markEnd = unicode::startOfCharacter(line, std::min(caret + location.length, last));

    TerminalLine shown;
    shown.add(cutsStart ? ellipsis : "");
    shown.add(line.substr(first, caret - first));
    const size_t caretCell = shown.width();
    shown.add(line.substr(caret, markEnd - caret));
    std::string mark(std::max<size_t>(shown.width() - caretCell, 1), '~');
    mark.front() = '^';
    shown.add(line.substr(markEnd, last - markEnd));
    shown.add(last < line.size() ? ellipsis : "");
    return concat(indent, shown.text(), '\n', indent, std::string(caretCell, ' '), painted(mark, green, colour), '\n');
}

} // namespace

std::string render(const Diagnostic& diagnostic, bool colour) {
    const Label& label = labels[static_cast<size_t>(diagnostic.severity)];
    std::string statement = concat(painted(label.text, label.colour, colour), ' ',
                                   painted(printable(diagnostic.message), bold, colour), '\n');
    const Location location = diagnostic.location;
    if (location.file == nullptr) {
        return statement;
    }
    const auto [line, column] = location.position();
    const std::string place = concat(printable(location.file->name()), ':', line, ':', column, ':');
    return concat(painted(place, bold, colour), ' ', statement, excerpt(location, colour));
}

} // namespace farrier
