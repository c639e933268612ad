// Gives a variable another value for the life of an object.
#pragma once

#include <utility>

namespace farrier {

template <typename T>
class Override {
public:
    Override(T& variable, T value) : variable_(variable), saved_(std::exchange(variable, std::move(value))) {}
    Override(const Override&) = delete;
    Override& operator=(const Override&) = delete;
    ~Override() { variable_ = std::move(saved_); }

private:
    T& variable_;
    T saved_;
};

} // namespace farrier
