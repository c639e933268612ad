// The files, channels and texts that a pipeline's streams are redirected to.
#pragma once

#include "runtime-lib/cloverfield/system/pipeline_syntax.h"
#include "runtime-lib/platform/child_process.h"
#include "runtime-lib/platform/files.h"

namespace farrier::rt::cloverfield::commands {

/// Its descriptors last as long as it does, provided that no script runs.
class Redirections {
public:
    /// Opens every one, though only the last for each stream counts.
    Ref open(std::span<const Redirection> redirections);
    /// Gives the file's descriptor.
    int keep(platform::File file);
    /// A stream that is not redirected is the script's standard channel, which need not be the process's.
    platform::ChildStreams orStandardStreams() const;

    std::optional<int> input;
    std::optional<int> output;
    std::optional<int> error;

private:
    std::optional<int> openFile(const Redirection& redirection);
    /// A file to read these bytes from.
    std::optional<int> hold(std::string_view bytes);

    std::vector<platform::File> files_;
};

} // namespace farrier::rt::cloverfield::commands
