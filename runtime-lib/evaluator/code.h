// What the evaluator translates a function into: instructions over the registers of a frame.
//
// A frame lies on the native stack, in this order:
//
//     variables | Frame | inputs | temporaries | scopes
//
// Variables own their values, and are absent outside their blocks. The inputs (`this`, the callee and the parameters)
// are borrowed. A temporary owns its value while it is in use and holds nothing counted otherwise, so a result can be
// stored without a look at what was there, and a failure can release a whole range without knowing how far it came.
#pragma once

#include "runtime-lib/core/scope.h"
#include "runtime-lib/evaluator/evaluator.h"

#include <deque>
#include <vector>

namespace farrier::rt::evaluator {

struct alignas(Slot) Frame {
    Values arguments;
    Function* callee;
    Scope* scopes;
    uint32_t scopeDepth;
    /// Owned.
    Value result;
};

/// How many bytes a register lies from its frame.
enum class Register : int32_t {};

inline Slot* registerIn(Frame& frame, Register place) {
    return reinterpret_cast<Slot*>(reinterpret_cast<char*>(&frame) + static_cast<int32_t>(place));
}

/// A register, or a slot that is the same for all frames: a constant or a global.
class Address {
public:
    Address() = default;
    Address(Register place) : bits_(static_cast<uintptr_t>(static_cast<intptr_t>(place)) | relative) {}
    Address(Slot& slot) : bits_(reinterpret_cast<uintptr_t>(&slot)) {}

    Slot& in(Frame& frame) const {
        const uintptr_t base = (bits_ & relative) != 0 ? reinterpret_cast<uintptr_t>(&frame) - relative : 0;
        return *reinterpret_cast<Slot*>(base + bits_);
    }
    /// It must be one.
    Register asRegister() const { return static_cast<Register>(bits_ - relative); }

private:
    static constexpr uintptr_t relative = 1;

    uintptr_t bits_ = 0;
};

/// Somewhere that a name may be found.
struct Place {
    enum class Kind : uint8_t {
        Slot,
        /// The scope that the frame has entered at `depth`.
        Scope,
        InnermostScope,
        Callers,
        /// The same, but straight to the global in `slot` while no scope can have the name.
        CallersOrGlobal,
    };

    Kind kind = Kind::Slot;
    uint32_t depth = 0;
    Address slot;
};

/// A use of a name, with the places to try in order.
struct Lookup {
    String* name = nullptr;
    /// The access's, or else the name.
    String* label = nullptr;
    std::vector<Place> places;
    /// It makes the variable if it finds none.
    bool creates = false;
    /// Null if there is none.
    const char* suggestion = nullptr;
    Site site{};
};

/// An instruction names this many operands by address. Any others lie in a run of temporaries.
inline constexpr size_t maxDirectOperands = 3;

/// What an instruction needs less often.
struct Details {
    Cache cache{};
    String* key = nullptr;
    Keys keys;
    std::string_view text;
    /// Its file is null if the instruction adds nothing to a trace.
    Site site{};
    /// Where a failure goes on, or null if it leaves the function.
    const Instruction* landing = nullptr;
    /// The variable that the instruction works on.
    const Lookup* subject = nullptr;
    /// For each direct operand that is a variable.
    const Lookup* lookups[maxDirectOperands] = {};
#ifdef FARRIER_CHECKED_HEAP
    bool exposesScope = false;
#endif
};

struct Routine;

struct Instruction {
    Handler handler = nullptr;
    Address operands[maxDirectOperands];
    /// Null for an instruction that cannot fail and needs none.
    Details* details = nullptr;
    union {
        /// For a jump, and for a branch whose outcome is true.
        const Instruction* target = nullptr;
        const ScopeLayout* layout;
        const Routine* routine;
    };
    /// For a branch whose outcome is false. Null for an instruction that yields its boolean instead.
    const Instruction* alternative = nullptr;
    Register result{};
    Register run{};
    uint32_t runSize = 0;
    /// A depth of scopes, a set of tags, or the flags of a slot.
    uint32_t immediate = 0;
    /// A bit for each direct operand that is a temporary which the instruction uses up.
    uint8_t consumed = 0;
    /// One for each that is a variable, given by its first place. It may turn out absent there, or hold a link.
    uint8_t variables = 0;
    /// One for each that is a variable with no other place, whose content is wanted even if absent or an alias.
    uint8_t probes = 0;
    /// The subject has no other place than its first, and is made there if it is absent.
    bool createsInPlace = false;
    /// The first operand is the subject, which a primitive changes where it lies.
    bool updates = false;
    /// The subject is an alias, so the first operand stands in for it.
    bool updatesStandIn = false;
    /// The next instruction branches on the truth of the result, so a form that yields a boolean may do that itself.
    bool skipsTest = false;
    /// Nothing wants the result.
    bool discards = false;
};

/// `this` and the callee come before the parameters.
inline constexpr uint32_t firstParameter = 2;

struct Routine : FunctionInfo {
    std::vector<Instruction> instructions;
    uint32_t variableCount = 0;
    uint32_t parameterCount = 0;
    uint32_t temporaryCount = 0;
    /// In bytes.
    size_t frameSize = sizeof(Frame) + firstParameter * sizeof(Slot);
    /// Runs instead when the stack is nearly full.
    const Routine* onStackOverflow = nullptr;
};

/// Counts over the inputs and then the temporaries.
constexpr Register registerAfterFrame(uint32_t index) {
    return static_cast<Register>(sizeof(Frame) + index * sizeof(Slot));
}

/// The lowest of the first `count` variables, which are laid out downwards.
constexpr Register lowestVariable(uint32_t count) {
    return static_cast<Register>(-static_cast<int32_t>(count * sizeof(Slot)));
}

/// All the code of one program. It is the `data` of each function value that is made from it.
struct Unit : Extension {
    static constexpr std::string_view className = "evaluated code";

    Unit() = default;
    Unit(const Unit&) = delete;
    Unit& operator=(const Unit&) = delete;
    ~Unit() {
        for (Slot& constant : constants) {
            constant.clear();
        }
    }

    /// Gives a slot that holds the value for as long as the code lives.
    Slot& keep(Ref value) {
        Slot& slot = constants.emplace_back();
        slot.initialise(std::move(value));
        return slot;
    }

    std::vector<Routine> routines;
    std::deque<Slot> constants;
    std::deque<Details> details;
    std::deque<Lookup> lookups;
    std::deque<ScopeLayout> layouts;
    std::vector<std::vector<String*>> nameLists;
};

} // namespace farrier::rt::evaluator
