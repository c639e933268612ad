// The members of a container that is not built, as the `role` column of the table describes them.
#pragma once

#include "frontend/core/tree.h"

#include <optional>

namespace farrier::codegen {

struct Layout {
    static constexpr size_t maxSize = 8;

    const Primitive* maker = nullptr;
    /// A list's are its indices, as text. An instance's first member is its prototype, which has no key.
    std::vector<std::string> keys;

    Tag tag() const { return maker->role.of.lowest(); }
    bool isInstance() const { return maker->role.is == Role::MakesInstance; }
    /// Whether a script could tell a copy from the original.
    bool hasIdentity() const { return tags::object.overlaps(tag()); }
    /// What the row does with such a container.
    Role roleOf(const core::Apply& apply) const;
    /// The member that the node's key names.
    std::optional<size_t> memberOf(const core::Apply& apply) const;

    bool operator==(const Layout&) const = default;
};

/// Empty unless the node makes a small container whose keys are known. An instance starts with no more than its
/// prototype.
std::optional<Layout> layoutMadeBy(const core::Node& node);

/// None unless the node applies a primitive, and does no more than that.
Role roleOf(const core::Node& node);

} // namespace farrier::codegen
