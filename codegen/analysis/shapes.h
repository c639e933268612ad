// A guess at the keys of each class's objects, in their order, made once the inference has come to rest.
#pragma once

#include "codegen/analysis/inference.h"

#include <map>
#include <optional>
#include <unordered_map>

namespace farrier::codegen {

/// A class has a shape if one literal or constructor gives its objects all their keys before anything looks at them.
class Shapes {
public:
    using Keys = std::vector<std::string>;

    explicit Shapes(const Inference& inference);

    /// Null unless all the classes that the value is guessed to be of have this one shape.
    const Keys* keysOf(const Type& object) const;

private:
    /// What one function does with the instances of a class.
    struct Construction {
        /// Those that it is sure to store under, before it has shown an instance to any other code.
        Keys keys;
        bool isOver = false;
    };
    using Constructions = std::map<const Class*, Construction>;

    void visit(const Instance& instance, const core::Node& node, bool isSure, Constructions& constructions);
    void noteUse(const Instance& instance, const core::Apply& use, bool isSure, Constructions& constructions);
    void noteCall(const Instance& instance, const core::Call& call, Constructions& constructions);
    /// It counts only if it has all the keys of the class.
    void noteOrder(const Class& made, const Keys& keys);

    /// Empty for a class whose objects are seen to differ.
    std::unordered_map<const Class*, std::optional<Keys>> keys_;
};

} // namespace farrier::codegen
