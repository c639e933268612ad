// Finds places in an outline. Its bytes are those of a string value, and so are aligned.
#include "frontend/cloverfield/text/outline.h"

#include "frontend/source/utf8.h"

#include <algorithm>
#include <span>

namespace farrier::cloverfield {

Outline::Outline(std::string_view bytes)
    : header_(*reinterpret_cast<const Header*>(bytes.data())),
      spans_(reinterpret_cast<const Span*>(bytes.data() + sizeof(Header))),
      lineStarts_(reinterpret_cast<const uint32_t*>(spans_ + header_.spanCount)),
      text_(reinterpret_cast<const char*>(lineStarts_ + header_.lineCount), bytes.data() + bytes.size()) {}

uint32_t Outline::offsetAt(uint32_t line, uint32_t column) const {
    const uint32_t index = std::min(line - header_.firstLine, header_.lineCount - 1);
    uint32_t offset = lineStarts_[index];
    uint32_t characters = column - (index == 0 ? header_.firstColumn : 1);
    if (header_.isNarrow != 0) {
        return offset + characters;
    }
    for (; characters > 0 && offset < text_.size(); --characters) {
        offset += unicode::decode(text_, offset).length;
    }
    return offset;
}

uint32_t Outline::lineAt(uint32_t offset) const {
    const std::span starts(lineStarts_, header_.lineCount);
    return header_.firstLine + static_cast<uint32_t>(std::ranges::upper_bound(starts, offset) - starts.begin()) - 1;
}

const Span* Outline::spanAt(uint32_t offset) const {
    const std::span own(spans_, header_.ownSpanCount);
    const auto after = std::ranges::upper_bound(own, offset, {}, &Span::begin);
    uint32_t index = after == own.begin() ? header_.outer : static_cast<uint32_t>(after - own.begin()) - 1;
    while (index < own.size() && own[index].end < offset) {
        index = own[index].outer;
    }
    return spanNumbered(index);
}

std::string_view Outline::textOf(const Span& command) const {
    return text_.substr(command.begin, command.end - command.begin);
}

std::string_view Outline::labelOf(const Span& script) const {
    return text_.data() + script.detail;
}

const Span* Outline::spanNumbered(uint32_t index) const {
    return index != Span::none ? &spans_[index] : nullptr;
}

} // namespace farrier::cloverfield
