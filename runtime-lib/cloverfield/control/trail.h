// The way that an error has come. Its steps are only noted as it unwinds, and put into words when a script asks.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

#include <string>
#include <vector>

namespace farrier::rt::cloverfield {

struct TrailStep {
    enum class Kind : uint8_t {
        /// A line and a column in the outline that is the value.
        Place,
        /// The next command is a `try` that has only passed the error on.
        Rethrow,
        /// What has been told so far is part of the script at the next place.
        Stretch,
        /// The value is text to add.
        Text,
        /// The value is text to add, with the line of the error.
        Body,
        /// The value is what the function that has just been left is called.
        Label,
        /// The value is the words of that function's call.
        Call,
        /// The value is the words of a command.
        Command,
        /// The line is how many levels up a script ran.
        Levels,
    };

    Kind kind;
    uint32_t line = 0;
    uint32_t column = 0;
    Ref value;
};

/// What has been told of an error so far.
struct Account {
    enum class Left : uint8_t { Nothing, Procedure, Function };

    std::string info;
    /// The elements of `-errorstack`.
    std::vector<Ref> stack;
    /// In the script that was told of last.
    uint32_t line = 1;
    /// Whether `info` has more than the message.
    bool isBegun = false;
    /// The next command has said itself what there is to say.
    bool skipsCommand = false;
    /// The error stands for a `return`, and so starts only at the place after the next.
    bool skipsPlace = false;
    bool isInStretch = false;
    /// A body that is yet to be told of, since its call says what it is called.
    Left left = Left::Nothing;
    std::string leftName;
    /// Where the last line of `info` starts, if it is a Text step's.
    size_t lastText = std::string::npos;
};

/// Change only one that nothing else holds.
struct Trail : Extension {
    static constexpr std::string_view className = "trail";

    explicit Trail(Ref message, Account earlier = {}, std::vector<TrailStep> steps = {})
        : Extension{}, message(std::move(message)), earlier(std::move(earlier)), steps(std::move(steps)) {}

    void add(TrailStep step);

    /// Of no account once `earlier` is begun.
    Ref message;
    /// What the script gave, and what a long trail's first steps come to.
    Account earlier;
    std::vector<TrailStep> steps;
};

enum class Telling : uint8_t { Info, InfoAndStack };

/// Puts the whole trail into words.
Account tell(const Trail& trail, Telling wanted);

/// Does nothing unless an error is pending, and errors leave trails. Gives Failed.
Ref addStep(TrailStep step);

} // namespace farrier::rt::cloverfield
