// An entry is the object followed by a digest of it and of the entry's name, so a damaged one is never linked.
#include "driver/object_cache.h"

#include "driver/cache_folder.h"
#include "driver/failure.h"
#include "driver/files.h"

namespace farrier::driver {
namespace {

std::string sealOf(std::string_view path, std::string_view object) {
    Digest digest;
    digest.add(path.substr(path.rfind('/')), object);
    return digest.hexadecimal();
}

} // namespace

std::optional<std::string> FolderOfObjects::find(std::string_view input) {
    const std::string path = pathOf(input);
    if (path.empty() || !markUsed(path)) {
        return std::nullopt;
    }
    try {
        std::string object = readWhole(path);
        const size_t size = object.size() - std::min(object.size(), Digest::hexadecimalLength);
        const std::string seal = object.substr(size);
        object.resize(size);
        return seal == sealOf(path, object) ? std::optional(std::move(object)) : std::nullopt;
    } catch (const Failure&) {
        return std::nullopt;
    }
}

void FolderOfObjects::store(std::string_view input, std::string_view object) {
    const std::string path = pathOf(input);
    if (path.empty()) {
        return;
    }
    if (!std::exchange(hasEvicted_, true)) {
        evictOldEntries(*folder_);
    }
    try {
        writeWhole(path, concat(object, sealOf(path, object)), FileMode::PrivateData);
    } catch (const Failure&) {
        // The next build makes it again.
    }
}

std::string FolderOfObjects::pathOf(std::string_view input) {
    if (!folder_) {
        folder_ = findCacheFolder();
    }
    Digest digest;
    digest.addToolchain(request_);
    digest.add(input);
    return folder_->empty() ? "" : concat(*folder_, '/', digest.hexadecimal(), ".o");
}

} // namespace farrier::driver
