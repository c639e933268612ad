// An open file, which is on disk or built in.
#pragma once

#include "runtime-lib/platform/files.h"

#include <optional>

namespace farrier::rt::files {

/// Its methods are those of `platform::File`.
class OpenFile {
public:
    OpenFile() = default;
    explicit OpenFile(platform::File file) : onDisk_(std::move(file)) {}

    /// To change a built-in file is to change a copy on disk, which then takes its place.
    static platform::Result<OpenFile> open(std::string_view path, platform::OpenMode mode, unsigned permissions = 0666);

    platform::Result<size_t> read(std::span<char> into);
    platform::Result<int64_t> seek(int64_t offset, platform::SeekFrom from);
    /// Writes all that is left to read.
    platform::Status copyTo(const platform::File& target);

    /// For all that changes or closes the file. A built-in one has a file that is not open.
    platform::File& onDisk() { return onDisk_; }
    const platform::File& onDisk() const { return onDisk_; }

private:
    explicit OpenFile(std::string_view builtIn) : builtIn_(builtIn) {}

    platform::File onDisk_;
    std::optional<std::string_view> builtIn_;
    int64_t position_ = 0;
};

} // namespace farrier::rt::files
