// A guess at how often each piece of a program runs, from its loops, branches and calls.
#pragma once

#include "codegen/analysis/inference.h"

#include <unordered_map>

namespace farrier::codegen {

/// Heat is a number of runs, where the top level has 1. What has less is not expected to run at all.
class Heat {
public:
    explicit Heat(const Inference& inference);

    double of(const Instance& instance) const { return callers_.at(&instance).heat; }
    /// That of its hottest node.
    double peakOf(const Instance& instance) const { return of(instance) * callers_.at(&instance).peakFactor; }
    /// Whether direct calls lead to it from the top level. Any other is only known to be callable.
    bool isCalledFromTop(const Instance& instance) const { return callers_.at(&instance).isCalledFromTop; }

    /// How often an operand runs for each run of its node.
    static double factorOf(const Instance& instance, const core::Node& node, size_t operand);

    /// A node of the call graph.
    struct Caller {
        std::vector<Caller*> callees;
        /// By callee, how often it is called for each run of this.
        std::vector<double> factors;
        double heat = 0;
        double peakFactor = 1;
        bool isCalledFromTop = false;

        void add(Caller& callee, double factor);
    };

private:
    void addCalls(const Instance& instance, const core::Node& node, double factor);
    void addCall(Caller& caller, const CallTarget& target, double factor);
    void markCalledFrom(Caller& top);
    void spreadFrom(Caller& top);

    std::unordered_map<const Instance*, Caller> callers_;
};

} // namespace farrier::codegen
