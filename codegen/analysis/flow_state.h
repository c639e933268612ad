// What each live variable holds at one point of a function.
#pragma once

#include "codegen/analysis/type.h"

#include <memory>
#include <vector>

namespace farrier::codegen {

/// A stack of types. Every branch copies one, so copies share their pages until they are written to: a long script
/// with thousands of variables would otherwise take quadratic time.
class FlowState {
public:
    size_t size() const { return size_; }
    const Type& operator[](size_t depth) const { return (*pages_[depth / pageSize].types)[depth % pageSize]; }
    void set(size_t depth, const Type& type);
    void push(const Type& type);
    /// New entries are empty.
    void resize(size_t size);
    /// `other` must be at least as long. Returns whether this grew.
    bool merge(const FlowState& other);

private:
    static constexpr size_t pageSize = 128;
    using Types = std::vector<Type>;

    struct Page {
        /// May hold entries past the end, which a longer copy still uses.
        std::shared_ptr<Types> types = std::make_shared<Types>();
        /// What was last merged into it, and need not be again.
        std::shared_ptr<const Types> merged;
    };

    std::vector<Page> pages_;
    size_t size_ = 0;
};

} // namespace farrier::codegen
