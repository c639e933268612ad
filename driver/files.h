// Reading and writing whole files. What cannot be done throws a `Failure` that names the path and the cause.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace farrier::driver {

/// The most that is read from one file.
inline constexpr size_t maxFileBytes = size_t{1} << 30;

/// "-" is standard input.
std::string readWhole(const std::string& path, size_t limit = maxFileBytes);

enum class FileMode : unsigned { Data = 0666, Executable = 0777, PrivateData = 0600, PrivateExecutable = 0700 };

/// Afterwards `path` holds either all of `bytes` or what it held before. "-" is standard output.
void writeWhole(const std::string& path, std::string_view bytes, FileMode mode = FileMode::Data);

/// Gives `errno`, or 0.
int writeToDescriptor(int descriptor, std::string_view bytes);

/// Whether two paths lead to one regular file, or would once it is made.
bool isSameFile(const std::string& first, const std::string& second);

std::string compilerPath();

/// A folder that only this user can enter, removed with its contents.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    std::string file(std::string_view name) const { return path_ + '/' + std::string(name); }

private:
    std::string path_;
};

} // namespace farrier::driver
