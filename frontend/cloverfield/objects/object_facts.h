// What the survey learns of a program's classes. All of it is a guess: the runtime checks each method against the class
// that it really has.
#pragma once

#include "frontend/cloverfield/lowering/body_key.h"

#include <map>
#include <set>
#include <string>

namespace farrier::cloverfield {

struct MethodBody {
    BodyKey key;
    size_t parameterCount = 0;
    /// 0 unless it is a leaf: short, with no `args`, and in need of its call only to find its variables.
    uint32_t number = 0;

    auto operator<=>(const MethodBody&) const = default;
};

struct ObjectFacts {
    using Names = std::set<std::string, std::less<>>;

    /// By the keys of a `Definer`.
    std::map<std::string, Names, std::less<>> declaredVariables;
    /// Those that have a compiled body somewhere.
    Names methods;
    /// The bodies of each.
    std::map<std::string, std::set<MethodBody>, std::less<>> bodies;
    uint32_t leafCount = 0;
    /// Those that are forwards somewhere, or have a body that only the run knows.
    Names openMethods;
    /// A filter, or a method with a computed name, may take part in any call.
    bool allMethodsAreOpen = false;

    bool operator==(const ObjectFacts&) const = default;
};

} // namespace farrier::cloverfield
