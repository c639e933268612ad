// The numbers by which a core tree and the runtime speak of failures.
#pragma once

#include <cstdint>

namespace farrier {

/// Why control is leaving. Compiled code jumps where it can, so the last three come only from evaluated text and
/// from commands that return them.
enum class Unwind : uint8_t {
    Error,  ///< raised by the runtime; the value is its message
    Thrown, ///< the value is what the script threw
    Fatal,  ///< an error that no script can catch; the value is its message
    Exit,
    Break,
    Continue,
    Return,
};

/// The cause of an `Unwind::Error`. Each language gives these its own names.
enum class ErrorCode : uint8_t {
    General,
    Syntax,
    NotFound,
    AlreadyExists,
    ConstViolation,
    Type,
    Range,
    DivisionByZero,
    StackOverflow,
    Misuse,
    Access,
    Assert,
    Visiting,
    VisitingList,
    Cycle,
    NoNewProperties,
    NoPropertyChanges,
    NoPrototypeChange,
    InvalidJson,
    Io,
    Unsupported,
};

} // namespace farrier
