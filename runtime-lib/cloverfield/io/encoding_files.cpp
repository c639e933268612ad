// The encodings that Tcl describes in files: tables of one or two bytes, and escape sequences that choose among those.
#include "runtime-lib/cloverfield/io/encoding_files.h"

#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/values/list.h"

#include <algorithm>
#include <bitset>
#include <charconv>
#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr unsigned pageSize = 256;

/// From one 16-bit number to another. What has not been set is zero.
class CodeMap {
public:
    uint16_t operator[](char32_t key) const {
        const Page* page = key / pageSize < pages_.size() ? pages_[key / pageSize].get() : nullptr;
        return page != nullptr ? (*page)[key % pageSize] : 0;
    }

    void set(uint16_t key, uint16_t value) {
        std::unique_ptr<Page>& page = pages_[key / pageSize];
        if (!page) {
            page = std::make_unique<Page>();
        }
        (*page)[key % pageSize] = value;
    }

private:
    using Page = std::array<uint16_t, pageSize>;

    std::array<std::unique_ptr<Page>, pageSize> pages_;
};

/// A code is one byte, or a leading byte and another.
struct CodeTable {
    CodeMap characters;
    CodeMap codes;
    std::bitset<pageSize> leads;
    uint16_t questionMark = '?';

    bool extendsAscii() const {
        for (unsigned byte = 0; byte < pageSize; ++byte) {
            const bool differs = byte < 0x80 && (leads[byte] || characters[byte] != byte || codes[byte] != byte);
            if (differs ||
                (leads[byte] && (characters[byte * pageSize + '\n'] | characters[byte * pageSize + '\r']) != 0)) {
                return false;
            }
        }
        return true;
    }
};

class TableEncoding final : public FileEncoding {
public:
    TableEncoding(std::string_view name, CodeTable table)
        : FileEncoding(name, table.extendsAscii()), table_(std::move(table)) {}

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        const auto first = static_cast<uint8_t>(bytes[0]);
        const size_t length = table_.leads[first] ? 2 : 1;
        if (bytes.size() < length) {
            return Decoded::unfinished(bytes);
        }
        const char32_t code = length == 1 ? first : first * pageSize + static_cast<uint8_t>(bytes[1]);
        const char32_t character = table_.characters[code];
        return character != 0 || code == 0 ? Decoded{length, character} : Decoded{1, first};
    }

    bool appendCharacter(char32_t character, std::string& bytes) const override {
        const uint16_t code = table_.codes[character];
        if (code == 0 && character != 0) {
            return false;
        }
        appendCode(code, bytes);
        return true;
    }

    void appendQuestionMark(std::string& bytes) const override { appendCode(table_.questionMark, bytes); }

private:
    void appendCode(uint16_t code, std::string& bytes) const {
        if (table_.leads[code / pageSize]) {
            bytes += static_cast<char>(code / pageSize);
        }
        bytes += static_cast<char>(code);
    }

    CodeTable table_;
};

struct Shift {
    /// Never empty.
    std::string sequence;
    const Encoding* set;
};

struct Shifts {
    std::string opening;
    std::string closing;
    /// A text starts and ends in the first.
    std::vector<Shift> all;
};

/// In decoding, the state is the position of the current set. In encoding it is one more, once the text has begun.
class EscapeEncoding final : public FileEncoding {
public:
    EscapeEncoding(std::string_view name, Shifts shifts)
        : FileEncoding(name, /*extendsAscii=*/false), shifts_(std::move(shifts)) {}

    Decoded decodeFirst(std::string_view bytes, ShiftState& state) const override {
        bool isUnfinished = false;
        const auto startsWith = [&](std::string_view sequence) {
            if (sequence.empty() || sequence[0] != bytes[0]) {
                return false;
            }
            isUnfinished |= sequence.starts_with(bytes);
            return bytes.starts_with(sequence);
        };
        for (const std::string* sequence : {&shifts_.opening, &shifts_.closing}) {
            if (startsWith(*sequence)) {
                return {sequence->size()};
            }
        }
        for (size_t index = 0; index < shifts_.all.size(); ++index) {
            if (startsWith(shifts_.all[index].sequence)) {
                state = static_cast<ShiftState>(index);
                return {shifts_.all[index].sequence.size()};
            }
        }
        return isUnfinished ? Decoded::unfinished(bytes) : shifts_.all[state].set->decodeFirst(bytes, state);
    }

    void encode(std::string_view text, ShiftState& state, std::string& bytes) const override {
        if (state == 0) {
            bytes += shifts_.opening;
            state = 1;
        }
        while (!text.empty()) {
            const char32_t character = takeCharacter(text);
            const Encoding& current = *shifts_.all[state - 1].set;
            if (!current.appendCharacter(character, bytes) && !shiftFor(character, state, bytes)) {
                current.appendQuestionMark(bytes);
            }
        }
    }

    void finishEncoding(ShiftState state, std::string& bytes) const override {
        bytes += state > 1 ? shifts_.all[0].sequence : "";
        bytes += state > 0 ? shifts_.closing : "";
    }

    /// It has no character without a state.
    bool appendCharacter(char32_t /*character*/, std::string& /*bytes*/) const override { return false; }

private:
    /// Appends the character in the first set that has it, and says whether one does.
    bool shiftFor(char32_t character, ShiftState& state, std::string& bytes) const {
        std::string code;
        for (size_t index = 0; index < shifts_.all.size(); ++index) {
            if (shifts_.all[index].set->appendCharacter(character, code)) {
                bytes.append(shifts_.all[index].sequence).append(code);
                state = static_cast<ShiftState>(index + 1);
                return true;
            }
        }
        return false;
    }

    Shifts shifts_;
};

constexpr std::string_view spaces = " \t\r\n";

void skipBlanks(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

/// Of at most `width` digits, after any white space.
std::optional<uint16_t> takeNumber(std::string_view& text, size_t width = 4, int base = 16) {
    skipBlanks(text);
    const std::string_view digits = text.substr(0, width);
    uint16_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
    text.remove_prefix(static_cast<size_t>(end - digits.data()));
    return error == std::errc() ? std::optional(number) : std::nullopt;
}

bool takePage(std::string_view& text, CodeTable& table) {
    const std::optional<uint16_t> page = takeNumber(text, 2);
    if (!page) {
        return false;
    }
    table.leads[*page] = table.leads[*page] || *page != 0;
    for (unsigned byte = 0; byte < pageSize; ++byte) {
        const std::optional<uint16_t> character = takeNumber(text);
        if (!character) {
            return false;
        }
        if (*character != 0) {
            const auto code = static_cast<uint16_t>(*page * pageSize + byte);
            table.characters.set(code, *character);
            table.codes.set(*character, code);
        }
    }
    return true;
}

/// After a line "R", each line has a code and further characters that are written as it.
void readAliases(std::string_view text, CodeTable& table) {
    skipBlanks(text);
    if (!takeLine(text).starts_with('R')) {
        return;
    }
    while (!text.empty()) {
        std::string_view line = takeLine(text);
        const std::optional<uint16_t> code = takeNumber(line);
        while (const std::optional<uint16_t> character = code ? takeNumber(line) : std::nullopt) {
            table.codes.set(*character, *code);
        }
    }
}

/// `kind` is S, D or M, for single bytes, double bytes or a mixture.
std::unique_ptr<FileEncoding> parseTable(std::string_view name, char kind, std::string_view text) {
    const std::optional<uint16_t> questionMark = takeNumber(text);
    const std::optional<uint16_t> isSymbolFont = takeNumber(text);
    const std::optional<uint16_t> pageCount = takeNumber(text, 3, 10);
    if (!questionMark || !isSymbolFont || !pageCount) {
        return nullptr;
    }
    CodeTable table{.questionMark = *questionMark};
    if (kind == 'D') {
        table.leads.set();
    }
    for (unsigned page = 0; page < *pageCount; ++page) {
        if (!takePage(text, table)) {
            return nullptr;
        }
    }
    // File names need a backslash, where some of these have a yen sign.
    if (kind == 'M' && table.codes['\\'] == 0) {
        table.codes.set('\\', '\\');
    }
    // In a font of symbols, a character below 256 also stands for the symbol in its place.
    for (uint16_t byte = 0; *isSymbolFont != 0 && byte < pageSize; ++byte) {
        if (table.characters[byte] != 0) {
            table.codes.set(byte, byte);
        }
    }
    readAliases(text, table);
    return std::make_unique<TableEncoding>(name, std::move(table));
}

/// Each line is a list of a key and a value.
std::unique_ptr<FileEncoding> parseEscapes(std::string_view name, std::string_view text,
                                           const CharacterSetFinder& findSet) {
    Shifts shifts;
    while (!text.empty()) {
        const Handle<List> words = parseList(decode(takeLine(text), utf8Encoding)->view());
        if (!words) {
            takePending();
        }
        if (!words || words->elements.size() < 2) {
            continue;
        }
        const Text key(words->elements[0]);
        std::string value(bytesOf(words->elements[1])->view());
        if (key == "init" || key == "final") {
            (key == "init" ? shifts.opening : shifts.closing) = std::move(value);
        } else if (key != "name") {
            const Encoding* set = findSet(key);
            if (set == nullptr || value.empty() || shifts.all.size() == UINT8_MAX) {
                return nullptr;
            }
            shifts.all.push_back({std::move(value), set});
        }
    }
    return shifts.all.empty() ? nullptr : std::make_unique<EscapeEncoding>(name, std::move(shifts));
}

} // namespace

std::unique_ptr<FileEncoding> parseEncodingFile(std::string_view name, std::string_view file,
                                                const CharacterSetFinder& findSet) {
    std::string_view kind = takeLine(file);
    while (kind.starts_with('#')) {
        kind = takeLine(file);
    }
    if (kind.starts_with('E')) {
        return findSet ? parseEscapes(name, file, findSet) : nullptr;
    }
    return kind.find_first_of("SDM") == 0 ? parseTable(name, kind[0], file) : nullptr;
}

} // namespace farrier::rt::cloverfield::commands
