// What a value may be when the program runs.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

/// Within a text, stands for a stretch that is known only at run time. So `lib/$name.tcl` still tells its folder.
inline constexpr char unknownStretch = '\x02';

inline bool isKnown(std::string_view text) {
    return text.find(unknownStretch) == std::string_view::npos;
}

/// A few texts, in the order in which they were added. Those beyond a limit are lumped together as unknown.
class Guess {
public:
    /// Anything at all.
    Guess() : texts_{std::string(1, unknownStretch)} {}
    explicit Guess(std::string text) { add(std::move(text)); }
    /// To add to.
    static Guess none();

    void add(std::string text);
    void add(const Guess& other);

    auto begin() const { return texts_.begin(); }
    auto end() const { return texts_.end(); }
    size_t size() const { return texts_.size(); }
    /// The text, if there is only one and all of it is known.
    std::optional<std::string_view> sure() const;

private:
    std::vector<std::string> texts_;
};

using Guesses = std::span<const Guess>;
using Texts = std::span<const std::string>;

/// The results of `compute` for each way to pick one text from every guess. Nothing stands for unknown.
Guess combine(Guesses guesses, const std::function<std::optional<std::string>(Texts)>& compute);

/// Every element that a list may have.
Guess elementsOf(const Guess& list);

std::string listOfTexts(Texts elements);

} // namespace farrier::cloverfield
