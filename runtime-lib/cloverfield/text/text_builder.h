// Builds a result from many pieces. Short results never touch the heap until they are finished.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command_support.h"

#include <memory>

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
    void pad(int64_t count, char byte);

    Ref finish() const { return isTooLong_ ? failTooLong() : newString({data_, size_}); }

private:
    char* extend(uint64_t count) {
        if (count > capacity_ - size_ && !grow(count)) [[unlikely]] {
            return nullptr;
        }
        return data_ + std::exchange(size_, size_ + static_cast<size_t>(count));
    }
    bool grow(uint64_t count);

    std::array<char, 1024> small_;
    std::unique_ptr<char[]> large_;
    char* data_ = small_.data();
    size_t size_ = 0;
    size_t capacity_ = small_.size();
    bool isTooLong_ = false;
};

} // namespace farrier::rt::cloverfield::commands
