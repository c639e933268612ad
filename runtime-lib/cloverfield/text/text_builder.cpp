// Builds a result from many pieces.
#include "runtime-lib/cloverfield/text/text_builder.h"

#include "frontend/source/utf8.h"

#include <utf8/unchecked.h>

#include <algorithm>

namespace farrier::rt::cloverfield::commands {

void TextBuilder::appendCharacter(char32_t character) {
    character = character > unicode::lastCodePoint ? unicode::replacementCharacter : character;
    if (char* place = extend(unicode::encodedLength(character))) {
        utf8::unchecked::append(character, place);
    }
}

bool TextBuilder::grow(uint64_t count) {
    if (count > longestText - size_) {
        isTooLong_ = true;
        return false;
    }
    moveTo(static_cast<size_t>(std::min<uint64_t>(2 * (size_ + count), longestText)));
    return true;
}

void TextBuilder::moveTo(size_t capacity) {
    Handle<String> larger = newUnfilledString(capacity);
    std::copy_n(data_, size_, larger->data());
    large_ = std::move(larger);
    data_ = large_->data();
    capacity_ = capacity;
}

Ref TextBuilder::finishLarge() {
    // Past this size, room that was never written to takes no memory.
    constexpr size_t longestCopied = size_t{256} << 10U;
    if (isTooLong_) {
        return failTooLong();
    }
    if (size_ < capacity_ - capacity_ / 4 && size_ <= longestCopied) {
        return newString({data_, size_});
    }
    large_->size = static_cast<uint32_t>(size_);
    data_[size_] = '\0';
    return std::move(large_);
}

} // namespace farrier::rt::cloverfield::commands
