// A guess at the keys of the objects in each family, made once the inference has come to rest.
#pragma once

#include "codegen/analysis/inference.h"

#include <unordered_map>

namespace farrier::codegen {

class Shapes {
public:
    using Keys = std::vector<std::string>;

    explicit Shapes(const Inference& inference);

    /// Null unless all of the family's objects come from literals with these keys, and none is seen to gain another.
    const Keys* keysOf(Family* family) const;

private:
    void noteLiteral(const core::Apply& literal, Family& family);
    void noteUse(const core::Apply& use, Family& family);

    std::unordered_map<const Family*, const Keys*> keys_;
};

} // namespace farrier::codegen
