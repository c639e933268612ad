// Adds up the linker's map by the names of its objects.
#include "driver/size_report.h"

#include "frontend/source/concat.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <utility>

namespace farrier::driver {
namespace {

constexpr std::string_view ownCode = "your program, compiled, with its constants";
constexpr std::string_view runtime = "the runtime: values, memory, and the commands and methods that it can reach";
constexpr std::string_view systemLibraries = "the C and C++ libraries";

struct PartRow {
    /// Any of these, in the name of an object. That follows from the folder of its sources.
    std::string_view marks;
    std::string_view description;
};

/// The first that fits an object of the runtime takes it.
constexpr PartRow runtimeParts[] = {
    {"library_files", "Tcl's own library of scripts"},
    {"cloverfield_clock zone_database", "'clock', with the time zones"},
    {"regex", "regular expressions"},
    {"zlib", "compression"},
    {"cloverfield_objects", "classes and objects"},
    {"frontend_cloverfield_text frontend_cloverfield_grammar frontend_source frontend_cloverfield_loading", runtime},
    {"evaluat frontend_", "the evaluator, with the parser, for code that is known only at run time"},
};

/// `file` reads `ARCHIVE(OBJECT)`, or is the path of an object.
std::string_view partOf(llvm::StringRef file) {
    const llvm::StringRef object = file.contains('/') ? file.rsplit('/').second : file;
    if (object.starts_with("program") && !object.contains(".cpp.o")) {
        return ownCode;
    }
    if (!object.starts_with("libruntime.a") && !object.contains(".cpp.o")) {
        return systemLibraries;
    }
    for (const PartRow& row : runtimeParts) {
        for (const llvm::StringRef mark : llvm::split(row.marks, ' ')) {
            if (object.contains(mark)) {
                return row.description;
            }
        }
    }
    return runtime;
}

/// Each target's map has its own columns of numbers, of which one is headed "Size".
std::map<std::string_view, size_t> sizesInMap(llvm::StringRef map) {
    llvm::SmallVector<llvm::StringRef> headings;
    llvm::SplitString(map.split('\n').first, headings);
    const auto sizeColumn = std::ranges::find(headings, "Size") - headings.begin();
    const auto nameColumn = std::ranges::find(headings, "Out") - headings.begin();
    std::map<std::string_view, size_t> sizes;
    for (llvm::StringRef line : llvm::split(map, '\n')) {
        size_t size = 0;
        for (ptrdiff_t column = 0; column < nameColumn; ++column) {
            const auto [number, rest] = llvm::getToken(line);
            size = column == sizeColumn && number.getAsInteger(16, size) ? 0 : size;
            line = rest.ltrim();
        }
        // The other lines name an output section, a symbol, or what the linker has made itself.
        const auto [file, section] = line.split(":(");
        const bool isInput = !section.empty() && (file.ends_with(".o)") || file.ends_with(".o"));
        if (isInput && !section.starts_with(".bss") && !section.starts_with(".tbss") && section != "COMMON)") {
            sizes[partOf(file)] += size;
        }
    }
    return sizes;
}

std::string inKilobytes(size_t bytes) {
    constexpr size_t kilobyte = 1000;
    return concat((bytes + kilobyte - 1) / kilobyte, " KB");
}

} // namespace

std::string describeSizes(const Linked& linked, const ProgramFiles& files) {
    std::map<std::string_view, size_t> sizes = sizesInMap(linked.map);
    // A part that is not linked can still lend the runtime a few functions, such as instances of templates.
    constexpr size_t smallestPart = 30'000;
    for (const PartRow& row : runtimeParts) {
        if (sizes[row.description] < smallestPart) {
            const size_t lent = std::exchange(sizes[row.description], 0);
            sizes[runtime] += lent;
        }
    }
    size_t fileBytes = 0;
    size_t fileCount = 0;
    for (const auto& [path, file] : files) {
        fileBytes += file.bytes.value_or("").size();
        fileCount += file.bytes ? 1 : 0;
    }
    const std::string builtIn = concat(counted(fileCount, "file"), " built in; --list-files says which, and why");
    sizes[builtIn] = std::min(fileBytes, sizes[ownCode]);
    sizes[ownCode] -= sizes[builtIn];

    std::vector<std::pair<size_t, std::string_view>> parts;
    size_t rest = linked.executable.size();
    for (const auto& [description, size] : sizes) {
        parts.emplace_back(size, description);
        rest -= std::min(size, rest);
    }
    std::ranges::sort(parts, std::greater());
    parts.emplace_back(rest, "shared strings, the linker's tables, and padding");

    const std::string total = inKilobytes(linked.executable.size());
    std::string text = concat("The executable is ", total, ":\n");
    for (const auto& [size, description] : parts) {
        if (const std::string figure = inKilobytes(size); size > 0) {
            appendAll(text, std::string(std::max(total.size(), figure.size()) + 3 - figure.size(), ' '), figure, "  ",
                      description, '\n');
        }
    }
    return text;
}

} // namespace farrier::driver
