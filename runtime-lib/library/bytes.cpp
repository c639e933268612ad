// The growth of a run of bytes.
#include "runtime-lib/library/bytes.h"

#include "runtime-lib/library/receiver.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>

namespace farrier::rt::library {

void Bytes::appendRepeated(char byte, size_t count) {
    std::fill_n(extend(count), count, byte);
}

void Bytes::resize(size_t size) {
    if (size > size_) {
        appendRepeated('\0', size - size_);
    }
    size_ = size;
}

void Bytes::reserve(size_t capacity) {
    if (capacity > capacity_) {
        void* grown = data_ == nullptr ? allocateBytes(capacity) : reallocateBytes(data_, capacity_, capacity);
        data_ = static_cast<char*>(grown);
        capacity_ = capacity;
    }
}

Ref Bytes::toString() const {
    if (size_ > String::maxSize) [[unlikely]] {
        return raiseTooLarge("a string");
    }
    return newString(view());
}

void Bytes::grow(size_t extra) {
    constexpr size_t smallest = 64;
    constexpr size_t largest = SIZE_MAX / 2;
    if (size_ > largest || extra > largest - size_) {
        platform::exitOutOfMemory();
    }
    reserve(std::max({smallest, size_ + extra, size_ * 2}));
}

void Bytes::appendGrowing(std::string_view text) {
    const size_t offset = reinterpret_cast<uintptr_t>(text.data()) - reinterpret_cast<uintptr_t>(data_);
    const bool liesWithin = offset < size_;
    char* tail = extend(text.size());
    std::memcpy(tail, liesWithin ? data_ + offset : text.data(), text.size());
}

} // namespace farrier::rt::library
