// Bytes that are added at one end and taken from the other.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

namespace farrier::rt::cloverfield::commands {

class ByteQueue {
public:
    /// Valid until bytes are added.
    std::string_view view() const { return {bytes_.data() + taken_, size()}; }
    size_t size() const { return bytes_.size() - taken_; }
    bool empty() const { return size() == 0; }

    void append(std::string_view bytes) {
        // To move the rest only once as much has been taken keeps the time linear.
        if (taken_ >= size()) {
            bytes_.erase(0, taken_);
            taken_ = 0;
        }
        bytes_ += bytes;
    }

    void prepend(std::string_view bytes) {
        bytes_.replace(0, taken_, bytes);
        taken_ = 0;
    }

    void drop(size_t count) { taken_ += std::min(count, size()); }

    /// Moves as many as fit, and gives how many.
    size_t moveInto(std::span<char> target) {
        const size_t count = view().copy(target.data(), target.size());
        drop(count);
        return count;
    }

    /// Frees their memory too.
    void clear() {
        std::string().swap(bytes_);
        taken_ = 0;
    }

private:
    std::string bytes_;
    size_t taken_ = 0;
};

} // namespace farrier::rt::cloverfield::commands
