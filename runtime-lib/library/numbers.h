// The methods of numbers.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::library {

/// The sequence of glibc's `rand`, on every target.
int64_t nextRandom();
void seedRandom(uint32_t seed);

uint32_t primeFrom(uint32_t least);

namespace number {
// For any receiver.
Ref nthPrime(const Invocation& call);
Ref parseDouble(const Invocation& call);
Ref parseInt(const Invocation& call);
Ref parseAny(const Invocation& call);
Ref rand(const Invocation& call);
Ref srand(const Invocation& call);

// For a number.
Ref ceil(const Invocation& call);
Ref floor(const Invocation& call);
Ref toChar(const Invocation& call);
Ref asDouble(const Invocation& call);
Ref asInteger(const Invocation& call);
/// With as many decimals as the argument says.
Ref toFixed(const Invocation& call);
Ref toString(const Invocation& call);
} // namespace number

} // namespace farrier::rt::library
