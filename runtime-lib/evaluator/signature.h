// How the operands of a primitive are laid out in an instruction. The translator and the handlers agree through this.
#pragma once

#include "runtime-lib/evaluator/code.h"

#include <algorithm>

namespace farrier::rt::evaluator {

/// How many operands a node gives a row before any variadic ones.
constexpr size_t fixedCountOf(const Primitive& row) {
    return std::ranges::count_if(row.operands, [](Operand each) { return !each.isImplicit() && !each.isVariadic(); });
}

constexpr bool isVariadic(const Primitive& row) {
    return row.takes(Passing::Rest) || row.takes(Passing::Moved);
}

/// Booleans count as numbers here: what matters is that no operand has a count, or needs a lookup.
constexpr bool takesOnlyNumbers(const Primitive& row) {
    return std::ranges::all_of(row.operands, [](Operand each) {
        return each.passing == Passing::Unboxed && !each.accepts.overlaps(tags::counted);
    });
}

struct Signature {
    size_t directCount = 0;
    bool hasRun = false;
    /// The primitive or one of its forms works in place, so the first operand is the variable of an update.
    bool updates = false;
};

constexpr Signature signatureOf(const Primitive& primitive) {
    Signature signature{std::min(fixedCountOf(primitive), maxDirectOperands)};
    const auto include = [&](const Primitive& row) {
        if (isVariadic(row)) {
            signature.directCount = std::min(signature.directCount, fixedCountOf(row));
        }
        signature.updates |= row.takes(Passing::InPlace);
    };
    include(primitive);
    for (const Primitive* form : primitive.forms) {
        include(*form);
    }
    signature.hasRun = isVariadic(primitive) || signature.directCount < fixedCountOf(primitive);
    return signature;
}

/// The tags of what a node with this primitive yields.
constexpr TagSet typeOf(const Primitive& primitive) {
    if (primitive.yieldsLast || signatureOf(primitive).updates) {
        return tags::all;
    }
    switch (primitive.result) {
    case Result::Bool: return Tag::Bool;
    case Result::Int32: return Tag::Int32;
    case Result::Int: return Tag::Int;
    case Result::Double: return Tag::Double;
    case Result::Value: return primitive.type;
    default: return Tag::Undefined;
    }
}

} // namespace farrier::rt::evaluator
