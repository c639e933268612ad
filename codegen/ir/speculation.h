// Speculation: hot code is emitted for the guessed types alone, with a plain copy to fall back on.
//
// A stretch is a run of statements without a loop or a handler. Its steps are those statements, and the ones in their
// blocks and branches. Until a step has done something that must not happen twice, a guess that fails starts the step
// again in the plain copy, which calls the runtime for everything. That copy goes on to the end of the stretch, and
// only there do the two meet. The quick copy thus has no slow paths that join it, so what one test has shown holds for
// the rest of the stretch. A wrong guess costs one pass through the plain copy, not the rest of a loop.
//
// A short innermost loop would feel even that, so where it has merely guessed what kind of number it is given, its
// plain copy is a *second tier*. That guesses nothing, but has integers, reals and numbers in text inline, and follows
// cells.
#pragma once

#include "codegen/ir/cleanups.h"

#include <llvm/ADT/MapVector.h>

#include <unordered_map>

namespace farrier::codegen {

/// A Let whose body is being emitted, with steps in it.
struct OpenLet {
    const core::Let& let;
    IrValue value;
    const OpenLet* outer;
};

/// Statements that are emitted twice: on the strength of guesses, and then plainly.
struct Stretch {
    /// By step, where the plain copy takes over from the quick one.
    llvm::MapVector<const core::Node*, llvm::BasicBlock*> entries;
    const OpenLet* innermostLet = nullptr;
    /// By Let, the slot in which the plain copy finds its temporary.
    std::unordered_map<const core::Let*, llvm::Value*> handedOver;
    bool isPlain = false;
    /// It takes a value for one kind of number, which could be another kind, or text, or lie in a cell.
    bool guessesNumbers = false;
    /// It meets something of which the guesses know little, so they may be wrong on every pass.
    bool isInDoubt = false;
};

/// The step of a stretch whose quick copy is being emitted.
struct Step {
    Stretch& stretch;
    const core::Node& node;
    size_t cleanupDepth = 0;
    /// The innermost one around the step.
    const OpenLet* let = nullptr;
    /// Where its retries go. Made when first needed.
    llvm::BasicBlock* exit = nullptr;
    /// True until something has happened that must not happen twice.
    bool canRetry = true;
};

/// Decides what is guessed, and leaves the quick copy where a guess fails.
class Speculation {
public:
    Speculation(const Runtime& runtime, const Instance& instance, ValueBuilder& builder, Cleanups& cleanups)
        : runtime_(runtime), instance_(instance), builder_(builder), cleanups_(cleanups) {}

    /// Null unless the node that is emitted next is a step of it.
    Stretch* stretch = nullptr;
    /// Null outside quick copies.
    Step* step = nullptr;
    bool isInSecondTier = false;

    /// Whether control can enter another copy of the node at any of its operands.
    bool hasSteps(const core::Node& node) const;
    /// How many of the statements, from the first, can make one stretch.
    size_t stretchLength(std::span<const core::Node* const> statements) const;

    bool canRetry() const { return step != nullptr && step->canRetry && builder_.isHot; }
    void noteEffect();
    /// For a retry that is taken if a value that may have any of `possible` has none of `hoped`.
    void noteGuess(TagSet possible, TagSet hoped);
    void noteDoubt() { step->stretch.isInDoubt = true; }
    /// Gives up on the guesses. `held` are values that no cleanup knows of.
    IrValue retry(std::span<const IrValue> held = {});
    /// Retries unless the value has one of the tags.
    IrValue assume(const IrValue& value, TagSet tags);

    /// By operand, the tags for which the primitive's likely forms are taken. Empty if they are no sure thing.
    std::vector<TagSet> hopedOperands(const core::Node& node, const Primitive& primitive,
                                      std::span<const Type> types) const;
    /// The same for the value that an access or a Let stores.
    std::vector<TagSet> hopedValue(const core::Node& store) const;

private:
    llvm::BasicBlock* exitToPlainCopy();

    const Runtime& runtime_;
    const Instance& instance_;
    ValueBuilder& builder_;
    Cleanups& cleanups_;
};

} // namespace farrier::codegen
