// What the survey learns of a program's classes. All of it is a guess: the runtime checks each method against the class
// that it really has.
#pragma once

#include <map>
#include <set>
#include <string>

namespace farrier::cloverfield {

struct ObjectFacts {
    using Names = std::set<std::string, std::less<>>;

    /// By the keys of a `Definer`.
    std::map<std::string, Names, std::less<>> declaredVariables;
    /// Those that have a compiled body somewhere.
    Names methods;
    /// Those that are forwards somewhere, or have a body that only the run knows.
    Names openMethods;
    /// A filter, or a method with a computed name, may take part in any call.
    bool allMethodsAreOpen = false;

    bool operator==(const ObjectFacts&) const = default;
};

} // namespace farrier::cloverfield
