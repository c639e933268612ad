// What a program uses that other code must allow for. A procedure is lowered before the code that may use these on it
// is seen, so the lowering assumes none at first, and starts again if it meets one.
#pragma once

#include "frontend/source/source_file.h"
#include "frontend/whcl/primitives.h"

#include <cstdint>

namespace farrier::whcl {

class Features {
public:
    constexpr explicit Features(uint32_t bits = 0) : bits_(bits) {}

    /// Those that the file's code or strings might use, if they were evaluated.
    void addThoseNamedIn(const SourceFile& file);

    void add(Feature feature) { bits_ |= bitOf(feature); }
    void add(Features others) { bits_ |= others.bits_; }
    bool has(Feature feature) const { return (bits_ & bitOf(feature)) != 0; }
    uint32_t bits() const { return bits_; }
    bool operator==(const Features&) const = default;

private:
    static constexpr uint32_t bitOf(Feature feature) { return 1U << static_cast<uint32_t>(feature); }

    uint32_t bits_;
};

} // namespace farrier::whcl
