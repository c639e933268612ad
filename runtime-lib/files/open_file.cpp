// An open file, which is on disk or built in.
#include "runtime-lib/files/open_file.h"

#include "runtime-lib/files/changes.h"
#include "runtime-lib/files/disk.h"
#include "runtime-lib/files/route.h"

#include <algorithm>

namespace farrier::rt::files {
namespace {

Result<OpenFile> openOnDisk(const std::string& path, platform::OpenMode mode, unsigned permissions) {
    auto file = platform::File::open(path, mode, permissions);
    return {{file.error}, OpenFile(std::move(file.value))};
}

} // namespace

Result<OpenFile> OpenFile::open(std::string_view path, platform::OpenMode mode, unsigned permissions) {
    const Route route = routeOf(path);
    const Location found = locate(route);
    if (!mode.write && !mode.create && !mode.truncate) {
        if (found.isBuiltInFolder) {
            return {{EISDIR}};
        }
        return found.file != nullptr ? platform::success(OpenFile(found.file->second))
                                     : openOnDisk(found.diskPath, mode, permissions);
    }
    if (route.prefersBuiltIn && (found.isBuiltInFolder || (found.file != nullptr && mode.exclusive))) {
        return {{found.isBuiltInFolder ? EISDIR : EEXIST}};
    }
    const auto target = prepareToWrite(route);
    FARRIER_PASS_FAILURE(target);
    const bool isElsewhere = found.file != nullptr || (!route.lastResort.empty() && found.diskPath == route.lastResort);
    if (isElsewhere && !mode.exclusive && !isOnDisk(target.value)) {
        FARRIER_PASS_FAILURE(mode.truncate ? Status{} : copy(path, target.value));
        mode.create = true;
    }
    auto file = openOnDisk(target.value, mode, permissions);
    if (file) {
        finishWriting(route);
    }
    return file;
}

Result<size_t> OpenFile::read(std::span<char> into) {
    if (!builtIn_) {
        return onDisk_.read(into);
    }
    size_t count = builtIn_->copy(into.data(), into.size(), std::min<int64_t>(position_, std::ssize(*builtIn_)));
    position_ += static_cast<int64_t>(count);
    return platform::success(size_t{count});
}

Result<int64_t> OpenFile::seek(int64_t offset, platform::SeekFrom from) {
    using platform::SeekFrom;
    if (!builtIn_) {
        return onDisk_.seek(offset, from);
    }
    const int64_t origin =
        from == SeekFrom::Start ? 0 : (from == SeekFrom::Current ? position_ : std::ssize(*builtIn_));
    if (offset < -origin || offset > INT64_MAX - origin) {
        return {{EINVAL}};
    }
    position_ = origin + offset;
    return platform::success(int64_t{position_});
}

Status OpenFile::copyTo(const platform::File& target) {
    std::string block(size_t{1} << 16U, '\0');
    while (true) {
        const auto count = read(block);
        if (!count || count.value == 0) {
            return {count.error};
        }
        FARRIER_PASS_FAILURE(target.write({block.data(), count.value}));
    }
}

} // namespace farrier::rt::files
