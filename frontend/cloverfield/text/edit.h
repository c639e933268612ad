// The commands that give a changed copy of their first operand. They change that itself if nothing else holds it.
#pragma once

#include <cstdint>

namespace farrier::cloverfield {

enum class Edit : uint8_t {
    ListRange,
    ListReplace,
    ListInsert,
    /// `list {*}$first ...`, with one list of the rest.
    ListExtend,
    /// The dialect comes second.
    Concat,
    DictMerge,
    DictReplace,
    DictRemove,
    TextReplace,
};

} // namespace farrier::cloverfield
