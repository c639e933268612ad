// Naming, finding and evicting the entries of the cache.
#include "driver/run_cache.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/targets.h"
#include "frontend/source/concat.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/BLAKE3.h>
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

class Digest {
public:
    template <typename... Parts>
    void add(const Parts&... parts) {
        (addPart(concat(parts)), ...);
    }

    /// For the compiler's own files, which are too large to read on every run.
    void addIdentityOf(const std::string& path) {
        struct stat status{};
        stat(path.c_str(), &status);
        add(status.st_ino, status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
    }

    std::string hexadecimal() { return llvm::toHex(hasher_.final<20>(), /*LowerCase=*/true); }

private:
    void addPart(const std::string& part) {
        hasher_.update(concat(part.size(), ':'));
        hasher_.update(part);
    }

    llvm::BLAKE3 hasher_;
};

std::string keyOf(const Invocation& invocation, const Inputs& inputs) {
    Digest digest;
    const Pack pack = packOf(*invocation.target);
    for (const std::string& path : {compilerPath(), pack.runtime(), pack.fastPaths()}) {
        digest.addIdentityOf(path);
    }
    digest.add(invocation.cpu == "native" ? llvm::sys::getHostCPUName().str() : invocation.cpu,
               invocation.optimisationLevel, invocation.debugInfo, invocation.warningsAreErrors,
               invocation.exitSetsStatus, invocation.debugBlocks, invocation.evaluateAll);
    digest.add(inputs.language->name, inputs.path, inputs.bytes);
    for (const IncludedFile& file : inputs.lowering.includedFiles) {
        digest.add(file.path, file.bytes);
    }
    return digest.hexadecimal();
}

/// What is in the folder gets run, so one that somebody else could write to is of no use.
std::string findPrivateFolder() {
    llvm::SmallString<128> caches;
    if (!llvm::sys::path::cache_directory(caches) || !llvm::sys::path::is_absolute(caches)) {
        return {};
    }
    std::error_code ignored;
    fs::create_directories(caches.c_str(), ignored);
    const std::string folder = concat(caches.str(), "/farrier");
    mkdir(folder.c_str(), S_IRWXU);
    struct stat status{};
    const bool isPrivate = stat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
                           status.st_uid == geteuid() && (status.st_mode & (S_IRWXG | S_IRWXO)) == 0;
    return isPrivate ? folder : "";
}

/// Puts off the file's eviction. False if it is not there.
bool markUsed(const std::string& path) {
    return utimensat(AT_FDCWD, path.c_str(), nullptr, 0) == 0;
}

} // namespace

RunCache::RunCache(const Invocation& invocation, const Inputs& inputs)
    : folder_(findPrivateFolder()), key_(keyOf(invocation, inputs)) {}

std::optional<std::string> RunCache::find() const {
    const std::optional<std::string> list = folder_.empty() ? std::nullopt : readImport(importsPath());
    if (!list) {
        return std::nullopt;
    }
    Imports imports;
    for (llvm::StringRef rest = *list; !rest.empty(); rest = rest.split('\0').second) {
        const std::string path = rest.split('\0').first.str();
        imports[path] = readImport(path);
    }
    const std::string executable = executablePath(imports);
    return markUsed(importsPath()) && markUsed(executable) ? std::optional(executable) : std::nullopt;
}

std::optional<std::string> RunCache::store(const Imports& imports, std::string_view executable) const {
    if (folder_.empty()) {
        return std::nullopt;
    }
    evictOldEntries();
    std::string list;
    for (const auto& [path, bytes] : imports) {
        appendAll(list, path, '\0');
    }
    try {
        const std::string path = executablePath(imports);
        writeWhole(path, executable, FileMode::PrivateExecutable);
        writeWhole(importsPath(), list, FileMode::PrivateData);
        return path;
    } catch (const Failure&) {
        return std::nullopt;
    }
}

std::string RunCache::importsPath() const {
    return concat(folder_, '/', key_, ".imports");
}

std::string RunCache::executablePath(const Imports& imports) const {
    Digest digest;
    digest.add(key_);
    for (const auto& [path, bytes] : imports) {
        digest.add(path, bytes.has_value(), bytes.value_or(""));
    }
    return concat(folder_, '/', digest.hexadecimal());
}

void RunCache::evictOldEntries() const {
    std::error_code error;
    std::vector<std::pair<fs::file_time_type, fs::path>> entries;
    for (fs::directory_iterator entry(folder_, error); entry != fs::directory_iterator(); entry.increment(error)) {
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
