// "Did you mean": the known name that is nearest to a misspelt one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace farrier {

/// Is shown every candidate in turn, and keeps the first of the nearest. `written` must outlive it.
class NearestName {
public:
    explicit NearestName(std::string_view written);

    void consider(std::string_view candidate);
    /// Empty if no candidate came near enough.
    const std::string& name() const { return nearest_; }
    /// "; did you mean 'name'?" to end a message with, or nothing.
    std::string hint() const;

private:
    std::string_view written_;
    std::string nearest_;
    size_t distanceToBeat_;
};

/// The hint of `NearestName` over a range of names.
template <typename Names>
std::string didYouMean(std::string_view written, const Names& candidates) {
    NearestName nearest(written);
    for (const auto& candidate : candidates) {
        nearest.consider(candidate);
    }
    return nearest.hint();
}

} // namespace farrier
