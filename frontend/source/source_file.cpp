// Turning offsets into lines and columns.
#include "frontend/source/source_file.h"

#include "frontend/source/utf8.h"

#include <algorithm>
#include <utility>

namespace farrier {
namespace {

constexpr uint32_t bytesPerLandmark = 256;

} // namespace

SourceFile::SourceFile(std::string name, std::string text, LineAndColumn start)
    : name_(std::move(name)), text_(std::move(text)), landmarks_{{0, start}} {
    LineAndColumn position = start;
    for (uint32_t offset = 0; offset < text_.size();) {
        const bool endsLine = text_[offset] == '\n';
        offset += static_cast<unsigned char>(text_[offset]) < 0x80 ? 1 : unicode::decode(text_, offset).length;
        position = endsLine ? LineAndColumn{position.line + 1, 1} : LineAndColumn{position.line, position.column + 1};
        if (endsLine || offset - landmarks_.back().offset >= bytesPerLandmark) {
            landmarks_.push_back({offset, position});
        }
    }
}

LineAndColumn SourceFile::position(uint32_t offset) const {
    const Landmark& landmark = *(std::ranges::upper_bound(landmarks_, offset, {}, &Landmark::offset) - 1);
    const size_t characters = unicode::countCharacters(text().substr(landmark.offset, offset - landmark.offset));
    return {landmark.position.line, landmark.position.column + static_cast<uint32_t>(characters)};
}

std::string_view SourceFile::lineAt(uint32_t offset) const {
    const auto lineOf = [](const Landmark& landmark) { return landmark.position.line; };
    const uint32_t number = position(offset).line;
    const size_t start = std::ranges::lower_bound(landmarks_, number, {}, lineOf)->offset;
    const auto next = std::ranges::upper_bound(landmarks_, number, {}, lineOf);
    const size_t end = next == landmarks_.end() ? text_.size() : next->offset - 1;
    std::string_view line = text().substr(start, end - start);
    if (line.ends_with('\r')) {
        line.remove_suffix(1);
    }
    return line;
}

} // namespace farrier
