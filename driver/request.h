// What a command line asks for.
#pragma once

#include "frontend/check/warning_rules.h"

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

enum class Action : uint8_t { Build, Run, Check, Targets, Warnings, Licenses, Help, Version };
enum class Emit : uint8_t { Tokens, Ast, Core, LlvmIr, LlvmBitcode, Assembly, Object, Executable };
enum class DiagnosticsFormat : uint8_t { Text, Json, Sarif };
enum class Explain : uint8_t { Nothing, Briefly, All };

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
    check::WarningRules warnings;
    bool exitSetsStatus = false;
    bool debugBlocks = false;
    bool evaluateAll = false;

    Emit emit = Emit::Executable;
    std::optional<std::string> output;
    std::optional<std::string> depfile;
    /// The folder to work in. The depfile then has absolute paths.
    std::optional<std::string> folder;
    DiagnosticsFormat diagnosticsFormat = DiagnosticsFormat::Text;
    Explain explain = Explain::Nothing;
    bool listFiles = false;
    bool timeReport = false;
};

} // namespace farrier::driver
