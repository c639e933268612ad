// Which costly features a program names. A procedure is lowered before the code that may use them on it is seen.
#pragma once

#include "frontend/source/source_file.h"
#include "frontend/whcl/primitives.h"

#include <cstdint>

namespace farrier::whcl {

class Features {
public:
    constexpr explicit Features(uint32_t bits = 0) : bits_(bits) {}

    /// Strings count, since they may be evaluated; comments do not.
    void addThoseNamedIn(const SourceFile& file);

    void add(Feature feature) { bits_ |= bitOf(feature); }
    bool has(Feature feature) const { return (bits_ & bitOf(feature)) != 0; }
    uint32_t bits() const { return bits_; }

private:
    static constexpr uint32_t bitOf(Feature feature) { return 1U << static_cast<uint32_t>(feature); }

    uint32_t bits_;
};

} // namespace farrier::whcl
