// What the analysis knows of a value: what it can be, which is proved, and what it usually is, which is a guess.
#pragma once

#include "frontend/core/tree.h"

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace farrier::codegen {

class CalleeSets;
struct ClassSet;
struct Family;

/// Which functions a function value can be. Equal sets are the same object.
struct Callees {
    /// By index.
    std::vector<uint32_t> functions;
    /// It can be any function that has escaped too, so the list is only a guess.
    bool others = false;
    CalleeSets* owner = nullptr;
};

class CalleeSets {
public:
    const Callees* make(std::vector<uint32_t> functions, bool others);
    const Callees* join(const Callees* left, const Callees* right);
    /// The functions that were left out of sets that grew too large. They must be taken to have escaped.
    std::vector<uint32_t> takeForgotten() { return std::exchange(forgotten_, {}); }

private:
    std::map<std::pair<std::vector<uint32_t>, bool>, Callees> sets_;
    std::vector<uint32_t> forgotten_;
};

struct Type {
    /// Empty where control never arrives.
    TagSet may;
    /// Empty while there is no evidence.
    TagSet likely;
    /// Null unless it may be a function.
    const Callees* callees = nullptr;
    /// Null unless it is guessed to be a container. See families.h.
    Family* family = nullptr;
    /// Null unless it is guessed to be a plain object. See classes.h.
    const ClassSet* classes = nullptr;

    /// For tags other than Function.
    static Type exactly(TagSet tags) { return {tags, tags}; }

    bool empty() const { return may.empty(); }
    /// The guess, or the proof if there is no guess.
    TagSet usual() const { return likely.empty() ? may : likely; }
    Type only(TagSet tags) const;
    Type without(TagSet tags) const { return only(may - tags); }
    /// For a path that is seldom taken, and so is no evidence.
    Type unlikely() const { return {may, {}, callees}; }
    /// The guesses alone, for a value that is proved to be `proved`.
    Type asGuessFor(const Type& proved) const;
    /// Returns whether this grew.
    bool merge(const Type& other);
    bool operator==(const Type&) const = default;
};

inline Type operator|(Type left, const Type& right) {
    left.merge(right);
    return left;
}

/// By index, the functions that it may be or is guessed to be.
inline std::span<const uint32_t> functionsOf(const Type& type) {
    return type.callees != nullptr ? std::span(type.callees->functions) : std::span<const uint32_t>();
}

/// As in `int`, `int|double` or `any`.
std::string describe(TagSet tags);
/// With the guess, as in `any~double`.
std::string describe(const Type& type);

} // namespace farrier::codegen
