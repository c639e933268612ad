// Finds included files, and refuses those that would never end.
#include "frontend/wabbish/include_stack.h"

#include "frontend/language.h"
#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::wabbish {
namespace {

/// Files that each include the next one twice grow exponentially, however small they are.
constexpr size_t leastCountedBytes = 1024;

} // namespace

const SourceFile* IncludeStack::push(std::string_view path, Location location) {
    if (includedBytes_ > maxSourceBytes) {
        return nullptr;
    }
    const std::string resolved = pathBeside(location.file->name(), path);
    const SourceFile* file = sources_.load(resolved, diagnostics_);
    const std::optional<std::string> fault =
        file == nullptr ? concat("cannot read the included file '", resolved, '\'') : findFault(*file);
    if (fault) {
        diagnostics_.error(location, *fault);
        if (open_.size() > 1) {
            diagnostics_.note(outermostDirective_, "reached from this #include");
        }
        return nullptr;
    }
    if (open_.size() == 1) {
        outermostDirective_ = location;
    }
    open_.push_back(file);
    return file;
}

std::optional<std::string> IncludeStack::findFault(const SourceFile& file) {
    includedBytes_ += std::max(file.text().size(), leastCountedBytes);
    if (auto link = std::ranges::find(open_, &file); link != open_.end()) {
        std::string message = "circular #include: ";
        for (; link != open_.end(); ++link) {
            appendAll(message, (*link)->name(), " -> ");
        }
        return message + file.name();
    }
    if (open_.size() > maxImportDepth) {
        return concat("files are included more than ", maxImportDepth, " levels deep");
    }
    if (includedBytes_ > maxSourceBytes) {
        return concat("the included files add up to more than ", maxSourceBytes >> 20, " MiB");
    }
    return std::nullopt;
}

} // namespace farrier::wabbish
