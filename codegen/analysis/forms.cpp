#include "codegen/analysis/forms.h"

#include <algorithm>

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

bool wantsInteger(const Primitive& primitive, size_t index) {
    return std::ranges::all_of(primitive.forms,
                               [&](const Primitive* form) { return form->explicitOperand(index).accepts == Tag::Int; });
}

/// A guess for elements may mix kinds. A script seldom adds containers, or indexes numbers.
TagSet sensible(TagSet guessed, TagSet accepted) {
    const TagSet kind = accepted.within(tags::number)    ? tags::number
                        : accepted.within(tags::counted) ? tags::counted
                                                         : guessed;
    return guessed.overlaps(kind) ? guessed & kind : guessed;
}

FormChoice chooseForms(const Primitive& primitive, std::span<const TagSet> operands, bool mindsDeclining) {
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
        const auto takesAllOfThem = [&](const Form& earlier) {
            return !(mindsDeclining && earlier.primitive->has(effects::declines)) &&
                   std::ranges::equal(form.operands, earlier.operands, &TagSet::within);
        };
        if (!possible || std::ranges::any_of(choice.forms, takesAllOfThem)) {
            continue;
        }
        choice.forms.push_back(form);
        if (mindsDeclining && candidate->has(effects::declines)) {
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

FormChoice formsForGuesses(const Primitive& primitive, std::span<const Type> operands) {
    std::vector<TagSet> proved;
    std::vector<TagSet> guessed;
    for (const Type& operand : operands) {
        proved.push_back(operand.may);
        guessed.push_back(operand.usual());
    }
    FormChoice possible = possibleForms(primitive, proved);
    if (possible.forms.empty() || (possible.forms.size() == 1 && !possible.needsGeneral)) {
        return possible;
    }
    // A test of one value does no more than the guard of a form would.
    if (operands.size() == 1 && primitive.result == Result::Bool) {
        return {};
    }

    // A form that is left out accepts none of the guessed operands, so none of those kept can take its turn.
    FormChoice likely = possibleForms(primitive, guessed);
    if (likely.forms.size() == possible.forms.size() && !possible.needsGeneral) {
        return possible;
    }
    for (size_t index = 0; index < operands.size(); ++index) {
        const bool isGuarded = std::ranges::any_of(possible.forms, [&](const Form& form) {
            return !proved[index].within(form.primitive->explicitOperand(index).accepts);
        });
        TagSet accepted;
        for (Form& form : likely.forms) {
            form.operands[index] = isGuarded ? form.operands[index] : proved[index];
            accepted |= form.operands[index];
        }
        // With no evidence at all, a container that is read is taken to be of the usual kind.
        const bool isUnknownContainer = primitive.flow != Flow::None && primitive.has(effects::pure) &&
                                        primitive.role.is != Role::FindsMethod && tags::any.within(guessed[index]) &&
                                        accepted.within(tags::counted);
        guessed[index] = isUnknownContainer ? accepted : sensible(guessed[index], accepted);
    }
    likely.needsGeneral = true;
    likely.isGeneralRare = !likely.forms.empty() && !chooseForms(primitive, guessed, false).needsGeneral;
    return likely;
}

/// A test for equality, say, is as likely to be about words. It is taken to be about numbers if it has one in hand.
bool isAboutNumbers(const Primitive& primitive, std::span<const Type> operands) {
    const auto isNumber = [](const Type& operand) { return operand.usual().overlaps(tags::number); };
    return primitive.type != Tag::Bool || operands.size() == 1 || std::ranges::any_of(operands, isNumber);
}

} // namespace

TagSet FormChoice::takenAt(size_t operand) const {
    TagSet taken;
    for (const Form& form : forms) {
        taken |= form.operands[operand];
    }
    return taken;
}

FormChoice possibleForms(const Primitive& primitive, std::span<const TagSet> operands) {
    return chooseForms(primitive, operands, true);
}

FormChoice likelyForms(const Primitive& primitive, std::span<const Type> operands) {
    std::vector<Type> guessed(operands.begin(), operands.end());
    std::vector<size_t> numbersInText;
    bool mayWellBeWords = false;
    for (size_t index = 0; index < guessed.size(); ++index) {
        if (!wantsNumber(primitive, guessed.size(), index)) {
            continue;
        }
        Type& operand = guessed[index];
        const TagSet usual = operand.usual();
        if (primitive.reader != nullptr && usual.overlaps(Tag::String) && isAboutNumbers(primitive, operands)) {
            numbersInText.push_back(index);
            operand.may |= primitive.reader->type;
            operand.likely = usual.overlaps(tags::number) ? usual - Tag::String : primitive.reader->type;
            // Only arithmetic has no use for other text. An index may be `end`, and a condition `true`.
            mayWellBeWords |= !usual.overlaps(tags::number) && !primitive.type.within(tags::number | Tag::Big);
        } else if (usual == Tag::Double && wantsInteger(primitive, index)) {
            // The guess must have come from elsewhere, as from other elements of a container.
            operand.likely = operand.may.overlaps(Tag::Int) ? Tag::Int : usual;
        }
    }
    FormChoice choice = formsForGuesses(primitive, guessed);
    if (!choice.forms.empty()) {
        choice.numbersInText = std::move(numbersInText);
        choice.isGeneralRare &= !mayWellBeWords;
    }
    return choice;
}

bool wantsNumber(const Primitive& primitive, size_t count, size_t index) {
    bool hasForms = false;
    for (const Primitive* form : primitive.forms) {
        if (takesCount(*form, count)) {
            hasForms = true;
            if (!form->explicitOperand(index).accepts.within(tags::number)) {
                return false;
            }
        }
    }
    return hasForms;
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
