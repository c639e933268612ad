// Script values in LLVM IR, and the instructions that take them apart, test them and count them.
#pragma once

#include "codegen/ir/runtime.h"
#include "frontend/core/tree.h"

#include <llvm/IR/IRBuilder.h>

#include <functional>
#include <vector>

namespace farrier::codegen {

enum class Ownership : uint8_t {
    /// Outlives the function, so it needs no count.
    Stable,
    /// Borrowed from a register, and good until that variable is written.
    Local,
    /// Borrowed from memory, and good until any other code runs or any variable is written.
    Shared,
    Owned,
};

/// With one possible tag, the payload has its natural LLVM type, or is null if the tag says it all. With several, the
/// tag is an i32 and the payload an i64.
struct IrValue {
    /// Empty if control does not get here.
    TagSet tags;
    llvm::Value* tag = nullptr;
    llvm::Value* payload = nullptr;
    Ownership ownership = Ownership::Stable;
    /// What a Local value is borrowed from.
    const core::Variable* source = nullptr;

    static IrValue undefined() { return {Tag::Undefined}; }
    bool isReached() const { return !tags.empty(); }
    bool mayBeCounted() const { return tags.overlaps(tags::counted); }
    bool needsRelease() const { return ownership == Ownership::Owned && mayBeCounted(); }
};

enum class Odds : uint8_t { Even, Likely, Unlikely };

class ValueBuilder : public llvm::IRBuilder<> {
public:
    ValueBuilder(Runtime& runtime, llvm::Function& function);

    /// Whether calls of the runtime are inlined.
    bool isHot = false;
    /// Whether this is a path that hot code seldom takes.
    bool isRare = false;

    /// What belongs to the LLVM function that is being built.
    struct Frame {
        llvm::Function* function = nullptr;
        llvm::AllocaInst* lastAllocation = nullptr;
        llvm::AllocaInst* sharedResult = nullptr;
        llvm::AllocaInst* listSpace = nullptr;
        llvm::AllocaInst* position = nullptr;
        llvm::AllocaInst* spareSlots = nullptr;
    };
    Frame frame;

    bool isOptimised() const { return !frame.function->hasOptNone(); }

    // Blocks are added to the function when they are begun, so they come out in the order of the script.

    llvm::BasicBlock* newBlock(const llvm::Twine& name) { return llvm::BasicBlock::Create(getContext(), name); }
    void begin(llvm::BasicBlock* block);
    void branch(llvm::Value* condition, llvm::BasicBlock* whenTrue, llvm::BasicBlock* whenFalse, Odds odds);
    /// Goes on in a new block if the condition holds.
    void require(llvm::Value* condition, llvm::BasicBlock* otherwise, const llvm::Twine& name,
                 Odds odds = Odds::Likely);
    /// `body` may leave by itself, by clearing the insertion point.
    void when(llvm::Value* condition, const llvm::Twine& name, Odds odds, const std::function<void()>& body);
    /// Ends the block, and gives the value of code that is not reached.
    IrValue unreachable();
    llvm::AllocaInst* allocate(llvm::Type* type, const llvm::Twine& name);
    /// Builds right after the allocations, so what it makes can be used anywhere in the function.
    llvm::IRBuilder<>& atEntry();
    llvm::Value* both(llvm::Value* left, llvm::Value* right) {
        return left == nullptr ? right : CreateAnd(left, right);
    }
    llvm::CallInst* call(llvm::Function* function, llvm::ArrayRef<llvm::Value*> arguments, bool mayInline = true);
    /// Where a function of the runtime leaves the payload of its result.
    llvm::Value* resultAddress(bool mayInline = true);
    /// Where compact code keeps the place of the operation that may be about to fail.
    llvm::Value* positionAddress();
    /// The two slots that `farrier_begin_update` needs.
    llvm::Value* spareSlots();

    /// Null if these tags have no payload.
    llvm::Type* payloadType(TagSet tags);
    llvm::Value* tagConstant(Tag tag) { return getInt32(static_cast<uint32_t>(tag)); }
    llvm::Value* isFailed(llvm::Value* tag) { return CreateICmpEQ(tag, tagConstant(Tag::Failed)); }
    llvm::Value* tagOf(const IrValue& value);
    llvm::Value* bitsOf(const IrValue& value);
    llvm::Value* pointerOf(const IrValue& value);
    /// For an integer or a double.
    llvm::Value* doubleOf(const IrValue& value);
    IrValue fromParts(TagSet tags, llvm::Value* tag, llvm::Value* bits, Ownership ownership);
    /// The same value, held as one with these tags is. They may be more than it can have, or fewer if that is known.
    IrValue convert(const IrValue& value, TagSet tags);
    llvm::Value* hasTag(const IrValue& value, TagSet tags);

    IrValue load(llvm::Value* slot, TagSet tags, Ownership ownership, const llvm::Twine& name = "");
    void store(llvm::Value* slot, const IrValue& value);
    llvm::Value* flagsAddress(llvm::Value* slot);
    llvm::Value* loadFlags(llvm::Value* slot);
    void storeFlags(llvm::Value* slot, uint32_t flags);

    /// Takes a count, unless the value has one.
    IrValue own(IrValue value);
    /// Gives up the value's count, if it has one.
    void release(const IrValue& value);

private:
    /// Metadata costs a lookup in one large table each time that LLVM touches the instruction.
    bool takesHints() const { return isOptimised(); }
    void describeAliasing(llvm::Instruction& access, llvm::MDNode* aliasing) const;
    llvm::StructType* typeOfSlot(llvm::Value* slot) const;
    void count(const IrValue& value, Abi ofPointer, Abi ofValue, const char* name);

    Runtime& runtime_;
    llvm::IRBuilder<> atEntry_;
};

/// Joins the values of several paths.
class Merge {
public:
    Merge(ValueBuilder& builder, TagSet tags) : builder_(builder), tags_(tags) {}

    /// Ends the current path with this value, if it is reached.
    void add(const IrValue& value);
    /// Goes on where the paths meet.
    IrValue finish(const llvm::Twine& name);

private:
    struct Path {
        llvm::BasicBlock* block;
        IrValue value;
    };

    ValueBuilder& builder_;
    TagSet tags_;
    std::vector<Path> paths_;
};

/// The same for the addresses of slots.
class AddressMerge {
public:
    explicit AddressMerge(ValueBuilder& builder) : merge_(builder, anyPointer) {}

    void add(llvm::Value* address) { merge_.add({anyPointer, nullptr, address}); }
    llvm::Value* finish(const llvm::Twine& name) { return merge_.finish(name).payload; }

private:
    /// A stable value with one counted tag is merged as a bare pointer.
    static constexpr Tag anyPointer = Tag::Cell;

    Merge merge_;
};

} // namespace farrier::codegen
