// Emits one instance as an LLVM function.
#pragma once

#include "codegen/analysis/forms.h"
#include "codegen/ir/literal_table.h"
#include "codegen/ir/module_emitter.h"
#include "runtime-lib/abi.h"

#include <llvm/ADT/MapVector.h>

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
    using Statements = std::span<const core::Node* const>;

    /// What must be done when control leaves a part of the tree early.
    struct Cleanup {
        /// Empty at a handler, where failures stop.
        std::function<void()> emit;
        /// Where a failure goes from here. Made when first needed.
        llvm::BasicBlock* onFailure = nullptr;
        bool isForFailures = false;
        /// It does nothing that could look at the trace of a failure, or add to it.
        bool onlyReleases = false;
        /// By origin, where a failure goes whose place is yet to be added to the trace.
        std::map<llvm::Constant*, llvm::BasicBlock*> onUntracedFailure;
    };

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

    /// A Let whose body is being emitted, with steps in it.
    struct OpenLet {
        const core::Let& let;
        IrValue value;
        const OpenLet* outer;
    };

    /// Statements that are emitted twice: on the strength of guesses, and then plainly. See emit_speculation.cpp.
    struct Stretch {
        /// By step, where the plain copy takes over from the quick one.
        llvm::MapVector<const core::Node*, llvm::BasicBlock*> entries;
        const OpenLet* innermostLet = nullptr;
        /// By Let, the slot in which the plain copy finds its temporary.
        std::unordered_map<const core::Let*, llvm::Value*> handedOver;
        bool isPlain = false;
    };

    /// The step of a stretch whose quick copy is being emitted.
    struct Speculation {
        Stretch& stretch;
        const core::Node& step;
        size_t cleanupDepth = 0;
        /// The innermost one around the step.
        const OpenLet* let = nullptr;
        /// Where its retries go. Made when first needed.
        llvm::BasicBlock* exit = nullptr;
        /// True until something has happened that must not happen twice.
        bool canRetry = true;
    };

    /// What a scope that searches by name can see is made of.
    struct ScopeStorage {
        llvm::Value* record = nullptr;
        llvm::Constant* layout = nullptr;
        llvm::Value* slots = nullptr;
        uint32_t count = 0;
    };

    /// Where an access has found its variable.
    struct Located {
        /// A slot, or the variable itself if it is unboxed. Null for a variable that never holds anything with a
        /// payload.
        llvm::Value* address = nullptr;
        /// What it may hold now.
        TagSet tags;
        /// Set if it is in a register.
        const core::Variable* variable = nullptr;
        bool isUnboxed = false;
        /// The one tag of what it holds, if it is unboxed.
        TagSet unboxedTags;
        /// No other code can change it.
        bool isPrivate = false;
        bool mayBeConstant = false;
        /// How long a value that is read from it stays good.
        Ownership borrowing = Ownership::Shared;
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

    bool canRetry() const { return speculation_ != nullptr && speculation_->canRetry && builder_.isHot; }
    void noteEffect();
    /// Whether control can enter another copy of the node at any of its operands.
    bool hasSteps(const core::Node& node) const;
    /// How many of the statements, from the first, can make one stretch.
    size_t stretchLength(Statements statements) const;
    IrValue emitStretch(Statements statements, Use use);
    IrValue emitPlainCopy(Statements statements, Use use);
    IrValue emitStep(const core::Node& step, Use use);
    /// Gives up on the guesses. `held` are values that no cleanup knows of.
    IrValue retry(std::span<const IrValue> held = {});
    llvm::BasicBlock* exitToPlainCopy();
    IrValue emitResumableLet(const core::Let& let, const IrValue& value, Use use);
    /// Retries unless the value has one of the tags.
    IrValue assume(const IrValue& value, TagSet tags);
    /// By operand, the tags for which the primitive's likely forms are taken. Empty if they are no sure thing.
    std::vector<TagSet> hopedOperands(const core::Node& node, const Primitive& primitive) const;
    /// The same for the value that an access or a Let stores.
    std::vector<TagSet> hopedValue(const core::Node& store) const;

    /// Whether the node is too long for one LLVM function, and is run only once. See emit_parts.cpp.
    bool isSplit(const core::Node& node) const;
    IrValue emitInParts(const core::Node& sequence, Use use);
    IrValue emitLoopApart(const core::Node& loop);
    IrValue emitPlainCopyApart(Statements statements, Use use);
    /// The variables of these trees that are in registers, and already have their storage.
    std::vector<Handover> registersOf(Statements trees) const;
    void copyBack(std::span<const Handover> registers);
    void copyVariable(const core::Variable& variable, llvm::Value* from, llvm::Value* to);
    /// `body` emits the part, and says whether control gets to its end.
    Part emitPart(Effort effort, const std::function<bool()>& body);
    IrValue callPart(const Part& part, const std::function<void()>& onReturn = [] {});
    void leavePart(const core::Label& label, const IrValue& value);

    /// Has failures release the values until `popCleanups` is given the result.
    size_t pushReleases(std::span<const IrValue> values);
    void popCleanups(size_t depth) { cleanups_.resize(depth); }
    void emitCleanups(size_t depth);
    llvm::BasicBlock* cleanupBlock(const std::function<void()>& cleanup, llvm::BasicBlock* next);
    llvm::BasicBlock* failureBlock() { return failureBlock(cleanups_.size() - 1); }
    llvm::BasicBlock* failureBlock(size_t innermost);
    /// For a failure whose position has been stored.
    llvm::BasicBlock* tracingFailureBlock(llvm::Constant* origin);
    /// Stores the position of the node first.
    llvm::BasicBlock* failureBlockAt(const core::Node& node);
    llvm::Constant* positionOf(const core::Node& node);
    void addToTrace(const core::Node& node, const core::Function& running);
    IrValue fail(const core::Node& node, bool addsToTrace = true);
    void failIf(llvm::Value* failed, const core::Node& node);

    IrValue emitBlock(const core::Block& block, Use use);
    void enterScope(const core::Scope& scope, bool isStatic);
    void allocateScope(const core::Scope& scope, bool isStatic);
    /// Null for a variable that never has a payload.
    llvm::Type* typeOf(const core::Variable& variable, bool isStatic) const;
    void allocateVariable(const core::Variable& variable, bool isStatic);
    /// Static storage starts out zeroed, and is shared by the parts of the function.
    llvm::Value* allocate(llvm::Type* type, const std::string& name, bool isStatic);
    void leaveScope(const core::Scope& scope);
    bool isUnboxed(const core::Variable& variable) const;
    bool isBorrowing(const core::Variable& variable) const;
    IrValue emitAccess(const core::Access& access, Use use);
    IrValue emitRead(const core::Access& access);
    IrValue emitWrite(const core::Access& access, const IrValue& value, Use use);
    IrValue emitUpdate(const core::Access& access, const IrValues& rest);
    IrValue updateThroughAlias(const core::Access& access, const IrValue& alias, const IrValues& rest);
    IrValue emitUnset(const core::Access& access);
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

    enum class Through : uint8_t { Cell, Nothing };
    Located locate(const core::Access& access, Through through = Through::Cell);
    Located locateAt(const core::Access& access, const Place& place, Through through);
    std::optional<Place> assumeUsualPlace(const core::Access& access, std::span<const Place> places);
    bool canSearchByName(const core::Access& access) const;
    llvm::Value* isShadowed(llvm::Constant* global);
    /// For after unknown code has run, when what the analysis knew of the places no longer holds.
    Located locateAgain(const core::Access& access);
    Located search(const core::Access& access, std::span<const Place> places, Through through, bool creates);
    llvm::Value* addressOf(const core::Access& access, const Place& place, bool create);
    llvm::Value* followCell(llvm::Value* slot, TagSet tags);
    IrValue load(const Located& located, const std::string& name);
    /// Takes over the value, and releases the old one.
    void replace(const Located& located, const IrValue& value);

    IrValue emitApply(const core::Apply& apply, Use use);
    IrValue emitLiteral(const core::Apply& literal, const LiteralTable& table);
    IrValue applyPrimitive(Application& application, const Primitive& primitive, const IrValues& operands);
    IrValue applyRow(Application& application, const Primitive& row, IrValues operands, llvm::BasicBlock* declined);
    std::optional<IrValue> applyToFixedSlot(Application application, const Primitive& row, IrValues operands,
                                            llvm::BasicBlock* declined);
    IrValue applyInstruction(const Primitive& row, const IrValues& operands);
    llvm::SmallVector<llvm::Value*> passOperands(Application& application, const Primitive& row, IrValues& operands,
                                                 llvm::Value* inPlace);
    std::vector<Type> operandTypes(const core::Node& node) const;
    IrValue finishUpdate(const Application& application, const Primitive& row, const IrValue& old,
                         const IrValue& result);
    llvm::Value* unboxed(const IrValue& value, TagSet accepts);
    /// In memory that the next list takes over.
    ArgumentList listOf(std::span<const IrValue> values);

    IrValue emitCall(const core::Call& call);
    IrValue emitClosure(const core::Closure& closure);
    IrValue emitIsFunction(const core::IsFunction& test);
    IrValue emitInlined(const core::Inlined& inlined, Use use);
    bool needsCalleeValue(const core::Call& call) const;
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
    bool hasAliases_;
    ArgumentList arguments_;
    uint32_t loopDepth_ = 0;
    /// Null unless a part is being emitted.
    Part* part_ = nullptr;
    /// Where a jump out of a part leaves its value.
    llvm::Value* partResult_ = nullptr;
    /// By variable: its storage, or the value of a temporary.
    std::vector<llvm::Value*> addresses_;
    std::vector<IrValue> temporaries_;
    /// By scope.
    std::vector<ScopeStorage> scopes_;
    /// By node, since both copies of one share its cache.
    std::unordered_map<uint32_t, llvm::Constant*> caches_;
    /// Null unless the node that is emitted next is a step of it.
    Stretch* stretch_ = nullptr;
    Speculation* speculation_ = nullptr;
    std::vector<Cleanup> cleanups_;
    std::unordered_map<const core::Label*, LabelTarget> labels_;
};

} // namespace farrier::codegen
