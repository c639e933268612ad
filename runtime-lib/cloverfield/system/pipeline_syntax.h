// The words of `exec` and `open |`: programs, and where their streams lead.
#pragma once

#include "runtime-lib/core/value.h"

#include <optional>
#include <string>
#include <vector>

namespace farrier::rt::cloverfield::commands {

struct Redirection {
    enum class Stream : uint8_t { Input, Output, Error, OutputAndError };
    enum class Kind : uint8_t { File, EndOfFile, Channel, Text };

    Stream stream;
    Kind kind;
    /// The name of the file or the channel, or the text itself.
    std::string target;
};

struct Stage {
    std::vector<std::string> arguments;
    /// `|&` follows it.
    bool pipesError = false;
};

struct PipelinePlan {
    std::vector<Stage> stages;
    /// In order. They apply to the whole pipeline, wherever they stand.
    std::vector<Redirection> redirections;
    /// It ends with `2>@1`.
    bool joinsErrorToOutput = false;
};

/// The words are plain.
std::optional<PipelinePlan> readPipeline(Values words);

} // namespace farrier::rt::cloverfield::commands
