// Which forms of a primitive can apply to operands of given types.
#pragma once

#include "codegen/analysis/type.h"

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
};

/// Every form that operands with these tags can reach.
FormChoice possibleForms(const Primitive& primitive, std::span<const TagSet> operands);

/// The forms that are worth compiling in: those that the guesses point to.
FormChoice likelyForms(const Primitive& primitive, std::span<const Type> operands);

/// What the primitive's function gives, or leaves in its variable if it works in place.
TagSet resultOf(const Primitive& primitive);

} // namespace farrier::codegen
