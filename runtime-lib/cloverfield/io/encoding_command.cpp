// `encoding`, and the search for an encoding by its name.
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/encoding_files.h"
#include "runtime-lib/files/file_system.h"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr std::string_view fileExtension = ".enc";

/// As in Tcl, they belong to the process and not to an interpreter.
struct EncodingFiles {
    std::vector<std::string> folders{syntax::libraryPath("encoding")};
    std::map<std::string, std::unique_ptr<FileEncoding>, std::less<>> loaded;
};

EncodingFiles& encodingFiles() {
    [[clang::no_destroy]] static EncodingFiles files;
    return files;
}

enum class Lookup : uint8_t { Whole, CharacterSet };

const Encoding* findEncoding(std::string_view name, Lookup lookup);

const Encoding* load(std::string_view name, std::string_view file, Lookup lookup) {
    const auto findSet = [](std::string_view set) { return findEncoding(set, Lookup::CharacterSet); };
    auto& loaded = encodingFiles().loaded;
    const auto entry = loaded.emplace(name, nullptr).first;
    entry->second = parseEncodingFile(entry->first, file, lookup == Lookup::Whole ? findSet : CharacterSetFinder());
    if (!entry->second) {
        loaded.erase(entry);
        fail({"invalid encoding file \"", name, "\""}, "TCL LOOKUP ENCODING", name);
        return nullptr;
    }
    return entry->second.get();
}

const Encoding* findEncoding(std::string_view name, Lookup lookup) {
    if (const auto found = std::ranges::find(builtInEncodings(), name, &Encoding::name);
        found != builtInEncodings().end()) {
        return *found;
    }
    const EncodingFiles& known = encodingFiles();
    if (const auto found = known.loaded.find(name); found != known.loaded.end()) {
        return found->second.get();
    }
    // A name often comes from outside, as in a header of HTTP, and must not lead to another folder.
    const bool isFileName = name.find_first_of("/\\:") == std::string_view::npos;
    for (const std::string& folder : isFileName ? known.folders : std::vector<std::string>()) {
        if (const auto file = files::readFile(concat(folder, '/', name, fileExtension))) {
            return load(name, file.value, lookup);
        }
    }
    fail({"unknown encoding \"", name, "\""}, "TCL LOOKUP ENCODING", name);
    return nullptr;
}

const Encoding* encodingBefore(Arguments arguments) {
    return arguments.size() == 2 ? toEncoding(arguments[0]) : systemEncoding;
}

Ref convertFrom(Arguments arguments) {
    FARRIER_NEED(encoding, encodingBefore(arguments));
    return decode(bytesOf(arguments.back())->view(), *encoding);
}

Ref convertTo(Arguments arguments) {
    FARRIER_NEED(encoding, encodingBefore(arguments));
    return valueOfBytes(encode(Text(arguments.back()), *encoding));
}

Ref dirs(Arguments arguments) {
    std::vector<std::string>& folders = encodingFiles().folders;
    if (arguments.empty()) {
        return listOfTexts(folders);
    }
    const Handle<List> list = toList(arguments[0]);
    if (!list) {
        return fail({"expected directory list but got \"", Text(arguments[0]), "\""}, "TCL OPERATION ENCODING BADPATH");
    }
    folders.clear();
    for (const Value folder : list->elements) {
        folders.push_back(stringOf(folder));
    }
    return arguments[0];
}

Ref encodingNames(Arguments /*arguments*/) {
    std::set<std::string> all;
    for (const Encoding* encoding : builtInEncodings()) {
        all.emplace(encoding->name());
    }
    for (const auto& [name, encoding] : encodingFiles().loaded) {
        all.insert(name);
    }
    for (const std::string& folder : encodingFiles().folders) {
        const auto listing = files::listDirectory(folder);
        for (const std::string& file : listing.value) {
            if (file.ends_with(fileExtension)) {
                all.insert(file.substr(0, file.size() - fileExtension.size()));
            }
        }
    }
    return listOfTexts(all);
}

Ref system(Arguments arguments) {
    if (arguments.empty()) {
        return newString(systemEncoding->name());
    }
    FARRIER_NEED(encoding, Text(arguments[0]) == "" ? &latin1Encoding : toEncoding(arguments[0]));
    systemEncoding = encoding;
    return {};
}

constexpr Subcommand encodingTable[] = {
    {"convertfrom", convertFrom, 1, 2, "?encoding? data"},
    {"convertto", convertTo, 1, 2, "?encoding? data"},
    {"dirs", dirs, 0, 1, "?dirList?"},
    {"names", encodingNames, 0, 0},
    {"system", system, 0, 1, "?encoding?"},
};

} // namespace

const Encoding* toEncoding(Value plainName) {
    return findEncoding(Text(plainName), Lookup::Whole);
}

Subcommands encodingSubcommands() {
    return encodingTable;
}

Ref encodingCommand(Arguments arguments) {
    return runSubcommand("encoding", encodingTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands
