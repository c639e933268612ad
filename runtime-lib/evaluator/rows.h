// Turns a row of the table of primitives into a handler, which has the row's forms inlined behind tests of the tags.
// A language includes its rows twice, in this namespace, and passes the array to `addRows`:
//
//     #define FARRIER_PRIMITIVE(name, ...) FARRIER_BIND_PRIMITIVE(farrier::whcl::prim::name, rt::whcl::prim::name)
//     #include "frontend/whcl/primitives.def"
//     #undef FARRIER_PRIMITIVE
//
//     constexpr Row whclRows[] = {
//     #define FARRIER_PRIMITIVE(name, ...) rowOf<farrier::whcl::prim::name>,
//     #include "frontend/whcl/primitives.def"
//     #undef FARRIER_PRIMITIVE
//     };
#pragma once

#include "frontend/primitives/primitives.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/evaluator/signature.h"
#include "runtime-lib/evaluator/variables.h"

namespace farrier::rt::evaluator {

/// Its `call` is the row's function.
template <const Primitive& row>
struct Binding;

#define FARRIER_BIND_PRIMITIVE(row, function)                                                                          \
    template <>                                                                                                        \
    struct Binding<row> {                                                                                              \
        template <typename... Arguments>                                                                               \
        [[gnu::always_inline]] static auto call(Arguments&&... arguments) {                                            \
            return FARRIER_FUNCTION_OF(row, function)(std::forward<Arguments>(arguments)...);                          \
        }                                                                                                              \
    };

#define FARRIER_PRIMITIVE(name, ...) FARRIER_BIND_PRIMITIVE(farrier::prim::name, rt::prim::name)
#include "frontend/primitives/primitives.def"
#undef FARRIER_PRIMITIVE

/// One run of an instruction that applies `primitive`.
template <const Primitive& primitive>
class Application {
public:
    static constexpr Handler handler() {
        if constexpr (numberFormCount != 0) {
            return threaded<applyToNumbers>;
        }
        return threaded<applyToAny>;
    }

private:
    static constexpr Signature signature = signatureOf(primitive);
    static constexpr size_t numberFormCount =
        std::find_if_not(primitive.forms.begin(), primitive.forms.end(),
                         [](const Primitive* form) { return takesOnlyNumbers(*form); }) -
        primitive.forms.begin();
    static_assert(!signature.updates || signature.directCount > 0, "an update's variable cannot be a variadic operand");

    [[gnu::always_inline]] Application(const Instruction& instruction, Frame& frame)
        : instruction_(instruction), frame_(frame), operands_(instruction, frame) {}

    /// The forms on numbers have a function to themselves, which is small enough to need no frame.
    [[gnu::always_inline]] static Next applyToNumbers(const Instruction& instruction, Frame& frame) {
        const Application application(instruction, frame);
        return application.updatesConstant() ? Next(threaded<applyToAny>, instruction)
                                             : application.tryForms<0, numberFormCount>();
    }

    [[gnu::always_inline]] static Next applyToAny(const Instruction& instruction, Frame& frame) {
        Application application(instruction, frame);
        // A script that runs meanwhile may give the variable another cell.
        const Value first = application.directOperand<0>();
        [[maybe_unused]] const Hold<signature.updates> cell = first.is(Tag::Cell) ? first : Value();
        if (!application.operands_.findValues() || application.updatesConstant()) [[unlikely]] {
            return {runWithLookups, instruction};
        }
        return application.tryForms<0, SIZE_MAX>();
    }

    [[gnu::always_inline]] bool updatesConstant() const {
        if constexpr (signature.updates) {
            return instruction_.variables != 0 && operands_.slot(0).isConstant();
        }
        return false;
    }

    template <size_t index, size_t end>
    [[gnu::always_inline]] Next tryForms() const {
        if constexpr (index == end) {
            return {threaded<applyToAny>, instruction_};
        } else if constexpr (index == primitive.forms.size()) {
            return finish<primitive>(invoke<primitive>());
        } else {
            constexpr const Primitive& form = *primitive.forms[index];
            if constexpr (canTake(form)) {
                if (accepts<form>(std::make_index_sequence<fixedCountOf(form)>())) [[likely]] {
                    const Value outcome = invoke<form>();
                    if (!form.has(effects::declines) || !outcome.isAbsent()) {
                        return finish<form>(outcome);
                    }
                }
            }
            return tryForms<index + 1, end>();
        }
    }

    /// A variadic primitive may have forms for particular numbers of operands.
    static constexpr bool canTake(const Primitive& form) {
        return isVariadic(form) || (signature.hasRun ? fixedCountOf(form) >= signature.directCount
                                                     : fixedCountOf(form) == signature.directCount);
    }

    template <const Primitive& form, size_t... indices>
    [[gnu::always_inline]] bool accepts(std::index_sequence<indices...> /*fixed*/) const {
        const bool countFits =
            isVariadic(form) ? operands_.size() >= sizeof...(indices) : operands_.size() == sizeof...(indices);
        const bool modeFits = !form.takes(Passing::InPlace) || instruction_.updates;
        return countFits && modeFits &&
               (isAmong<form.explicitOperand(indices).accepts.bits()>(operands_[indices].tag) && ...);
    }

    template <uint32_t tagBits>
    [[gnu::always_inline]] static bool isAmong(Tag tag) {
        if constexpr (std::has_single_bit(tagBits)) {
            return tag == static_cast<Tag>(std::countr_zero(tagBits));
        }
        return tagBits == tags::all.bits() || (TagSet(tag).bits() & tagBits) != 0;
    }

    /// Gives what the node yields, with a count; or Failed, or Absent from a form that declines.
    template <const Primitive& row>
    [[gnu::always_inline]] Value invoke() const {
        [[maybe_unused]] const Hold<mustHold<row>(0)> first = directOperand<0>();
        [[maybe_unused]] const Hold<mustHold<row>(1)> second = directOperand<1>();
        [[maybe_unused]] const Hold<mustHold<row>(2)> third = directOperand<2>();
        if constexpr (primitive.yieldsLast) {
            Ref last = operands_[operands_.size() - 1];
            Ref status = Ref::adopt(callAndBox<row>());
            return (status.isFailed() || (row.has(effects::declines) && status.isAbsent()) ? status : last).leak();
        } else {
            return callAndBox<row>();
        }
    }

    /// An operand that is borrowed from a variable needs a count of its own if the variable may change meanwhile.
    template <const Primitive& row>
    static constexpr bool mustHold(size_t index) {
        const Passing passing = row.explicitOperand(index).passing;
        const bool mayChange =
            row.has(effects::reenters) || row.has(effects::followsAliases) || row.takes(Passing::InPlace);
        return mayChange && passing != Passing::Owned && passing != Passing::InPlace;
    }

    template <bool isNeeded>
    using Hold = std::conditional_t<isNeeded, Ref, Value>;

    template <size_t index>
    [[gnu::always_inline]] Value directOperand() const {
        static_assert(maxDirectOperands == 3, "invoke holds three");
        return index < signature.directCount ? operands_[index] : Value();
    }

    template <const Primitive& row, size_t... positions>
    [[gnu::always_inline]] auto call(std::index_sequence<positions...> /*all*/) const {
#ifdef FARRIER_CHECKED_HEAP
        RowCheck::describeNextNode(instruction_.details != nullptr && instruction_.details->exposesScope);
#endif
        return Binding<row>::call(argument<row, positions>()...);
    }

    template <const Primitive& row>
    [[gnu::always_inline]] Value callAndBox() const {
        constexpr auto all = std::make_index_sequence<row.operands.size()>();
        Value outcome;
        if constexpr (row.result == Result::Bool) {
            outcome = Value::boolean(call<row>(all));
        } else if constexpr (row.result == Result::Int32) {
            outcome = Value::int32(call<row>(all));
        } else if constexpr (row.result == Result::Int) {
            outcome = Value::integer(call<row>(all));
        } else if constexpr (row.result == Result::Double) {
            outcome = Value::real(call<row>(all));
        } else if constexpr (std::is_void_v<decltype(call<row>(all))> || row.result == Result::Void) {
            call<row>(all);
        } else {
            outcome = Ref(call<row>(all)).leak();
        }
        if constexpr (row.takes(Passing::Moved)) {
            operands_.forgetRest(fixedCountOf(row));
        }
        return outcome;
    }

    template <const Primitive& row, size_t position>
    [[gnu::always_inline]] decltype(auto) argument() const {
        constexpr Operand operand = row.operands[position];
        constexpr size_t index = std::count_if(row.operands.begin(), row.operands.begin() + position,
                                               [](Operand each) { return !each.isImplicit(); });
        if constexpr (operand.isImplicit()) {
            return implicitArgument<operand.passing>();
        } else if constexpr (operand.passing == Passing::Borrowed) {
            return operands_[index];
        } else if constexpr (operand.passing == Passing::Owned) {
            return row.has(effects::declines) ? Ref(operands_[index]) : operands_.take(index);
        } else if constexpr (operand.passing == Passing::InPlace) {
            return operands_.slot(index);
        } else if constexpr (operand.passing == Passing::Rest) {
            return operands_.rest(index);
        } else if constexpr (operand.passing == Passing::Moved) {
            return MovedValues(operands_.rest(index));
        } else {
            return unbox<operand.accepts.bits()>(operands_[index]);
        }
    }

    template <uint32_t tagBits>
    [[gnu::always_inline]] static auto unbox(Value value) {
        if constexpr (tagBits == TagSet(Tag::Bool).bits()) {
            return value.asBool();
        } else if constexpr (tagBits == TagSet(Tag::Int32).bits()) {
            return value.asInt32();
        } else if constexpr (tagBits == TagSet(Tag::Int).bits()) {
            return value.asInt();
        } else if constexpr (tagBits == TagSet(Tag::Double).bits()) {
            return value.asDouble();
        } else if constexpr (tagBits == tags::number.bits()) {
            return value.asNumber();
        } else {
            return HeapOperand{value.heap()};
        }
    }

    template <Passing passing>
    [[gnu::always_inline]] decltype(auto) implicitArgument() const {
        Details& details = *instruction_.details;
        if constexpr (passing == Passing::Key) {
            return *details.key;
        } else if constexpr (passing == Passing::Keys) {
            return Keys(details.keys);
        } else if constexpr (passing == Passing::Text) {
            return std::string_view(details.text);
        } else if constexpr (passing == Passing::Cache) {
            return (details.cache);
        } else if constexpr (passing == Passing::Site) {
            return std::as_const(details.site);
        } else {
            return Values(frame_.arguments);
        }
    }

    template <const Primitive& row>
    [[gnu::always_inline]] Next finish(Value outcome) const {
        if constexpr (row.result >= Result::Value) {
            if (row.result == Result::Never || outcome.isFailed()) [[unlikely]] {
                return row.has(effects::passesOn) ? instruction_.details->landing : fail(instruction_);
            }
        }
        if constexpr (signature.updates) {
            if (row.takes(Passing::InPlace) || instruction_.updates) {
                return finishUpdate<row>(Ref::adopt(outcome));
            }
        }
        if constexpr (!takesOnlyNumbers(row)) {
            operands_.releaseTemporaries();
        }
        if constexpr (typeOf(primitive) == Tag::Bool) {
            return decide(instruction_, frame_, outcome.asBool());
        } else if constexpr (row.result == Result::Bool) {
            if (instruction_.skipsTest) {
                return branchOn(instruction_, outcome.asBool());
            }
        }
        return yield(instruction_, frame_, outcome);
    }

    template <const Primitive& row>
    [[gnu::always_inline]] Next finishUpdate(Ref value) const {
        if constexpr (row.takes(Passing::InPlace)) {
            value = instruction_.discards ? Value() : operands_[0];
        } else if constexpr (row.has(effects::reenters) || row.has(effects::followsAliases)) {
            // The variable may be somewhere else by now.
            if (!storeUpdated(instruction_, frame_, value)) {
                return fail(instruction_);
            }
        } else {
            operands_.slot(0).assign(value);
        }
        operands_.releaseTemporaries();
        return yield(instruction_, frame_, value.leak());
    }

    const Instruction& instruction_;
    Frame& frame_;
    Operands<signature.directCount, signature.hasRun> operands_;
};

template <const Primitive& primitive>
inline constexpr Row rowOf{&primitive, Application<primitive>::handler()};

} // namespace farrier::rt::evaluator
