// Which forms of a primitive can apply to operands of given types.
#pragma once

#include "codegen/analysis/type.h"

#include <algorithm>
#include <span>
#include <vector>

namespace farrier::codegen {

struct Form {
    const Primitive* primitive = nullptr;
    /// By operand: the tags for which it is taken.
    std::vector<TagSet> operands;
};

struct FormChoice {
    /// To be tried in order.
    std::vector<Form> forms;
    /// Whether some operands get past all of them, to the primitive's own function.
    bool needsGeneral = true;
    /// Whether that would come as a surprise.
    bool isGeneralRare = false;
    /// The operands that go through the primitive's reader first, if they are strings.
    std::vector<size_t> numbersInText;

    bool readsText(size_t operand) const { return std::ranges::count(numbersInText, operand) > 0; }
    /// The tags of the operand for which some form is taken.
    TagSet takenAt(size_t operand) const;
};

/// Every form that operands with these tags can reach.
FormChoice possibleForms(const Primitive& primitive, std::span<const TagSet> operands);

/// The forms that are worth compiling in: those that the guesses point to.
FormChoice likelyForms(const Primitive& primitive, std::span<const Type> operands);

/// Whether the primitive has forms for this many operands, and all of them want a number for the one at `index`.
bool wantsNumber(const Primitive& primitive, size_t count, size_t index);

/// What the primitive's function gives, or leaves in its variable if it works in place.
TagSet resultOf(const Primitive& primitive);

} // namespace farrier::codegen
