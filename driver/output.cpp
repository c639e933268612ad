// Naming, checking and writing the output and the depfile.
#include "driver/output.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/languages.h"
#include "driver/targets.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

#include <algorithm>
#include <filesystem>
#include <unistd.h>

namespace farrier::driver {
namespace {

/// Nothing for a form that is text.
std::optional<std::string_view> binarySuffix(const Request& request) {
    switch (request.emit) {
    case Emit::LlvmBitcode: return ".bc";
    case Emit::Object: return ".o";
    case Emit::Executable: return request.target->executableSuffix;
    default: return std::nullopt;
    }
}

bool canMakeSpell(const std::string& path) {
    return path.find_first_of("\n\r\t;|=") == std::string::npos && !path.ends_with('\\');
}

std::string escapeForMake(const std::string& path) {
    if (!canMakeSpell(path)) {
        throw Failure(faultStatus, concat("cannot write a depfile: Make has no way to spell ", quotePath(path)));
    }
    std::string escaped;
    size_t backslashes = 0;
    for (const char character : path) {
        if (std::string_view(" #:*?[").find(character) != std::string_view::npos) {
            // Backslashes are themselves escapes only before such a character.
            escaped.append(backslashes + 1, '\\');
        } else if (character == '$') {
            escaped += '$';
        }
        escaped += character;
        backslashes = character == '\\' ? backslashes + 1 : 0;
    }
    return escaped;
}

std::string makeRule(const std::string& output, const std::vector<std::string>& inputs) {
    std::string rule = escapeForMake(output) + ':';
    for (const std::string& input : inputs) {
        appendAll(rule, ' ', escapeForMake(input));
    }
    return rule + '\n';
}

/// A folder's time tells when a file was added to it. That of one which the build writes to would always be new.
std::vector<std::string> foldersToWatch(const Request& request, const Inputs& inputs) {
    std::vector<std::string> folders;
    for (const std::string& folder : inputs.folders()) {
        const auto isWrittenThere = [&](const std::string& written) {
            std::error_code error;
            return std::filesystem::equivalent(folder, pathBeside(written, "."), error);
        };
        if (canMakeSpell(folder) && std::ranges::none_of(writtenPaths(request), isWrittenThere)) {
            folders.push_back(folder);
        }
    }
    return folders;
}

std::string makeDepfile(const Request& request, const Inputs& inputs) {
    // With -C, whoever reads it stands in another folder.
    const auto spell = [&](const std::string& path) {
        return request.folder ? std::filesystem::absolute(path).string() : path;
    };
    const auto spellAll = [&](std::vector<std::string> paths) {
        std::ranges::transform(paths, paths.begin(), spell);
        return paths;
    };
    const std::string output = spell(outputPath(request));
    std::vector<std::string> paths = spellAll(inputs.files());
    std::string rules = makeRule(output, paths);
    if (const std::vector<std::string> folders = spellAll(foldersToWatch(request, inputs)); !folders.empty()) {
        rules += makeRule(output, folders);
        paths.insert(paths.end(), folders.begin(), folders.end());
    }
    // With a rule of its own, a file that is removed makes Make build again instead of stopping.
    for (const std::string& path : paths) {
        if (path != spell(inputs.path)) {
            std::string target = escapeForMake(path);
            // In a target, a percent sign would make a pattern.
            for (size_t at = 0; (at = target.find('%', at)) != std::string::npos; at += 2) {
                target.insert(at, "\\");
            }
            appendAll(rules, target, target.ends_with('&') ? " :\n" : ":\n");
        }
    }
    return rules;
}

} // namespace

std::string outputPath(const Request& request) {
    const std::optional<std::string_view> suffix = binarySuffix(request);
    if (request.output || !suffix) {
        return request.output.value_or(std::string(standardStream));
    }
    const std::string& source = request.sources.front();
    if (source == standardStream) {
        return concat('a', suffix->empty() ? ".out" : *suffix);
    }
    const std::string name = concat(std::filesystem::path(source).stem().string(), *suffix);
    const bool isCommand = isSameFile(name, source) && languageOfFirstLines(readImport(source).value_or("")) != nullptr;
    return isCommand ? name + ".out" : name;
}

std::vector<std::string> writtenPaths(const Request& request) {
    std::vector<std::string> paths;
    if (request.action == Action::Build) {
        paths.push_back(outputPath(request));
    }
    if (request.depfile) {
        paths.push_back(*request.depfile);
    }
    return paths;
}

void checkOutputs(const Request& request, const std::vector<std::string>& inputs) {
    const std::string output = outputPath(request);
    if (output == standardStream && binarySuffix(request) && isatty(STDOUT_FILENO) != 0) {
        throw Failure(usageStatus, "the output is binary and standard output is a terminal; name a file with -o");
    }
    if (request.depfile && isSameFile(*request.depfile, output)) {
        throw Failure(usageStatus, concat(quotePath(output), " cannot be both the output and the depfile"));
    }
    for (const std::string& written : writtenPaths(request)) {
        if (written.empty()) {
            throw Failure(usageStatus, "the name of an output file is empty");
        }
        for (const std::string& input : inputs) {
            if (isSameFile(written, input)) {
                throw Failure(usageStatus, concat("writing ", quotePath(written), " would overwrite the source ",
                                                  quotePath(input), "; choose another name"));
            }
        }
    }
}

void writeOutputs(const Request& request, std::string_view bytes, const Inputs& inputs) {
    const std::string output = outputPath(request);
    // The output comes last, so that any failure leaves the earlier one as it was.
    if (request.depfile) {
        writeWhole(*request.depfile, makeDepfile(request, inputs));
    }
    writeWhole(output, bytes, request.emit == Emit::Executable ? FileMode::Executable : FileMode::Data);
}

std::string describeFiles(const SourceSet& sources, const std::string& mainScript) {
    std::map<std::string, std::string> rows;
    for (const auto& [path, file] : sources.programFiles()) {
        const std::string_view reason = path == foldDots(mainScript) ? "the main script"
                                        : file.reason.empty()        ? "loaded by the program"
                                                                     : std::string_view(file.reason);
        const std::string remark = concat(reason, file.bytes ? "" : " (only its compiled code)");
        // All the encodings of Tcl's library, or all its locales, take one line.
        const bool isOfWholeFolder =
            cloverfield::isInLibrary(path) && reason.starts_with(cloverfield::wholeFolderReason);
        rows.emplace(isOfWholeFolder ? path.substr(0, path.rfind('/') + 1) : path, remark);
    }
    size_t width = 0;
    for (const auto& [path, remark] : rows) {
        width = std::max(width, path.size());
    }
    std::string text;
    for (const auto& [path, remark] : rows) {
        appendAll(text, path, std::string(width + 2 - path.size(), ' '), remark, '\n');
    }
    return text;
}

} // namespace farrier::driver
