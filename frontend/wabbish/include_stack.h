// The chain of files that `#include` has open.
#pragma once

#include "frontend/source/source_set.h"

#include <vector>

namespace farrier::wabbish {

class IncludeStack {
public:
    IncludeStack(const SourceFile& mainFile, SourceSet& sources, Diagnostics& diagnostics)
        : sources_(sources), diagnostics_(diagnostics), open_{&mainFile} {}

    /// Opens `path`, which is written at `location`, or reports why not and gives null.
    const SourceFile* push(std::string_view path, Location location);
    void pop() { open_.pop_back(); }

private:
    std::optional<std::string> findFault(const SourceFile& file);

    SourceSet& sources_;
    Diagnostics& diagnostics_;
    std::vector<const SourceFile*> open_;
    /// The directive of the main file that opened the rest.
    Location outermostDirective_;
    size_t includedBytes_ = 0;
};

} // namespace farrier::wabbish
