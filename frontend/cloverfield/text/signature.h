// The parameter list of a procedure.
#pragma once

#include "frontend/cloverfield/text/fault.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

struct Parameter {
    std::string name;
    std::optional<std::string> fallback;

    bool operator==(const Parameter&) const = default;
};

struct Signature {
    /// `args` included.
    std::vector<Parameter> parameters;
    size_t required = 0;
    bool isVariadic = false;
    /// Some defaults are known only once the procedure is defined, so a call that needs one must ask for it.
    bool hasComputedDefaults = false;
    /// If the list is malformed.
    std::optional<Fault> fault;

    explicit Signature(std::string_view text);

    size_t fixedCount() const { return parameters.size() - (isVariadic ? 1 : 0); }
    bool accepts(size_t count) const { return count >= required && (isVariadic || count <= parameters.size()); }
    /// `name a ?b? ?arg ...?`
    std::string usage(std::string_view command) const;

    bool operator==(const Signature&) const = default;
};

} // namespace farrier::cloverfield
