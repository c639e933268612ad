// The driver of files, of the standard streams and of the ends of a pipe.
#pragma once

#include "runtime-lib/cloverfield/io/driver.h"
#include "runtime-lib/files/open_file.h"

namespace farrier::rt::cloverfield::commands {

class FileDriver final : public Driver {
public:
    static constexpr std::string_view kindName = "file";

    explicit FileDriver(files::OpenFile file) : file_(std::move(file)) {}

    bool isStandardOutput() const { return file_.onDisk().isStandardOutput(); }

    std::string_view kind() const override { return kindName; }
    platform::Result<size_t> read(std::span<char> into) override;
    platform::Result<size_t> write(std::string_view bytes) override;
    platform::Status close(Closing closing) override;
    bool hasPosition() const override { return true; }
    platform::Result<int64_t> seek(int64_t offset, platform::SeekFrom from) override;
    platform::Status truncate(int64_t size) override;
    size_t readSize(size_t bufferSize) const override;
    int descriptor(Direction /*direction*/) const override { return file_.onDisk().descriptor(); }

private:
    files::OpenFile file_;
};

} // namespace farrier::rt::cloverfield::commands
