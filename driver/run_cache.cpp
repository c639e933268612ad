// Naming and finding the executables in the cache.
#include "driver/run_cache.h"

#include "driver/cache_folder.h"
#include "driver/failure.h"
#include "driver/files.h"

#include <llvm/ADT/StringRef.h>

namespace farrier::driver {
namespace {

std::string keyOf(const Request& request, const Inputs& inputs) {
    Digest digest;
    digest.addToolchain(request);
    for (const std::optional<check::Treatment> treatment : request.warnings.named) {
        digest.add(treatment.has_value(), static_cast<size_t>(treatment.value_or(check::Treatment::Usual)));
    }
    digest.add(request.warnings.refusesWarnings, request.exitSetsStatus, request.debugBlocks, request.evaluateAll);
    digest.add(inputs.language->name, inputs.path, inputs.bytes);
    for (const auto* folders : {&inputs.lowering.packageFolders, &inputs.lowering.moduleFolders}) {
        digest.add(folders->size());
        for (const std::string& folder : *folders) {
            digest.add(folder);
        }
    }
    for (const IncludedFile& file : inputs.lowering.includedFiles) {
        digest.add(file.path, file.bytes);
    }
    return digest.hexadecimal();
}

} // namespace

RunCache::RunCache(const Request& request, const Inputs& inputs)
    : folder_(findCacheFolder()), key_(keyOf(request, inputs)) {}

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
    evictOldEntries(folder_);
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

} // namespace farrier::driver
