// Builds a result from many pieces.
#include "runtime-lib/cloverfield/text/text_builder.h"

#include "frontend/source/utf8.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {

void TextBuilder::appendCharacter(char32_t character) {
    if (character < 0x80) {
        *this += static_cast<char>(character);
        return;
    }
    std::string bytes;
    unicode::append(bytes, character);
    *this += bytes;
}

void TextBuilder::pad(int64_t count, char byte) {
    if (char* place = count > 0 ? extend(static_cast<uint64_t>(count)) : nullptr) {
        std::fill_n(place, count, byte);
    }
}

bool TextBuilder::grow(uint64_t count) {
    if (count > longestText - size_) {
        isTooLong_ = true;
        return false;
    }
    capacity_ = static_cast<size_t>(std::min<uint64_t>(2 * (size_ + count), longestText));
    std::unique_ptr<char[]> larger = std::make_unique_for_overwrite<char[]>(capacity_);
    std::copy_n(data_, size_, larger.get());
    large_ = std::move(larger);
    data_ = large_.get();
    return true;
}

} // namespace farrier::rt::cloverfield::commands
