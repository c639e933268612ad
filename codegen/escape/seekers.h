// Finds the compiled functions that look for their callers' variables, and the ways in which text can get hold of them.
#pragma once

#include "codegen/analysis/inference.h"

#include <set>

namespace farrier::codegen {

class Seekers {
public:
    explicit Seekers(const Inference& inference);

    /// Whether the node itself may lead to a search for any name, which only the run can tell.
    bool mayRunText(const Instance& instance, const core::Node& node) const;
    /// The variables that may hold a function which looks for any name, or for that of a local variable.
    const std::set<std::string>& holders() const { return holders_; }
    /// Whether one that the analysis has lost track of could turn up at any call, without text having named a holder.
    bool isAnyAtLarge() const { return isAnyAtLarge_; }

private:
    enum class Seeks : uint8_t { Nothing, LocalNames, AnyName };

    Seeks seeksAt(const Instance& instance, const core::Node& node) const;
    void spread();
    void findHolders();

    const Inference& inference_;
    /// By function.
    std::vector<Seeks> seeks_;
    std::set<std::string> holders_;
    bool isAnyAtLarge_ = false;
};

} // namespace farrier::codegen
