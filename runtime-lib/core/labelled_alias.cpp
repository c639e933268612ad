// Follows an alias on behalf of an access.
#include "runtime-lib/core/labelled_alias.h"

namespace farrier::rt {
namespace {

Handle<LabelledAlias> asLabelled(Alias& alias) {
    return (alias.flags & LabelledAlias::flag) != 0 ? Handle<LabelledAlias>(static_cast<LabelledAlias&>(alias))
                                                    : Handle<LabelledAlias>();
}

} // namespace

Ref readAlias(Alias& alias, String& label) {
    const Handle<LabelledAlias> labelled = asLabelled(alias);
    return labelled ? labelled->readAs(alias, label) : readAlias(alias);
}

Ref writeAlias(Alias& alias, Ref value, String& label) {
    const Handle<LabelledAlias> labelled = asLabelled(alias);
    if (!labelled) {
        return writeAlias(alias, std::move(value));
    }
    FARRIER_CHECK(labelled->writeAs(alias, std::move(value), label));
    return {};
}

void abandonAliasUpdate(Alias& alias, Ref value) {
    if (asLabelled(alias) && !value.isAbsent()) {
        alias.write(alias, std::move(value));
    }
}

} // namespace farrier::rt
