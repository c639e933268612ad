// The kinds of substitution, each of which `subst` can turn off.
#pragma once

namespace farrier::cloverfield {

struct Substitutions {
    bool backslashes = true;
    bool commands = true;
    bool variables = true;

    bool operator==(const Substitutions&) const = default;
};

} // namespace farrier::cloverfield
