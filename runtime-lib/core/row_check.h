// Holds each primitive to what its row promises. The sanitised runtime calls every primitive through this, from
// compiled code and from the evaluator, since codegen trusts the table and a wrong row is a miscompile.
#pragma once

#include "frontend/primitives/primitive.h"
#include "runtime-lib/core/value.h"

namespace farrier::rt {

/// Ends the program with a status that no test expects.
[[noreturn]] void exitWithBrokenRule(std::string_view message);

/// Is told what a primitive has done that its row rules out. A test may replace it.
extern constinit void (*reportWrongRow)(std::string_view message);

/// Watches one run of a primitive.
class RowCheck {
public:
    explicit RowCheck(const Primitive& row);
    RowCheck(const RowCheck&) = delete;
    RowCheck& operator=(const RowCheck&) = delete;
    ~RowCheck();

    /// Each operand of the function, in order.
    template <typename Type>
    void take(Type& operand) {
        if constexpr (std::is_same_v<Type, Value>) {
            takeBorrowed(operand);
        } else if constexpr (std::is_same_v<Type, Slot>) {
            variable_ = &operand;
        } else if constexpr (requires { operand.heap->count; }) {
            takeBorrowed(*operand.heap);
        }
        ++position_;
    }

    /// Undefined stands for a result that is no `Ref`.
    void finish(Value result) const;

    /// A node that exposes its scope counts as re-entering, whatever its row says. Compiled code does not tell.
    static void describeNextNode(bool exposesScope);
    /// The running primitive, if there is one, goes through an alias.
    static void followAlias();

    /// While this lives, the code on other stacks is no part of the primitive that is running.
    class Pause {
    public:
        Pause();
        Pause(const Pause&) = delete;
        Pause& operator=(const Pause&) = delete;
        ~Pause();

    private:
        RowCheck* paused_;
    };

private:
    void takeBorrowed(Value operand);
    bool mayReenter() const;
    bool leavesGlobalsAlone() const;
    void checkResult(Value result) const;
    void checkEffects() const;
    void report(std::string_view deed, std::string_view detail = {}) const;

    struct Watched {
        Value operand;
        uint64_t digest;
    };

    const Primitive& row_;
    /// The primitive that has run the script code in which this one stands, or null.
    RowCheck* outer_;
    bool isExposed_;
    size_t position_ = 0;
    std::array<Watched, 4> watched_{};
    size_t watchedCount_ = 0;
    const Slot* variable_ = nullptr;
    uint64_t digestOfGlobals_ = 0;
    bool hasReentered_ = false;
};

inline void noteAliasFollowed() {
#ifdef FARRIER_CHECKED_HEAP
    RowCheck::followAlias();
#endif
}

template <const Primitive& row, typename Function, typename... Operands>
auto callWithRowCheck(Function function, Operands&&... operands) {
    using Yielded = decltype(function(std::forward<Operands>(operands)...));
    static_assert(row.has(effects::lends) == std::is_same_v<Yielded, Lent>, "just the rows that lend return a Lent");
    RowCheck check(row);
    (check.take(operands), ...);
    if constexpr (std::is_void_v<Yielded>) {
        function(std::forward<Operands>(operands)...);
        check.finish({});
    } else {
        Yielded result = function(std::forward<Operands>(operands)...);
        if constexpr (std::is_same_v<Yielded, Lent>) {
            check.finish(result.value);
        } else if constexpr (std::is_base_of_v<Value, Yielded>) {
            check.finish(result);
        } else if constexpr (std::is_class_v<Yielded>) {
            check.finish(*result);
        } else {
            check.finish({});
        }
        return result;
    }
}

} // namespace farrier::rt

/// Stands for `function`, which may be overloaded.
#define FARRIER_WITH_ROW_CHECK(row, function)                                                                          \
    ([]<typename... Given>(Given&&... given) {                                                                         \
        return ::farrier::rt::callWithRowCheck<row>(                                                                   \
            [](Given&&... passed) { return (function)(std::forward<Given>(passed)...); },                              \
            std::forward<Given>(given)...);                                                                            \
    })
