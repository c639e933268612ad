// The way that an error has come. Its steps are only noted as it unwinds, and put into words when a script asks.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"

#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {

struct TrailStep {
    enum class Kind : uint8_t {
        /// A line and a column in the outline that is the value.
        Place,
        /// The next command is a `try` that has only passed the error on.
        Rethrow,
        /// What has been told so far is part of the script at the next place.
        Stretch,
        /// The next place is a `catch` that has run a computed script, and takes the error.
        Catch,
        /// The next place is where a body starts, but the error is in the command that has it.
        Definition,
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

    /// Empty while there is only the message.
    Handle<String> info;
    /// `-errorstack`. May be empty.
    Handle<List> stack;
    /// In the script that was told of last.
    uint32_t line = 1;
    /// The next command has said itself what there is to say.
    bool skipsCommand = false;
    /// The error stands for a `return`, and so starts only at the place after the next.
    bool skipsPlace = false;
    /// No command has been told of since a script was, so `line` still counts from the start of that.
    bool hasLeftScript = false;
    bool isInStretch = false;
    bool isAtCatch = false;
    bool isInDefinition = false;
    /// A body that is yet to be told of, since its call says what it is called.
    Left left = Left::Nothing;
    std::string_view leftName;
    Handle<String> holderOfName;
    /// Text that is yet to be added, since the next command may have no use for it.
    Handle<String> comingText;
};

enum class Telling : uint8_t { Info, InfoAndStack };

/// Change only one that nothing else holds.
struct Trail : Extension {
    static constexpr std::string_view className = "trail";

    Trail() : Extension{} {}
    Trail(const Trail& other) : Extension{}, earlier(other.earlier), steps(other.steps) {}
    Trail& operator=(const Trail&) = delete;

    void add(TrailStep&& step, Value message);
    /// Puts it all into words. The account has `info`, and a `stack` if that is wanted.
    Account tell(Value message, Telling wanted) const;

    /// What the script gave, and what a long trail's first steps come to.
    Account earlier;
    boost::container::small_vector<TrailStep, 4> steps;
};

/// Does nothing unless an error is pending, and errors leave trails. Gives Failed.
Ref addStep(TrailStep&& step);

} // namespace farrier::rt::cloverfield
