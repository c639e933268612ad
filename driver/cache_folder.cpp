#include "driver/cache_folder.h"

#include "driver/files.h"
#include "driver/targets.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Path.h>
#include <llvm/TargetParser/Host.h>

#include <algorithm>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace farrier::driver {
namespace {

namespace fs = std::filesystem;

constexpr uintmax_t maxCacheBytes = uintmax_t{256} << 20;

/// By the XDG specification, a setting that is empty or relative counts as none.
fs::path folderOfCaches() {
    if (const char* setting = std::getenv("XDG_CACHE_HOME"); setting != nullptr && *setting == '/') {
        return setting;
    }
    llvm::SmallString<128> home;
    return llvm::sys::path::home_directory(home) ? fs::path(home.c_str()) / ".cache" : fs::path();
}

} // namespace

void Digest::addToolchain(const Request& request) {
    const Pack pack = packOf(*request.target);
    // These are too large to read on every run.
    for (const std::string& path : {compilerPath(), pack.runtime(), pack.fastPaths()}) {
        struct stat status{};
        stat(path.c_str(), &status);
        add(status.st_ino, status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
    }
    add(request.target->triple, request.optimisationLevel, request.debugInfo);
    add(request.cpu == "native" ? llvm::sys::getHostCPUName().str() : request.cpu);
    if (request.cpu == "native") {
        // Machines that share a home folder and a model of CPU may still differ in what is switched on.
        for (const auto& [feature, isPresent] : llvm::sys::getHostCPUFeatures()) {
            add(feature.str(), isPresent);
        }
    }
}

std::string Digest::hexadecimal() {
    return llvm::toHex(hasher_.final<hexadecimalLength / 2>(), /*LowerCase=*/true);
}

void Digest::addPart(const std::string& part) {
    hasher_.update(concat(part.size(), ':'));
    hasher_.update(part);
}

std::string findCacheFolder() {
    const fs::path caches = folderOfCaches();
    if (!caches.is_absolute()) {
        return {};
    }
    std::error_code ignored;
    fs::create_directories(caches, ignored);
    const std::string folder = caches / "farrier";
    mkdir(folder.c_str(), S_IRWXU);
    struct stat status{};
    const bool isPrivate = stat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
                           status.st_uid == geteuid() && (status.st_mode & (S_IRWXG | S_IRWXO)) == 0;
    return isPrivate ? folder : "";
}

bool markUsed(const std::string& path) {
    return utimensat(AT_FDCWD, path.c_str(), nullptr, 0) == 0;
}

void evictOldEntries(const std::string& folder) {
    std::error_code error;
    std::vector<std::pair<fs::file_time_type, fs::path>> entries;
    for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator(); entry.increment(error)) {
        entries.emplace_back(entry->last_write_time(error), entry->path());
    }
    std::sort(entries.rbegin(), entries.rend());
    uintmax_t total = 0;
    for (const auto& [lastUse, path] : entries) {
        const uintmax_t size = fs::file_size(path, error);
        total += error ? 0 : size;
        if (total > maxCacheBytes) {
            fs::remove(path, error);
        }
    }
}

} // namespace farrier::driver
