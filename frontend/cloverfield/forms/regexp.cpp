// `regexp` and `regsub`, where their options are written out.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/strings/primitives.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// A call whose words have been substituted.
class RegexpCall {
public:
    RegexpCall(Lowering& lowering, const CallSite& call, const grammar::MatchCall& parts,
               std::span<const VariableName> places)
        : lowering_(lowering), build_(lowering.build), call_(call), parts_(parts), places_(places) {}

    Node* lower() { return call_.name == "regsub" ? lowerRegsub() : lowerRegexp(); }

    Node* textAt(size_t index) {
        const std::optional<std::string_view> literal = call_.literal(index);
        return literal ? build_.string(std::string(*literal))
                       : lowering_.apply(call_.location, prim::asText, {lowering_.value(call_[index])});
    }

private:
    Node* apply(const Primitive& primitive, const Nodes& further = {}) {
        Nodes operands;
        for (size_t i = parts_.pattern; i < parts_.firstVariable; ++i) {
            operands.push_back(textAt(i));
        }
        operands.push_back(parts_.start ? lowering_.value(call_[*parts_.start]) : build_.integer(0));
        operands.push_back(build_.integer(MatchOptions::of(parts_).bits));
        return lowering_.apply(call_.location, primitive, prepended(std::move(operands), further));
    }

    Node* lowerRegsub() {
        Node* result = apply(prim::replaceMatches);
        if (places_.empty()) {
            return result;
        }
        return build_.let(result, [&](Variable* text) { return lowering_.assign(places_[0], build_.use(text)); });
    }

    Node* lowerRegexp() {
        if (places_.empty()) {
            return apply(parts_.isInline ? prim::listMatches : prim::countMatches);
        }
        return build_.let(apply(prim::captureMatch, {build_.integer(std::ssize(places_))}), [&](Variable* captured) {
            return build_.ifElse(build_.isType(build_.use(captured), Tag::List), assignEach(captured),
                                 build_.integer(0));
        });
    }

    Node* assignEach(Variable* captured) {
        return build_.let(lowering_.apply({}, prim::asList, {build_.use(captured)}), [&](Variable* list) {
            Nodes nodes;
            for (const VariableName& place : places_) {
                Node* item = lowering_.apply({}, prim::listItem, {build_.use(list), build_.integer(std::ssize(nodes))});
                Node* typed = parts_.givesIndices ? item : lowering_.apply({}, prim::asText, {item});
                nodes.push_back(lowering_.assign(place, typed));
            }
            nodes.push_back(build_.integer(1));
            return build_.sequence(std::move(nodes));
        });
    }

    Lowering& lowering_;
    core::Builder& build_;
    const CallSite& call_;
    const grammar::MatchCall& parts_;
    std::span<const VariableName> places_;
};

/// The form that leaves the words to the command's own function.
Node* lowerToCommand(Lowering& lowering, const CallSite& call) {
    return std::ranges::find(lendingForms(), call.name, &CompiledForm::command)->lower(lowering, call);
}

template <grammar::MatchCall (*read)(grammar::CallWords&)>
Node* lowerRegexpCall(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments, WrittenWords::Computed::IsAnOperand);
    const grammar::MatchCall parts = read(words);
    if (!words.isSound() || parts.describesPattern) {
        return nullptr;
    }
    // The primitives give the number of matches or what is to be stored, but not both.
    const bool hasVariables = parts.firstVariable < call.size();
    const bool isCounted = call.name == "regsub" ? call.use == Use::Value : parts.findsAll;
    // A computed pattern may turn out to be an option. It pays to test for that only in code that is compiled.
    const bool isDoubted = words.firstPresumed().has_value();
    if ((hasVariables && isCounted) ||
        (isDoubted && (lowering.isAtRunTime() || (hasVariables && !call.literal(parts.firstVariable))))) {
        return nullptr;
    }
    const Words names = call.arguments.subspan(parts.firstVariable);
    if (!std::ranges::all_of(names, [](const Word* name) { return VariableName::of(*name).has_value(); })) {
        return nullptr;
    }
    return afterSubstituting(lowering, call, 0, [&](const CallSite& held) {
        Node* node = withPlaces(lowering, held, parts.firstVariable, [&](const CallSite& again, auto places) {
            RegexpCall known(lowering, again, parts, places);
            if (!isDoubted) {
                return known.lower();
            }
            Node* isOption = lowering.apply({}, prim::isDashed, {known.textAt(parts.pattern)});
            return lowering.build.ifElse(isOption, lowerToCommand(lowering, again), known.lower(), core::Expect::False);
        });
        // A name that has a reference in it is held as a whole.
        return node != nullptr ? node
                               : lowering.callBuiltin(call.location, call.name, lowering.values(held.arguments),
                                                      Touches::Variables);
    });
}

} // namespace

std::span<const CompiledForm> regexpForms() {
    static constexpr CompiledForm forms[] = {
        {"regexp", "", 2, CompiledForm::many, lowerRegexpCall<grammar::readRegexp>},
        {"regsub", "", 3, CompiledForm::many, lowerRegexpCall<grammar::readRegsub>},
    };
    return forms;
}

} // namespace farrier::cloverfield
