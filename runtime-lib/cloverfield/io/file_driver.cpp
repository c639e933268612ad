// The driver of files, of the standard streams and of the ends of a pipe.
#include "runtime-lib/cloverfield/io/file_driver.h"

#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/platform/output_failures.h"

namespace farrier::rt::cloverfield::commands {

platform::Result<size_t> FileDriver::read(std::span<char> into) {
    // A built-in file is not open on disk, and never waits.
    return channel().isBlocking() || !file_.onDisk().isOpen() ? file_.read(into) : file_.onDisk().readNow(into);
}

platform::Result<size_t> FileDriver::write(std::string_view bytes) {
    if (!channel().isBlocking()) {
        return file_.onDisk().writeNow(bytes);
    }
    FARRIER_PASS_FAILURE(file_.onDisk().write(bytes));
    return {isStandardOutput() ? platform::tryFlushOutput() : platform::Status{}, bytes.size()};
}

platform::Status FileDriver::close(Closing closing) {
    // The platform layer still needs the standard streams once the program has ended.
    return closing == Closing::AtExit ? file_.onDisk().close() : file_.onDisk().closeForGood();
}

platform::Result<int64_t> FileDriver::seek(int64_t offset, platform::SeekFrom from) {
    return file_.seek(offset, from);
}

platform::Status FileDriver::truncate(int64_t size) {
    return file_.onDisk().truncate(size);
}

/// A script that has not asked for a small buffer cannot tell that more is read.
size_t FileDriver::readSize(size_t bufferSize) const {
    return bufferSize < ChannelSettings::usualBufferSize ? bufferSize : std::max(bufferSize, size_t{16} * 1024);
}

} // namespace farrier::rt::cloverfield::commands
