// What lowered code tells the runtime about one use of a variable, for its errors and its traces.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace farrier::cloverfield {

struct VariableLabel {
    enum Trait : uint8_t {
        /// The name is not that of a procedure's local, which shows in the code of an error.
        IsLookedUp = 1,
        /// Read traces do not run, as for `append`.
        ReadsQuietly = 2,
        /// A read trace that fails leaves it as if unset, as for `incr`.
        IgnoresReadErrors = 4,
        ChangesInPlace = 8,
        /// The procedure is sealed, so its frame may not have the name.
        HidesLocals = 16,
        HasNoFrame = 32,
    };

    bool has(Trait trait) const { return (traits & trait) != 0; }
    /// Just the name, if there are no traits.
    std::string text() const;
    static VariableLabel of(std::string_view text);
    /// The same as `of(text).has(trait)`, but quick.
    static bool has(std::string_view text, Trait trait) {
        return text.size() > 2 && text[0] == mark && ((text[1] - noTraits) & trait) != 0;
    }

    static constexpr char mark = '\2';
    static constexpr char noTraits = '@';

    /// As the script wrote it, without a key.
    std::string_view name;
    uint8_t traits = 0;
    /// With `HasNoFrame`: the procedure's full name.
    std::string_view procedure;
};

/// In the flags of a slot: the cell that it holds is some other variable's.
inline constexpr uint32_t linkSlotFlag = 4;

/// What a command does to an element, or to a variable with traces.
enum class VariableChange : uint8_t { Set, Increment, Append, Push, SetInList };

} // namespace farrier::cloverfield
