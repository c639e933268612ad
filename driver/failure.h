// What stops the compiler, other than a fault in the script's text.
#pragma once

#include <exception>
#include <string>
#include <string_view>

namespace farrier::driver {

inline constexpr int successStatus = 0;
/// A fault in the program or its files.
inline constexpr int faultStatus = 1;
/// A wrong command line.
inline constexpr int usageStatus = 2;

struct Failure : std::exception {
    Failure(int status, std::string message) : status(status), message(std::move(message)) {}
    const char* what() const noexcept override { return message.c_str(); }

    int status;
    std::string message;
};

/// In quotes and on one line, but never shortened.
std::string quotePath(std::string_view path);

/// The failure "cannot `action` '`path`': " and the text of `error`, an `errno` value.
Failure fileFailure(std::string_view action, std::string_view path, int error);

/// Writes the failure to standard error and gives its status.
int report(const Failure& failure);

bool errorsAreColoured();

} // namespace farrier::driver
