// What a command line asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace farrier {
struct Language;
}

namespace farrier::driver {

struct Target;

enum class Action : uint8_t { Build, Run, Check, Targets, Licenses, Help, Version };
enum class Emit : uint8_t { Tokens, Ast, Core, LlvmIr, LlvmBitcode, Assembly, Object, Executable };

/// The path that stands for standard input or output.
inline constexpr std::string_view standardStream = "-";

struct Request {
    Action action = Action::Help;
    /// Exactly one, except for `check`.
    std::vector<std::string> sources;
    /// What `run` passes on.
    std::vector<std::string> programArguments;

    /// Null to go by the suffix.
    const Language* language = nullptr;
    const Target* target = nullptr;
    std::string cpu;
    unsigned optimisationLevel = 2;
    bool debugInfo = false;
    std::vector<std::string> includes;
    std::vector<std::string> packageFolders;
    bool warningsAreErrors = false;
    bool exitSetsStatus = false;
    bool debugBlocks = false;
    bool evaluateAll = false;

    Emit emit = Emit::Executable;
    std::optional<std::string> output;
    std::optional<std::string> depfile;
    bool explain = false;
    bool listFiles = false;
    bool timeReport = false;
};

} // namespace farrier::driver
