// Builds a result from many pieces. Short results never touch the heap until they are finished.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command_support.h"

#include <algorithm>
#include <array>
#include <utility>

namespace farrier::rt::cloverfield::commands {

/// Text beyond the longest that a value may have is dropped, and `finish` then fails.
class TextBuilder {
public:
    TextBuilder() = default;
    TextBuilder(const TextBuilder&) = delete;
    TextBuilder& operator=(const TextBuilder&) = delete;

    void operator+=(std::string_view piece) {
        if (char* place = extend(piece.size())) {
            copyBytes(place, piece);
        }
    }
    void operator+=(char byte) { *this += std::string_view(&byte, 1); }
    void appendCharacter(char32_t character);
    /// Does nothing for a count that is not positive.
    void pad(int64_t count, char byte) {
        if (char* place = count > 0 ? extend(static_cast<uint64_t>(count)) : nullptr) {
            std::fill_n(place, count, byte);
        }
    }
    /// Makes room for a result that is expected to be so long.
    void reserve(size_t size) {
        if (size > capacity_) {
            moveTo(std::min<size_t>(size, longestText));
        }
    }

    /// Nothing may be added afterwards.
    Ref finish() { return large_ || isTooLong_ ? finishLarge() : newString({data_, size_}); }

private:
    char* extend(uint64_t count) {
        if (count > capacity_ - size_ && !grow(count)) [[unlikely]] {
            return nullptr;
        }
        return data_ + std::exchange(size_, size_ + static_cast<size_t>(count));
    }
    bool grow(uint64_t count);
    void moveTo(size_t capacity);
    Ref finishLarge();

    std::array<char, 1024> small_;
    Handle<String> large_;
    char* data_ = small_.data();
    size_t size_ = 0;
    size_t capacity_ = small_.size();
    bool isTooLong_ = false;
};

} // namespace farrier::rt::cloverfield::commands
