#include "codegen/analysis/forms.h"

namespace farrier::codegen {

namespace {

/// A variadic primitive may have forms for particular numbers of operands.
bool takesCount(const Primitive& form, size_t count) {
    size_t fixed = 0;
    for (const Operand& operand : form.operands) {
        if (operand.isVariadic()) {
            return count >= fixed;
        }
        fixed += operand.isImplicit() ? 0 : 1;
    }
    return count == fixed;
}

} // namespace

FormChoice possibleForms(const Primitive& primitive, std::span<const TagSet> operands) {
    FormChoice choice;
    std::vector<TagSet> left(operands.begin(), operands.end());
    for (const Primitive* candidate : primitive.forms) {
        Form form{candidate, {}};
        bool possible = takesCount(*candidate, left.size());
        size_t partlyTaken = 0;
        size_t lastPartlyTaken = 0;
        for (size_t index = 0; possible && index < left.size(); ++index) {
            form.operands.push_back(left[index] & candidate->explicitOperand(index).accepts);
            possible = !form.operands.back().empty();
            if (form.operands.back() != left[index]) {
                ++partlyTaken;
                lastPartlyTaken = index;
            }
        }
        if (!possible) {
            continue;
        }
        choice.forms.push_back(form);
        if (candidate->has(effects::declines)) {
            continue;
        }
        if (partlyTaken == 0) {
            choice.needsGeneral = false;
            break;
        }
        if (partlyTaken == 1) {
            // Only that operand can have kept the form from being taken.
            left[lastPartlyTaken] = left[lastPartlyTaken] - form.operands[lastPartlyTaken];
        }
    }
    return choice;
}

FormChoice likelyForms(const Primitive& primitive, std::span<const Type> operands) {
    std::vector<TagSet> proved;
    std::vector<TagSet> guessed;
    for (const Type& operand : operands) {
        proved.push_back(operand.may);
        guessed.push_back(operand.usual());
    }
    FormChoice possible = possibleForms(primitive, proved);
    if (!possible.needsGeneral) {
        return possible;
    }
    // A form that is left out accepts none of the guessed operands, so none of those kept can take its turn.
    FormChoice likely = possibleForms(primitive, guessed);
    if (likely.forms.empty()) {
        return possible;
    }
    for (Form& form : likely.forms) {
        for (size_t index = 0; index < operands.size(); ++index) {
            bool anyFormCares = false;
            for (const Form& other : possible.forms) {
                anyFormCares |= !proved[index].within(other.primitive->explicitOperand(index).accepts);
            }
            form.operands[index] = anyFormCares ? form.operands[index] : proved[index];
        }
    }
    likely.needsGeneral = true;
    return likely;
}

TagSet resultOf(const Primitive& primitive) {
    if (primitive.takes(Passing::InPlace) && primitive.result != Result::Never) {
        return primitive.type;
    }
    switch (primitive.result) {
    case Result::Void:
    case Result::Status: return Tag::Undefined;
    case Result::Bool: return Tag::Bool;
    case Result::Int32: return Tag::Int32;
    case Result::Int: return Tag::Int;
    case Result::Double: return Tag::Double;
    case Result::Value: return primitive.type;
    case Result::Never: return {};
    }
    return {};
}

} // namespace farrier::codegen
