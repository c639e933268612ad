// Translates one function of a core tree into a routine, in one pass.
#pragma once

#include "runtime-lib/evaluator/assembler.h"

#include <map>
#include <optional>

namespace farrier::rt::evaluator {

/// Ends the program if no language has added a row for the primitive.
Handler handlerFor(const Primitive& primitive);

/// False only for a constant or an operation that is sure to yield a value without a count.
bool mayBeCounted(const core::Node& node);
/// Whether the node reads a variable whose first place is a slot, so that an instruction can name it as an operand.
bool isDirectRead(const core::Node& node);
/// Whether the node probes a variable that can only be in one slot.
bool isDirectProbe(const core::Node& node);
/// Whether it is a constant or a temporary.
bool isFixed(const core::Node& node);
/// Null unless the node reads a temporary.
const core::Variable* temporaryReadBy(const core::Node& node);
/// The slot that the search for a variable tries first, or else one that is always absent.
Address firstAddressOf(const Lookup& lookup);

/// Control flow is in translate_control.cpp, variables in translate_variables.cpp, and primitives and calls in
/// translate_operations.cpp.
class Translator {
public:
    Translator(Unit& unit, const core::Program& program, const core::Function& function);

    /// False if the stack ran out.
    bool translate(Routine& routine);

private:
    using Mark = Assembler::Mark;

    /// Where the value of a node goes.
    struct Destination {
        enum class Kind : uint8_t {
            Nowhere,
            Temporary,
            /// Out of the function, which releases whatever its frame still holds.
            Caller,
            /// The value is a boolean, and control goes to `target` if it is `jumpsIf`.
            Branch,
        };

        Kind kind = Kind::Nowhere;
        Register temporary{};
        Mark target = Mark::None;
        bool jumpsIf = false;
        /// Only this node writes the temporary, and no jump or failure leaves the node without releasing it.
        bool isExclusive = false;

        static Destination into(Register temporary) { return {Kind::Temporary, temporary}; }
        static Destination intoNew(Register temporary) {
            return {.kind = Kind::Temporary, .temporary = temporary, .isExclusive = true};
        }
        static Destination branch(Mark target, bool jumpsIf) { return {Kind::Branch, {}, target, jumpsIf}; }
    };

    /// How much of the frame is in use.
    struct Level {
        uint32_t variables = 0;
        uint32_t temporaries = 0;
        uint32_t scopes = 0;
    };

    struct OpenLabel {
        Destination destination;
        Mark end = Mark::None;
        Level level;
        size_t cleanupCount = 0;
    };

    struct Cleanup {
        const core::Node* node;
        Level level;
    };

    void emit(const core::Node& node, Destination destination);
    void emitKind(const core::Node& node, Destination destination);
    void emitSequence(const core::Node& sequence, Destination destination);
    void emitIf(const core::Node& choice, Destination destination);
    void emitLoop(const core::Node& loop);
    void emitLabel(const core::Label& label, Destination destination);
    void emitJump(const core::Jump& jump);
    Mark emitGuarded(const core::Node& body, Destination destination);
    void emitTry(const core::Node& attempt, Destination destination);
    void emitFinally(const core::Node& guarded, Destination destination);
    void emitLet(const core::Let& let, Destination destination);
    /// False, with nothing done, unless the body ends by yielding the temporary.
    bool emitLetInPlace(const core::Let& let, Register destination);
    /// Emits what takes the frame from `from` down to `to`.
    void emitLeave(Level from, Level to);

    void findUncountedVariables();
    void emitBlock(const core::Block& block, Destination destination);
    void enterScope(const core::Scope& scope);
    void emitAccess(const core::Access& access, Destination destination);
    void emitUpdate(const core::Access& update, Destination destination);
    void addAccess(Instruction instruction, core::AccessKind kind, const Lookup& lookup, Destination destination);
    const Lookup& lookupFor(const core::Access& access);
    Place placeOf(const core::Candidate& candidate, String& name) const;

    void emitValue(const core::Node& node, Destination destination);
    void emitConstant(Value value, Destination destination);
    void emitApply(const core::Apply& apply, Destination destination);
    void emitTestedApply(const core::Apply& test, Destination destination);
    void emitTypeTest(const core::IsType& test, Destination destination);
    void emitCall(const core::Call& call, Destination destination);
    void emitClosure(const core::Closure& closure, Destination destination);
    /// With its operands.
    Instruction applying(const core::Apply& apply);
    Instruction applying(const Primitive& primitive, std::span<const std::string> names);

    /// The address of a constant or a temporary, which nothing can change.
    std::optional<Address> fixedAddressOf(const core::Node& node);
    /// With `mayDefer`, a variable is left for the instruction itself to read.
    void setOperand(Instruction& instruction, size_t index, const core::Node& node, bool mayDefer);
    void setOperands(Instruction& instruction, size_t first, size_t directCount, std::span<core::Node* const> nodes,
                     bool mayDefer);
    static void setConsumed(Instruction& instruction, size_t index, Register temporary);
    void setRun(Instruction& instruction, std::span<core::Node* const> nodes);
    void setVariable(Instruction& instruction, size_t index, const Lookup& lookup);
    Details& detailsOf(Instruction& instruction);
    /// For an instruction that yields a value. One that `decides` can also branch on it.
    void add(Instruction instruction, Destination destination, bool decides = false);
    /// Sends the instruction's only operand to the destination.
    void addTransfer(Instruction instruction, Destination destination);
    void forward(Register temporary, Destination destination);

    Register temporaryAt(uint32_t index) const;
    Register newTemporary();
    Site siteOf(Location location);
    String* outlineOf(const SourceFile& file);
    Keys keepNames(std::vector<String*> names);

    Unit& unit_;
    const core::Program& program_;
    const core::Function& function_;
    Assembler code_;
    Level level_;
    Level peak_;
    /// Takes results that nothing wants and that have no count.
    Register sink_{};
    /// Keeps the function's result while cleanups run.
    Register result_{};
    Mark landing_ = Mark::None;
    /// Of the innermost node that has one.
    Location location_;
    std::vector<Cleanup> cleanups_;
    /// By node, as far as they are labels around the current one.
    std::vector<const OpenLabel*> labels_;
    /// By variable.
    std::vector<Address> addresses_;
    /// By variable: whether it is a temporary that stands for the content of another variable, at whose address it is.
    std::vector<bool> isProbe_;
    /// By variable: whether it is a hidden one that never holds a counted value, so that a result can go straight
    /// there.
    std::vector<bool> isUncounted_;
    /// By scope, as far as they are entered.
    std::vector<uint32_t> scopeDepths_;
    const char* functionName_;
    const SourceFile* lastFile_ = nullptr;
    const char* lastFileName_ = nullptr;
    String* lastOutline_ = nullptr;
    std::map<const SourceFile*, String*> outlines_;
    bool ranOutOfStack_ = false;
};

} // namespace farrier::rt::evaluator
