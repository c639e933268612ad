// Aliases that are told which access has reached them, as a trace on a variable must be.
#pragma once

#include "runtime-lib/core/scope.h"

namespace farrier::rt {

/// The accesses of compiled and evaluated code call these with their `core::Access::label`. All else calls `read` and
/// `write`, which must run no script.
struct LabelledAlias : Alias {
    static constexpr uint8_t flag = 1;

    /// For an update in place it may give the value away, since `write` gets it back if `writeAs` does not.
    Ref (*readAs)(Alias& self, String& label);
    Ref (*writeAs)(Alias& self, Ref value, String& label);
};

template <std::derived_from<LabelledAlias> Type, typename... Arguments>
Handle<Type> makeLabelledAlias(Arguments&&... arguments) {
    Handle<Type> made = makeExtension<Type>(Tag::Alias, std::forward<Arguments>(arguments)...);
    made->flags |= LabelledAlias::flag;
    return made;
}

// These take any alias.

Ref readAlias(Alias& alias, String& label);
Ref writeAlias(Alias& alias, Ref value, String& label);
/// For an update that has failed, with what is left of the value that it read.
void abandonAliasUpdate(Alias& alias, Ref value);

} // namespace farrier::rt
