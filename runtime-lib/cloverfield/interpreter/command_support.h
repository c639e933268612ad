// What most commands need: the headers of values, and the making of results.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"

#include <string>

namespace farrier::rt::cloverfield::commands {

/// The most bytes that a count or width in a script may ask for.
inline constexpr int64_t longestText = int64_t{1} << 30;

inline Ref failTooLong() {
    return fail({"max size for a Tcl value exceeded"}, "TCL MEMORY");
}

template <std::integral Integer>
Ref integer(Integer value) {
    return Value::integer(static_cast<int64_t>(value));
}

inline std::string stringOf(Value plainValue) {
    return std::string(Text(plainValue).view());
}

template <typename Texts>
Handle<List> listOfTexts(const Texts& texts) {
    Handle<List> list = newList();
    for (const auto& text : texts) {
        list->elements.push(newString(text));
    }
    return list;
}

/// `chooseFrom`, for names that are listed in the order of an enumeration.
template <typename Enumeration>
std::optional<Enumeration> choose(std::span<const std::string_view> names, Value word,
                                  std::string_view kind = "option") {
    const std::optional<size_t> position = chooseFrom(names, word, kind);
    return position ? std::optional(static_cast<Enumeration>(*position)) : std::nullopt;
}

/// The `name` of each row of a table, for `chooseFrom`.
template <typename Row, size_t count>
constexpr std::array<std::string_view, count> namesOf(const Row (&rows)[count]) {
    std::array<std::string_view, count> names;
    for (size_t i = 0; i < count; ++i) {
        names[i] = rows[i].name;
    }
    return names;
}

/// Whether `word` is `option`, or a start of it that is more than the dash.
inline bool abbreviates(std::string_view word, std::string_view option) {
    return word.size() > 1 && option.starts_with(word);
}

/// Gives `result`, which is also stored if `operand` was passed as a reference.
inline Ref storeThrough(Value operand, Ref result) {
    if (!result.isFailed() && isReference(operand)) {
        FARRIER_CHECK(writeVariable(operand, result));
    }
    return result;
}

} // namespace farrier::rt::cloverfield::commands
