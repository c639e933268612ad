// The scripts that `trace add command` and `trace add execution` leave on a command.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

#include <memory>
#include <vector>

namespace farrier::rt::cloverfield {

struct CommandTrace {
    /// Bits, in the order in which `trace info` lists them.
    enum Operation : uint8_t {
        Rename = 1,
        Delete = 2,
        Enter = 4,
        Leave = 8,
        EnterStep = 16,
        LeaveStep = 32,
    };

    static constexpr uint8_t onSteps = EnterStep | LeaveStep;
    static constexpr uint8_t onExecution = Enter | Leave | onSteps;

    uint8_t operations;
    Ref script;
    Dialect dialect;
    /// Its script is running, and so is not run again.
    bool isFiring = false;
    /// It has been taken off its command, but a round of calls may still hold it.
    bool isRemoved = false;
};

/// From the oldest.
using CommandTraceList = std::vector<std::shared_ptr<CommandTrace>>;

/// The command is the current interpreter's.
void addTrace(Command& command, CommandTrace trace);
void removeTrace(Command& command, const CommandTrace& trace);
CommandTraceList tracesOf(const Command& command);

/// Whether a command with traces on its steps is running.
bool hasStepTraces(Interp& interp);
/// Runs a command of the current interpreter between the scripts of those traces.
Ref runAsStep(Command& command, Values words, Dialect dialect);

} // namespace farrier::rt::cloverfield
