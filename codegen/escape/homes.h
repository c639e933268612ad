// Chooses the variables that are worth splitting: those that are given a new container more often than they have to
// show a real one. Such a variable is the *home* of the container that it holds unbuilt. A container with an identity
// has one home at a time, so it can never be built twice.
#pragma once

#include "codegen/escape/layout.h"

#include <deque>
#include <unordered_map>
#include <unordered_set>

namespace farrier::codegen {

/// A guess at how often a node runs.
struct Frequency {
    /// It is not in a branch that is unexpected.
    bool isUsual = true;
    uint32_t loops = 0;
    /// Less one for each branch that it is in.
    int32_t certainty = 0;

    auto operator<=>(const Frequency&) const = default;
};

struct Home {
    /// A node whose value goes straight to the variable.
    struct Source {
        const core::Node* node = nullptr;
        Frequency frequency;
        /// Set if the node reads that variable.
        Home* from = nullptr;
        /// That variable ends before this one can be read.
        bool isLastUse = false;
    };

    /// A node that needs the variable's value.
    struct Use {
        const core::Node* node = nullptr;
        Frequency frequency;
        /// Set if the node is that source of that variable.
        const Home* destination = nullptr;
        size_t source = 0;
    };

    core::Variable* variable = nullptr;
    /// The order in which the variables' lives begin.
    size_t birth = 0;
    std::vector<Source> sources;
    std::vector<Use> uses;
    /// What it may hold unbuilt.
    TagSet accepts = tags::all;
    bool isRejected = false;
    /// Empty unless it is split.
    std::optional<Layout> layout;
    /// Once it is in its innermost loop, it nearly never holds a real value.
    bool isUsuallyUnbuilt = false;

    /// Whether the source can hand over its members, and build nothing.
    bool takesUnbuilt(const Source& source) const;
    /// What a use does with the members alone. None if it needs the container built.
    Role roleOf(const core::Node& use) const;
};

class Homes {
public:
    /// `isHot` says whether the body runs often.
    Homes(const core::Node& body, bool isHot, const std::unordered_set<const core::Variable*>& pinned);

    const std::deque<Home>& all() const { return homes_; }
    bool splitsAny() const;

private:
    /// Where the value of a node goes.
    struct Sink {
        bool isUsed = true;
        Home* home = nullptr;
        /// Of the first variable that began after the store did.
        size_t firstBirth = 0;
    };

    void visit(const core::Node& node, const Sink& sink);
    void visitIf(const core::If& branch, const Sink& sink);
    void visitLet(const core::Let& let, const Sink& sink);
    void visitLeaf(const core::Node& node, const Sink& sink);
    void visitAccess(const core::Access& access, const Sink& sink);
    Home* begin(core::Variable& variable);
    Home* find(const core::Variable* variable) const;

    void spreadLayouts();
    bool weigh(Home& home) const;

    bool isHot_;
    const std::unordered_set<const core::Variable*>& pinned_;
    std::deque<Home> homes_;
    std::unordered_map<const core::Variable*, Home*> byVariable_;
    std::unordered_map<const core::Label*, Sink> labels_;
    Frequency frequency_;
};

} // namespace farrier::codegen
