// Reading a script, its imports and its included files.
#include "driver/inputs.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/languages.h"
#include "driver/output.h"
#include "driver/targets.h"
#include "driver/tcl_library.h"
#include "driver/trial_run.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

#include <algorithm>
#include <filesystem>

namespace farrier::driver {
namespace {

namespace fs = std::filesystem;

/// Sorted, so that the executable does not depend on the order in which a folder is listed.
std::set<std::string> findIncludedFiles(const Request& request, std::vector<std::string>& folders) {
    // A build into an included folder must not swallow what the build before it wrote.
    const std::vector<std::string> outputs = writtenPaths(request);
    std::set<std::string> paths;
    for (const std::string& include : request.includes) {
        if (!fs::is_directory(include)) {
            paths.insert(fs::path(include).lexically_normal());
            continue;
        }
        folders.push_back(include);
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(include)) {
            if (entry.is_directory()) {
                folders.push_back(entry.path());
            }
            const auto isEntry = [&](const std::string& output) { return isSameFile(output, entry.path()); };
            if (entry.is_regular_file() && std::none_of(outputs.begin(), outputs.end(), isEntry)) {
                paths.insert(entry.path().lexically_normal());
            }
        }
    }
    return paths;
}

std::vector<IncludedFile> readIncludedFiles(const Request& request, std::vector<std::string>& folders) {
    try {
        std::vector<IncludedFile> files;
        size_t total = 0;
        for (const std::string& path : findIncludedFiles(request, folders)) {
            files.push_back({path, readWhole(path)});
            total += files.back().bytes.size();
            if (total > maxFileBytes) {
                throw Failure(faultStatus, concat("the included files pass the limit of ", maxFileBytes >> 20,
                                                  " MiB at ", quotePath(path)));
            }
        }
        return files;
    } catch (const fs::filesystem_error& error) {
        throw fileFailure("include", error.path1().empty() ? request.includes.back() : error.path1().string(),
                          error.code().value());
    }
}

std::string environmentSetting(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? value : "";
}

void addSearchFolders(const Request& request, LoweringOptions& options) {
    for (const std::string& folder : request.packageFolders) {
        if (std::error_code error; !fs::is_directory(folder, error)) {
            throw fileFailure("search", folder, error ? error.value() : ENOTDIR);
        }
    }
    options.packageFolders = options.moduleFolders = request.packageFolders;
    const auto listed = cloverfield::splitList(environmentSetting("TCLLIBPATH"));
    std::ranges::copy(listed.value_or(std::vector<std::string>{}), std::back_inserter(options.packageFolders));
    for (const std::string& variable : cloverfield::moduleFolderVariables()) {
        std::ranges::copy(cloverfield::splitModuleVariable(environmentSetting(variable), ':'),
                          std::back_inserter(options.moduleFolders));
    }
}

/// Whether the folder could be read.
bool addNamesIn(const std::string& path, std::set<std::string>& names) {
    std::error_code error;
    for (fs::directory_iterator entry(path, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        std::error_code ignored;
        names.insert(entry->path().filename().string() + (entry->is_directory(ignored) ? "/" : ""));
    }
    return !error;
}

std::optional<std::string> listFolder(const std::string& path) {
    std::set<std::string> names;
    const std::string copy = preferringTclLibrary(path);
    const bool hasCopy = copy != path && addNamesIn(copy, names);
    if (!addNamesIn(path, names) && !hasCopy) {
        return std::nullopt;
    }
    std::string listing;
    for (const std::string& name : names) {
        appendAll(listing, name, '\0');
    }
    return listing;
}

} // namespace

std::set<std::string> Inputs::folders() const {
    std::set<std::string> found;
    std::ranges::transform(includedFolders, std::inserter(found, found.end()), foldDots);
    for (const auto& [importPath, importBytes] : imports) {
        if (importBytes && !importPath.ends_with('/')) {
            continue;
        }
        // What is missing would first show in the nearest folder that is there.
        fs::path folder = foldDots(importPath);
        for (std::error_code error; folder.has_relative_path() && !fs::is_directory(folder, error);) {
            folder = folder.parent_path();
        }
        found.insert(foldDots(folder.string()));
    }
    return found;
}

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
        if (importBytes && !importPath.ends_with('/')) {
            add(preferringTclLibrary(importPath));
        }
    }
    for (const IncludedFile& file : lowering.includedFiles) {
        add(file.path);
    }
    return paths;
}

Inputs readInputs(const Request& request, const std::string& path) {
    const Language* language = request.language != nullptr ? request.language : languageOfSuffix(path);
    if (language == nullptr && path == standardStream) {
        throw Failure(usageStatus, "standard input has no suffix; name its language with --lang");
    }
    std::string bytes = readWhole(path, maxSourceBytes);
    language = language != nullptr ? language : languageOfFirstLines(decodeSavedText(bytes));
    if (language == nullptr) {
        throw Failure(usageStatus, concat("unknown suffix of ", quotePath(path), "; use ", listOfSuffixes(),
                                          ", or name the language with --lang"));
    }
    Inputs inputs{.path = path,
                  .bytes = std::move(bytes),
                  .language = language,
                  .lowering = {.isForWindows = request.target->system == "windows",
                               .staysInPlace = request.action == Action::Run && path != standardStream,
                               .exitSetsStatus = request.exitSetsStatus,
                               .debugBlocks = request.debugBlocks,
                               .evaluateAll = request.evaluateAll}};
    inputs.lowering.includedFiles = readIncludedFiles(request, inputs.includedFolders);
    inputs.lowering.runTrial = request.action != Action::Check ? runTrial : nullptr;
    addSearchFolders(request, inputs.lowering);
    return inputs;
}

std::optional<std::string> readImport(const std::string& path) {
    if (path == standardStream || path.find('\0') != std::string::npos) {
        return std::nullopt;
    }
    if (path.ends_with('/')) {
        return listFolder(path);
    }
    const std::string file = preferringTclLibrary(path);
    if (std::error_code error; !fs::is_regular_file(file, error)) {
        return std::nullopt;
    }
    try {
        return readWhole(file);
    } catch (const Failure&) {
        return std::nullopt;
    }
}

} // namespace farrier::driver
