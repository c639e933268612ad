// Failures of the operating system, named and worded alike on every target.
#pragma once

#include <cerrno>
#include <string_view>

namespace farrier::rt::platform {

/// An `errno` value, or success.
struct [[nodiscard]] Status {
    int error = 0;

    explicit operator bool() const { return error == 0; }
    /// Such as "ENOENT".
    std::string_view name() const;
    /// Such as "no such file or directory".
    std::string_view message() const;

    /// The outcome of a C call that gives a negative result on failure.
    static Status of(long long result) { return {result < 0 ? errno : 0}; }
};

/// `value` counts only on success.
template <typename T>
struct [[nodiscard]] Result : Status {
    T value{};
};

template <typename T>
Result<T> success(T value) {
    return {{}, static_cast<T&&>(value)};
}

} // namespace farrier::rt::platform

/// Returns the failure of `expression`, if it fails, from a function that gives a `Status` or a `Result`.
#define FARRIER_PASS_FAILURE(expression)                                                                               \
    if (const ::farrier::rt::platform::Status passed{(expression).error}; !passed)                                     \
        return {                                                                                                       \
            passed                                                                                                     \
        }
