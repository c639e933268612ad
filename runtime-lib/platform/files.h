// Open files. Paths are UTF-8, and no line end is ever converted.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace farrier::rt::platform {

struct OpenMode {
    bool read = false;
    bool write = false;
    bool create = false;
    bool truncate = false;
    bool append = false;
    /// With `create`: fail if the file exists.
    bool exclusive = false;
    /// Do not wait for the other end of a named pipe, or for a device.
    bool atOnce = false;
    /// A terminal does not become the one that controls the process.
    bool withoutControl = false;
};

enum class SeekFrom : uint8_t { Start, Current, End };

/// Unbuffered, except that standard output goes through the buffer of output.h.
class File {
public:
    File() = default;
    File(File&& other) noexcept { *this = std::move(other); }
    File& operator=(File&& other) noexcept {
        std::swap(descriptor_, other.descriptor_);
        std::swap(isStandard_, other.isStandard_);
        return *this;
    }
    ~File() { static_cast<void>(close()); }

    static Result<File> open(const std::string& path, OpenMode mode, unsigned permissions = 0666);
    /// Takes over an open descriptor.
    static File adopt(int descriptor) { return File(descriptor, /*isStandard=*/false); }
    /// Reading it flushes standard output, so that a prompt is seen.
    static File standardInput() { return File(0, /*isStandard=*/true); }
    static File standardOutput() { return File(1, /*isStandard=*/true); }
    static File standardError() { return File(2, /*isStandard=*/true); }

    bool isOpen() const { return descriptor_ != closed; }
    bool isStandardOutput() const { return isStandard_ && descriptor_ == 1; }
    bool isTerminal() const;
    /// Negative if it is not open, or is a standard stream that the process lacks.
    int descriptor() const;

    /// Gives how many bytes were read, which is 0 only at the end.
    Result<size_t> read(std::span<char> into) const;
    Result<std::string> readToEnd() const;
    /// Writes all of `bytes`.
    Status write(std::string_view bytes) const;
    /// These two never wait, and fail with EAGAIN if they can move no byte. They give how many they moved.
    Result<size_t> readNow(std::span<char> into) const;
    Result<size_t> writeNow(std::string_view bytes) const;
    /// Gives the new position.
    Result<int64_t> seek(int64_t offset, SeekFrom from) const;
    Status truncate(int64_t size) const;
    /// Leaves a standard stream open.
    Status close();
    /// Closes a standard stream too, so that the process at its other end sees that.
    Status closeForGood();
    /// Makes `writeError` write here for as long as this is open. Standard error must have been closed.
    void becomeStandardError() const;

private:
    static constexpr int closed = -1;

    File(int descriptor, bool isStandard) : descriptor_(descriptor), isStandard_(isStandard) {}
    /// The target's `open`.
    static int openDescriptor(const std::string& path, int flags, unsigned permissions);

    /// For a standard stream, its usual number. A file may get that number once the stream is closed.
    int descriptor_ = closed;
    bool isStandard_ = false;
};

Result<std::string> readFile(const std::string& path);
Status writeFile(const std::string& path, std::string_view bytes);

} // namespace farrier::rt::platform
