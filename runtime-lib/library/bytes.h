// A growing run of bytes: the content of a buffer, and text while it is being put together.
#pragma once

#include "runtime-lib/core/string.h"

#include <string_view>

namespace farrier::rt::library {

class Bytes {
public:
    /// The most that a script may ask for at once.
    static constexpr size_t maxSize = String::maxSize;

    constexpr Bytes() = default;
    explicit Bytes(std::string_view text) { append(text); }
    Bytes(Bytes&& other) noexcept
        : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)),
          capacity_(std::exchange(other.capacity_, 0)) {}
    Bytes& operator=(Bytes&& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
        return *this;
    }
    ~Bytes() {
        if (data_ != nullptr) {
            freeBytes(data_, capacity_);
        }
    }

    size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    size_t capacity() const { return capacity_; }
    char* data() { return data_; }
    std::string_view view() const { return {data_, size_}; }

    /// Adds `count` bytes for the caller to fill in.
    char* extend(size_t count) {
        if (count > capacity_ - size_) [[unlikely]] {
            grow(count);
        }
        return data_ + std::exchange(size_, size_ + count);
    }
    void append(char byte) { *extend(1) = byte; }
    /// `text` may lie within these bytes.
    void append(std::string_view text) {
        if (text.size() > capacity_ - size_) [[unlikely]] {
            appendGrowing(text);
        } else {
            copyBytes(data_ + std::exchange(size_, size_ + text.size()), text);
        }
    }
    void appendRepeated(char byte, size_t count);
    /// New bytes are zero.
    void resize(size_t size);
    void reserve(size_t capacity);
    /// These keep the memory.
    void truncate(size_t size) { size_ = size; }
    void clear() { size_ = 0; }

    /// Fails if the bytes are too many for a string.
    Ref toString() const;

private:
    void grow(size_t extra);
    void appendGrowing(std::string_view text);

    char* data_ = nullptr;
    size_t size_ = 0;
    size_t capacity_ = 0;
};

} // namespace farrier::rt::library
