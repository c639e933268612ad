// Reading a script, its imports and its included files.
#include "driver/inputs.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/languages.h"
#include "driver/output.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace farrier::driver {
namespace {

namespace fs = std::filesystem;

/// Sorted, so that the executable does not depend on the order in which a folder is listed.
std::set<std::string> findIncludedFiles(const Invocation& invocation) {
    // A build into an included folder must not swallow what the build before it wrote.
    const std::vector<std::string> outputs = writtenPaths(invocation);
    std::set<std::string> paths;
    for (const std::string& include : invocation.includes) {
        if (!fs::is_directory(include)) {
            paths.insert(fs::path(include).lexically_normal());
            continue;
        }
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(include)) {
            const auto isEntry = [&](const std::string& output) { return isSameFile(output, entry.path()); };
            if (entry.is_regular_file() && std::none_of(outputs.begin(), outputs.end(), isEntry)) {
                paths.insert(entry.path().lexically_normal());
            }
        }
    }
    return paths;
}

std::vector<IncludedFile> readIncludedFiles(const Invocation& invocation) {
    try {
        std::vector<IncludedFile> files;
        size_t total = 0;
        for (const std::string& path : findIncludedFiles(invocation)) {
            files.push_back({path, readWhole(path)});
            total += files.back().bytes.size();
            if (total > maxFileBytes) {
                throw Failure(faultStatus, concat("the included files pass the limit of ", maxFileBytes >> 20,
                                                  " MiB at ", quotePath(path)));
            }
        }
        return files;
    } catch (const fs::filesystem_error& error) {
        throw fileFailure("include", error.path1().empty() ? invocation.includes.back() : error.path1().string(),
                          error.code().value());
    }
}

} // namespace

std::vector<std::string> Inputs::files() const {
    std::vector<std::string> paths;
    std::set<std::string> seen{std::string(standardStream)};
    const auto add = [&](const std::string& file) {
        if (seen.insert(file).second) {
            paths.push_back(file);
        }
    };
    add(path);
    for (const auto& [importPath, importBytes] : imports) {
        if (importBytes) {
            add(importPath);
        }
    }
    for (const IncludedFile& file : lowering.includedFiles) {
        add(file.path);
    }
    return paths;
}

Inputs readInputs(const Invocation& invocation, const std::string& path) {
    const Language* language = invocation.language != nullptr ? invocation.language : languageOfSuffix(path);
    if (language == nullptr && path == standardStream) {
        throw Failure(usageStatus, "standard input has no suffix; name its language with --lang");
    }
    std::string bytes = readWhole(path, maxSourceBytes);
    if (language == nullptr) {
        throw Failure(usageStatus, concat("unknown suffix of ", quotePath(path), "; use ", listOfSuffixes(),
                                          ", or name the language with --lang"));
    }
    return {.path = path,
            .bytes = std::move(bytes),
            .language = language,
            .lowering = {.includedFiles = readIncludedFiles(invocation),
                         .exitSetsStatus = invocation.exitSetsStatus,
                         .debugBlocks = invocation.debugBlocks,
                         .evaluateAll = invocation.evaluateAll}};
}

std::optional<std::string> readImport(const std::string& path) {
    std::error_code error;
    if (path == standardStream || path.find('\0') != std::string::npos || !fs::is_regular_file(path, error)) {
        return std::nullopt;
    }
    try {
        return readWhole(path);
    } catch (const Failure&) {
        return std::nullopt;
    }
}

} // namespace farrier::driver
