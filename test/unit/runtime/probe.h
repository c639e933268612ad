// A value that lets a test see when it is freed.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt {

struct Probe : Extension {
    static constexpr std::string_view className = "probe";

    explicit Probe(int& alive) : alive(&alive) { ++alive; }
    ~Probe() { --*alive; }

    int* alive;
};

/// `alive` counts it for as long as it lives.
inline Ref newProbe(int& alive) {
    return makeExtension<Probe>(Tag::Datum, alive);
}

} // namespace farrier::rt
