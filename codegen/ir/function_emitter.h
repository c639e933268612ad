// Emits one instance as an LLVM function.
#pragma once

#include "codegen/analysis/forms.h"
#include "codegen/ir/call_records.h"
#include "codegen/ir/literal_table.h"
#include "codegen/ir/module_emitter.h"
#include "codegen/ir/speculation.h"
#include "codegen/ir/variable_storage.h"
#include "runtime-lib/abi.h"

#include <unordered_map>

namespace farrier::codegen {

/// Control flow is in function_emitter.cpp, and the other parts in the emit_*.cpp files. The builder has
/// no insertion point exactly when the value that was last emitted is not reached.
class FunctionEmitter {
public:
    FunctionEmitter(ModuleEmitter& module, const Instance& instance, llvm::Function& function);

    void emitBody();

private:
    enum class Use : uint8_t { Value, Effect };
    using IrValues = std::vector<IrValue>;
    /// By the access that reads one: what it is as a number. That is not reached if it needs no converting.
    using LoopConstants = std::unordered_map<const core::Node*, IrValue>;
    using Statements = std::span<const core::Node* const>;

    struct LabelTarget {
        Merge* merge;
        size_t cleanupDepth;
        Use use;
    };

    /// See emit_parts.cpp.
    struct Part {
        llvm::Function* function = nullptr;
        /// The labels outside it that are jumped to.
        std::vector<const core::Label*> exits;
        bool finishes = false;
        bool fails = false;
    };

    /// A variable that a part has a copy of.
    struct Handover {
        const core::Variable* variable;
        llvm::Value* outer;
        bool isWritten;
        llvm::Value* copy = nullptr;
    };

    /// One use of a primitive, shared by all its forms.
    struct Application {
        const core::Node& node;
        std::span<const std::string> names;
        bool yieldsLast = false;
        /// For an update, where its first operand lives.
        const Located* target = nullptr;
        /// Set if it is not to have a cache of its own.
        llvm::Constant* cache = nullptr;
        /// The variable of the update may hold text, though the row is given a number.
        bool replacesText = false;
    };

    IrValue emit(const core::Node& node, Use use = Use::Value);
    IrValue emitOnce(const core::Node& node, Use use);
    IrValue emitKind(const core::Node& node, Use use);
    /// Each stays good while the later ones run. Empty-handed if one of them does not yield.
    std::optional<IrValues> emitOperands(const core::Node& node, size_t first = 0, IrValues values = {},
                                         std::span<const TagSet> hoped = {});
    std::optional<IrValues> emitEach(Statements nodes, IrValues values = {}, std::span<const TagSet> hoped = {});
    Writes writesOf(const core::Node& node) const;
    IrValue protect(const IrValue& value, const Writes& writes);
    IrValue emitConstant(const core::Constant& constant);
    IrValue emitSequence(const core::Node& sequence, Use use);
    IrValue emitStatements(Statements statements, Use use);
    IrValue emitIf(const core::If& branch, Use use);
    IrValue emitLoop(const core::Node& loop);
    IrValue emitLabel(const core::Label& label, Use use);
    IrValue emitJump(const core::Jump& jump);
    void jumpTo(const core::Label& label, const IrValue& value);
    IrValue emitTry(const core::Node& attempt, Use use);
    IrValue emitLet(const core::Let& let, Use use);
    IrValue emitIsType(const core::IsType& test);
    IrValue emitCold(const core::Node& node, Use use);
    /// Runs `body`, and then `cleanup` on every way out of it.
    IrValue emitGuarded(const core::Node& body, Use use, const Cleanup& cleanup);
    void emitCleanupNode(const core::Node& node);
    void checkStack();
    void setLocation(Location location);
    llvm::Constant* siteOf(const core::Node& node) { return data_.site(node.location, *running_); }

    IrValue emitStretch(Statements statements, Use use);
    bool deservesSecondTier() const;
    IrValue emitPlainCopy(Statements statements, Use use);
    IrValue emitStep(const core::Node& step, Use use);
    IrValue emitResumableLet(const core::Let& let, const IrValue& value, Use use);

    /// Whether the node is too long for one LLVM function, and is run only once. See emit_parts.cpp.
    bool isSplit(const core::Node& node) const;
    IrValue emitInParts(const core::Node& sequence, Use use);
    IrValue emitLoopApart(const core::Node& loop);
    IrValue emitPlainCopyApart(Statements statements, Use use);
    /// The variables of these trees that are in registers, and already have their storage.
    std::vector<Handover> registersOf(Statements trees);
    void copyBack(std::span<const Handover> registers);
    /// `body` emits the part, and says whether control gets to its end.
    Part emitPart(Effort effort, const std::function<bool()>& body);
    IrValue callPart(const Part& part, const std::function<void()>& onReturn = [] {});
    void leavePart(const core::Label& label, const IrValue& value);

    IrValue fail(const core::Node& node, bool addsToTrace = true);
    void failIf(llvm::Value* failed, const core::Node& node);

    IrValue emitBlock(const core::Block& block, Use use);
    IrValue emitAccess(const core::Access& access, Use use);
    IrValue emitRead(const core::Access& access);
    IrValue emitWrite(const core::Access& access, const IrValue& value, Use use);
    IrValue emitUpdate(const core::Access& access, const IrValues& rest);
    IrValue updateThroughAlias(const core::Access& access, const IrValue& alias, const IrValues& rest);
    IrValue emitUnset(const core::Access& access);
    IrValue emitIsPrivate(const core::Access& access);
    IrValue accessLabelledAlias(const core::Access& access, const IrValue& alias, IrValues operands, Use use);
    IrValue readAlias(const core::Access& access, const IrValue& alias);
    void writeAlias(const core::Access& access, const IrValue& alias, const IrValue& value);
    void raiseFaultIf(llvm::Value* condition, const core::Access& access, rt::VariableFault fault);
    /// Returns what the variable may still hold.
    TagSet checkPresent(const core::Access& access, const IrValue& content);
    void checkNotConstant(const core::Access& access, const Located& located);

    /// Nothing if the access is better spelt out. See emit_compact_accesses.cpp.
    std::optional<IrValue> emitCompactAccess(const core::Access& access, IrValues operands, Use use);
    IrValue readCompactly(const core::Access& access, llvm::Value* slot);
    IrValue setCompactly(const core::Access& access, llvm::Value* slot, const IrValue& operand, Use use);
    IrValue updateCompactly(const core::Access& access, llvm::Value* slot, IrValues operands, Use use);

    Located locate(const core::Access& access, Through through = Through::Cell);
    std::optional<Place> assumeUsualPlace(const core::Access& access, std::span<const Place> places);
    bool canSearchByName(const core::Access& access) const;
    /// For after unknown code has run, when what the analysis knew of the places no longer holds.
    Located locateAgain(const core::Access& access);
    Located search(const core::Access& access, std::span<const Place> places, Through through, bool creates);

    // See emit_forms.cpp.
    IrValue applyPrimitive(Application& application, const Primitive& primitive, const IrValues& operands);
    IrValue applyForm(Application application, const Primitive& row, const Form& form, const FormChoice& choice,
                      const IrValues& operands, const IrValues& numbers, llvm::BasicBlock* declined);
    /// With the variable of an update first.
    std::vector<Type> operandTypes(const core::Node& node, const Primitive& primitive) const;
    std::vector<TagSet> hopedOperands(const core::Node& node, const Primitive& primitive) const;
    bool isHardToGuess(const core::Node& node, const Primitive& primitive) const;
    /// The operands, with numbers in place of the text that the choice has read.
    IrValues readNumbers(const core::Node& node, const Primitive& primitive, const FormChoice& choice,
                         IrValues operands);
    /// Borrows the value. Text that is no number gives absent.
    IrValue readNumber(const Primitive& reader, const IrValue& value, bool isUsuallyText);
    LoopConstants prepareConstants(const core::Node& loop);

    IrValue emitApply(const core::Apply& apply, Use use);
    IrValue emitLiteral(const core::Apply& literal, const LiteralTable& table);
    IrValue applyRow(Application& application, const Primitive& row, IrValues operands, llvm::BasicBlock* declined);
    /// Empty unless the guessed classes have a quicker stand-in for the row. See emit_properties.cpp.
    std::optional<IrValue> applyForClasses(Application application, const Primitive& row, const IrValues& operands,
                                           llvm::BasicBlock* declined);
    IrValue applyInstruction(const Primitive& row, const IrValues& operands);
    llvm::SmallVector<llvm::Value*> passOperands(Application& application, const Primitive& row, IrValues& operands,
                                                 llvm::Value* inPlace);
    IrValue finishUpdate(const Application& application, const Primitive& row, const IrValue& old,
                         const IrValue& result);
    llvm::Value* unboxed(const IrValue& value, TagSet accepts);
    /// In memory that the next list takes over.
    ArgumentList listOf(std::span<const IrValue> values);

    IrValue emitCall(const core::Call& call);
    IrValue emitClosure(const core::Closure& closure);
    IrValue emitIsFunction(const core::IsFunction& test);
    IrValue emitInlined(const core::Inlined& inlined, Use use);
    llvm::Value* isFunction(const IrValue& value, const core::Function& function);
    bool needsCalleeValue(const core::Call& call) const;
    bool canAssumeCallee(const core::Call& call) const;
    /// Retries unless the node yields the function. Returns whether it yields at all.
    bool assumeCallee(const core::Node& callee, const core::Function& function);
    Outcome callIndirectly(const IrValue& callee, const IrValue& self, std::span<const IrValue> arguments);

    ModuleEmitter& module_;
    Runtime& runtime_;
    StaticData& data_;
    const Storage& storage_;
    const Instance& instance_;
    const core::Function& source_;
    /// The function that the script would say is running, which may be an inlined one.
    const core::Function* running_ = &source_;
    llvm::DebugLoc inlinedStart_;
    ValueBuilder builder_;
    VariableStorage variables_{module_, instance_, builder_};
    Cleanups cleanups_{module_, builder_};
    CallRecords callRecords_{module_, instance_, builder_};
    Speculation speculation_{runtime_, instance_, builder_, cleanups_};
    const core::UnseenCode& unseen_;
    ArgumentList arguments_;
    /// The innermost one, if any.
    const core::Node* loop_ = nullptr;
    LoopConstants loopConstants_;
    /// Null unless a part is being emitted.
    Part* part_ = nullptr;
    /// Where a jump out of a part leaves its value.
    llvm::Value* partResult_ = nullptr;
    /// By variable.
    std::vector<IrValue> temporaries_;
    /// By node, since both copies of one share its cache.
    std::unordered_map<uint32_t, llvm::Constant*> caches_;
    std::unordered_map<const core::Label*, LabelTarget> labels_;
};

} // namespace farrier::codegen
