// The flags, such as `-w`, that lead the arguments of whcl's library functions.
#pragma once

#include "runtime-lib/core/function.h"

#include <algorithm>
#include <initializer_list>

namespace farrier::rt::whcl {

class FlaggedCall {
public:
    /// The flags end at the first argument that is not one of `known`.
    FlaggedCall(const Invocation& call, std::initializer_list<std::string_view> known) : rest(call) {
        const auto isKnown = [&](Value argument) {
            return argument.is(Tag::String) && std::ranges::find(known, argument.as<String>().view()) != known.end();
        };
        flags_ = {call.arguments.begin(), std::ranges::find_if_not(call.arguments, isKnown)};
        rest.arguments = call.arguments.subspan(flags_.size());
    }

    bool has(std::string_view flag) const {
        return std::ranges::any_of(flags_, [&](Value given) { return given.as<String>().view() == flag; });
    }

    /// The call without its flags.
    Invocation rest;

private:
    Values flags_;
};

} // namespace farrier::rt::whcl
