// Programs that run side by side, each reading what the one before it writes.
#pragma once

#include "runtime-lib/cloverfield/system/pipeline_syntax.h"
#include "runtime-lib/platform/child_process.h"
#include "runtime-lib/platform/files.h"

namespace farrier::rt::cloverfield::commands {

/// If it is destroyed before `finish`, its programs run on.
class Pipeline {
public:
    /// The streams that this program takes, unless they are redirected. For the others, the children share its own.
    struct Taken {
        bool input = false;
        bool output = false;
        bool error = false;
    };

    Ref start(const PipelinePlan& plan, Taken taken);

    Ref processIds() const;

    /// Waits for the programs, and gives `text`. If one of them failed, or wrote to the error stream that was taken,
    /// the result is an error, with that news after `text`.
    Ref finish(std::string text, bool keepsNewline);

    /// Each is open if that stream was taken.
    platform::File input;
    platform::File output;

private:
    Ref startStage(const Stage& stage, platform::ChildStreams streams);

    /// A file rather than a pipe, so that no child waits for it to be read.
    platform::File errors_;
    std::vector<platform::ChildProcess> children_;
};

/// What a program has written, as text with LF for every kind of line end.
std::string textOfOutput(std::string_view bytes);

} // namespace farrier::rt::cloverfield::commands
