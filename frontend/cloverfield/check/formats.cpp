// Reads each kind of format as far as is needed to count its fields.
#include "frontend/cloverfield/check/formats.h"

#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

#include <algorithm>
#include <charconv>

namespace farrier::cloverfield::checks {
namespace {

constexpr std::string_view digits = "0123456789";

class FormatReader {
public:
    explicit FormatReader(std::string_view format) : rest_(format) {}

    /// How many words the format uses.
    size_t needed = 0;
    std::optional<std::string> fault;

    void readPercentFields(bool isScan) {
        for (size_t percent = 0; !fault && (percent = rest_.find('%')) != std::string_view::npos;) {
            rest_.remove_prefix(percent + 1);
            if (!takeOneOf("%")) {
                isScan ? readScanField() : readFormatField();
            }
        }
        if (!fault && hasNumberedFields_ && hasPlainFields_) {
            fault = "this format mixes fields that have a number, as %1$s does, with fields that have none";
        }
    }

    void readBinaryFields() {
        for (skip(" "); !fault && !rest_.empty(); skip(" ")) {
            if (!takeOneOf("xX@")) {
                expectOneOf("aAbBhHcsStiInwWmfrRdqQ");
                ++needed;
            }
            takeOneOf("u");
            if (!takeOneOf("*")) {
                skip(digits);
            }
        }
    }

private:
    bool takeOneOf(std::string_view characters) {
        const bool isThere = rest_.substr(0, 1).find_first_of(characters) == 0;
        rest_.remove_prefix(isThere ? 1 : 0);
        return isThere;
    }

    bool skip(std::string_view characters) {
        const size_t length = std::min(rest_.find_first_not_of(characters), rest_.size());
        rest_.remove_prefix(length);
        return length > 0;
    }

    void expectOneOf(std::string_view types) {
        if (rest_.empty()) {
            fault = "this format ends in the middle of a field; a percent sign is written %%";
        } else if (!takeOneOf(types)) {
            fault = concat("bad field specifier \"", rest_.substr(0, unicode::decode(rest_, 0).length), '"');
        }
    }

    /// Takes the `2$` of a field, or else gives it the next word.
    void readPosition() {
        size_t position = 0;
        const char* end = std::from_chars(rest_.data(), rest_.data() + rest_.size(), position).ptr;
        const auto length = static_cast<size_t>(end - rest_.data());
        const bool isNumbered = length > 0 && rest_.substr(length).starts_with('$');
        rest_.remove_prefix(isNumbered ? length + 1 : 0);
        (isNumbered ? hasNumberedFields_ : hasPlainFields_) = true;
        current_ = isNumbered ? position : current_ + 1;
    }

    void readFormatField() {
        readPosition();
        skip("-+ 0#");
        current_ += !skip(digits) && takeOneOf("*") ? 1 : 0;
        takeOneOf(".");
        current_ += !skip(digits) && takeOneOf("*") ? 1 : 0;
        skip("lh");
        expectOneOf("bcdeEfgGiosuxX");
        needed = std::max(needed, current_);
    }

    void readScanField() {
        if (!takeOneOf("*")) {
            readPosition();
            needed = std::max(needed, current_);
        }
        const bool hasWidth = skip(digits);
        skip("lLh");
        if (takeOneOf("[")) {
            takeOneOf("^");
            const size_t end = rest_.find(']', 1);
            fault = end == std::string_view::npos ? std::optional("unmatched [ in format string") : std::nullopt;
            rest_.remove_prefix(std::min(end, rest_.size()));
        } else if (hasWidth && rest_.starts_with('c')) {
            fault = "field width may not be specified in %c conversion";
        } else {
            expectOneOf("bcdeEfgGinosuxX");
        }
    }

    std::string_view rest_;
    /// The word of the last field, from 1.
    size_t current_ = 0;
    bool hasNumberedFields_ = false;
    bool hasPlainFields_ = false;
};

} // namespace

std::optional<std::string> findFormatFault(std::string_view command, std::string_view format, size_t given) {
    FormatReader reader(format);
    command.starts_with("binary") ? reader.readBinaryFields() : reader.readPercentFields(command == "scan");
    // Without variables, `scan` gives a list. Only it objects to words that are left over.
    const bool fits = command == "scan" ? given == 0 || given == reader.needed : given >= reader.needed;
    if (reader.fault || fits) {
        return reader.fault;
    }
    return concat("this format needs ", counted(reader.needed, command.ends_with("scan") ? "variable" : "value"),
                  ", but is given ", given);
}

} // namespace farrier::cloverfield::checks
