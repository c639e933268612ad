// Finds the calls that a script may see in a stack trace while they are still under way.
//
// A failure learns of the calls that it leaves from the tables of their places, so those need no record. But an
// exception also lists the calls that lead to where it is caught or made, and only they must note that they have begun.
#pragma once

#include "codegen/analysis/inference.h"

#include <unordered_set>

namespace farrier::codegen {

class TraceReaders {
public:
    explicit TraceReaders(const Inference& inference);

    /// Whether the calls under way may be read while the function runs.
    bool has(const CallTarget& target) const;
    /// The same for what the node itself runs, apart from the functions that it calls directly.
    bool mayRunReader(const Instance& instance, const core::Node& node) const;

private:
    void spread(const Inference& inference);
    bool leadsToReader(const Instance& instance, const core::Node& node, bool isExpected) const;

    /// Text may make further readers. They are looked for only where unknown code is expected to run.
    bool mayEvaluate_ = false;
    /// A compiled reader can be called through its value, and so by any code that the analysis cannot follow.
    bool anyEscapes_ = false;
    std::unordered_set<const Instance*> readers_;
};

} // namespace farrier::codegen
