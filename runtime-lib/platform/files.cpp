// Open files, on the descriptor calls that every target's C library has.
#include "runtime-lib/platform/files.h"

#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/output_failures.h"
#include "runtime-lib/platform/system_path.h"

#include <algorithm>
#include <cstdio>
#include <fcntl.h>

namespace farrier::rt::platform {
namespace {

int deviceFlags([[maybe_unused]] OpenMode mode) {
#ifdef __linux__
    return (mode.atOnce ? O_NONBLOCK : 0) | (mode.withoutControl ? O_NOCTTY : 0);
#else
    return 0;
#endif
}

int openFlags(OpenMode mode) {
    const int access = !mode.write ? O_RDONLY : mode.read ? O_RDWR : O_WRONLY;
    return access | (mode.create ? O_CREAT : 0) | (mode.truncate ? O_TRUNC : 0) | (mode.append ? O_APPEND : 0) |
           (mode.exclusive ? O_EXCL : 0) | deviceFlags(mode);
}

} // namespace

Result<File> File::open(const std::string& path, OpenMode mode, unsigned permissions) {
    FARRIER_PASS_FAILURE(checkPath(path));
    // Targets disagree on whether a folder can be opened, and on why not.
    if (const auto info = fileInfo(path); info && info.value.kind == FileKind::Directory) {
        return {{EISDIR}};
    }
    const int descriptor = openDescriptor(path, openFlags(mode), permissions);
    return {Status::of(descriptor), File(descriptor, /*isStandard=*/false)};
}

int File::descriptor() const {
    return isStandard_ ? standardDescriptors[descriptor_] : descriptor_;
}

bool File::isTerminal() const {
    return isatty(descriptor()) != 0;
}

Result<size_t> File::read(std::span<char> into) const {
    if (isStandard_) {
        flushOutput();
    }
    return descriptor() == noDescriptor ? success<size_t>(0) : readSome(descriptor_, into);
}

Result<std::string> File::readToEnd() const {
    constexpr size_t firstSize = 4096;
    std::string bytes;
    size_t filled = 0;
    while (true) {
        if (filled == bytes.size()) {
            bytes.resize(std::max(firstSize, 2 * filled));
        }
        const auto count = read(std::span(bytes).subspan(filled));
        if (!count || count.value == 0) {
            bytes.resize(filled);
            return {{count.error}, std::move(bytes)};
        }
        filled += count.value;
    }
}

Status File::write(std::string_view bytes) const {
    if (isStandardOutput()) {
        writeOutput(bytes);
        return takeOutputFailure();
    }
    if (isStandard_) {
        flushOutput();
    }
    return writeAll(descriptor(), bytes);
}

Result<size_t> File::readNow(std::span<char> into) const {
    return descriptor() == noDescriptor || canReadNow(descriptor()) ? read(into) : Result<size_t>{{EAGAIN}};
}

Result<size_t> File::writeNow(std::string_view bytes) const {
    if (isStandard_) {
        flushOutput();
    }
    return descriptor() == noDescriptor ? success(bytes.size()) : writeWithoutWaiting(descriptor(), bytes);
}

Result<int64_t> File::seek(int64_t offset, SeekFrom from) const {
    if (isStandardOutput()) {
        flushOutput();
    }
    const int whence = from == SeekFrom::Start ? SEEK_SET : from == SeekFrom::Current ? SEEK_CUR : SEEK_END;
    const int64_t position = lseek(descriptor(), offset, whence);
    return {Status::of(position), position};
}

Status File::truncate(int64_t size) const {
    return Status::of(ftruncate(descriptor(), size));
}

Status File::close() {
    const int descriptor = std::exchange(descriptor_, closed);
    if (std::exchange(isStandard_, false) || descriptor == closed) {
        return {};
    }
    if (standardDescriptors[STDERR_FILENO] == descriptor) {
        standardDescriptors[STDERR_FILENO] = noDescriptor;
    }
    announceClosing(descriptor);
    return Status::of(::close(descriptor));
}

Status File::closeForGood() {
    if (isStandard_ && descriptor() != noDescriptor) {
        flushOutput();
        announceClosing(descriptor());
        ::close(std::exchange(standardDescriptors[descriptor_], noDescriptor));
        plugFreeDescriptor();
    }
    return close();
}

void File::becomeStandardError() const {
    standardDescriptors[STDERR_FILENO] = descriptor_;
}

Result<std::string> readFile(const std::string& path) {
    const auto file = File::open(path, {.read = true});
    return file ? file.value.readToEnd() : Result<std::string>{{file.error}};
}

Status writeFile(const std::string& path, std::string_view bytes) {
    auto file = File::open(path, {.write = true, .create = true, .truncate = true});
    const Status status = file ? file.value.write(bytes) : Status{file.error};
    return status ? file.value.close() : status;
}

} // namespace farrier::rt::platform
