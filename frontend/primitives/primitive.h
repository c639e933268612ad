// The columns of the table of primitives. Its rows are in the primitives.def files: one here, and one a language.
#pragma once

#include "frontend/primitives/tag.h"

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace farrier {

/// How an operand reaches the runtime function.
enum class Passing : uint8_t {
    // Written by the front end as operands of the node.
    Borrowed, ///< `Value`
    Owned,    ///< `Ref`: the function takes over a count
    Unboxed,  ///< `bool`, `int32_t`, `int64_t`, `double`, or a reference to a borrowed heap value
    InPlace,  ///< `Slot&`: the variable of an update, which the function changes where it lies
    Rest,     ///< `Values`: all remaining operands, borrowed
    Moved,    ///< `MovedValues`: all remaining operands, whose counts the function takes over
    // Supplied by codegen or the evaluator.
    Key,       ///< `String&`: the node's first name, interned
    Keys,      ///< `Keys`: all of the node's names, interned
    Text,      ///< `std::string_view`: the node's first name, as plain bytes
    Cache,     ///< `Cache&`: zeroed at the start, and private to the node
    Site,      ///< `const Site&`: the place of the node
    Arguments, ///< `Values`: the arguments of the running function
};

struct Operand {
    Passing passing = Passing::Borrowed;
    /// A form applies only to these. Elsewhere the front end vouches for them.
    TagSet accepts = tags::all;

    constexpr bool isImplicit() const { return passing >= Passing::Key; }
    constexpr bool isVariadic() const { return passing == Passing::Rest || passing == Passing::Moved; }
};

/// The words of the operand column.
namespace operands {
// NOLINTBEGIN(readability-identifier-naming): the table reads them as type names.
inline constexpr Operand Any{Passing::Borrowed};
inline constexpr Operand Owned{Passing::Owned};
inline constexpr Operand Bool{Passing::Unboxed, Tag::Bool};
inline constexpr Operand Int32{Passing::Unboxed, Tag::Int32};
inline constexpr Operand Int{Passing::Unboxed, Tag::Int};
inline constexpr Operand Double{Passing::Unboxed, Tag::Double};
/// An integer or a double, passed as a double.
inline constexpr Operand Number{Passing::Unboxed, tags::number};
inline constexpr Operand String{Passing::Unboxed, Tag::String};
inline constexpr Operand List{Passing::Unboxed, Tag::List};
inline constexpr Operand Dict{Passing::Unboxed, Tag::Dict};
inline constexpr Operand Tuple{Passing::Unboxed, Tag::Tuple};
inline constexpr Operand Array{Passing::Unboxed, Tag::Array};
inline constexpr Operand Function{Passing::Unboxed, Tag::Function};
inline constexpr Operand Native{Passing::Unboxed, Tag::Native};
inline constexpr Operand PlainObject{Passing::Unboxed, Tag::Object};
/// Anything with properties.
inline constexpr Operand Object{Passing::Unboxed, tags::object};
inline constexpr Operand Slot{Passing::InPlace};
inline constexpr Operand StringSlot{Passing::InPlace, Tag::String};
inline constexpr Operand ListSlot{Passing::InPlace, Tag::List};
inline constexpr Operand DictSlot{Passing::InPlace, Tag::Dict};
inline constexpr Operand Rest{Passing::Rest};
inline constexpr Operand Moved{Passing::Moved};
inline constexpr Operand Key{Passing::Key};
inline constexpr Operand Keys{Passing::Keys};
inline constexpr Operand Text{Passing::Text};
inline constexpr Operand Cache{Passing::Cache};
inline constexpr Operand Site{Passing::Site};
inline constexpr Operand Arguments{Passing::Arguments};
// NOLINTEND(readability-identifier-naming)
} // namespace operands

/// What the runtime function returns.
enum class Result : uint8_t {
    Void, ///< `void`; the node yields undefined
    Bool,
    Int32,
    Int,
    Double,
    Value,  ///< `Ref`: a value of the row's `type`, or Failed, or Absent from a form that declines
    Status, ///< `Ref`: Failed, Absent from a form that declines, or else undefined
    Never,  ///< `Ref`: always Failed if the row `fails`; otherwise the function does not return
};

namespace effects {
/// May return Failed.
inline constexpr uint8_t fails = 1;
/// May run script code or write to variables, and so may fail too.
inline constexpr uint8_t reenters = 2 | fails;
/// Re-enters only in a program that has aliases.
inline constexpr uint8_t followsAliases = 4 | fails;
/// As a form, may return Absent before it has changed or taken anything. The next form is then tried.
inline constexpr uint8_t declines = 8;
/// Its failure passes on an earlier one, so its place is not added to the call stack.
inline constexpr uint8_t passesOn = 16 | fails;
/// Unless it re-enters, it changes nothing that a script can see, so it may be run again. Instructions are pure.
inline constexpr uint8_t pure = 32;
/// Returns a `Lent`: a value that its first operand holds, with no count of its own.
inline constexpr uint8_t lends = 64 | pure;
/// Looks at the calls that are under way, or makes code that may.
inline constexpr uint8_t readsCalls = 128;
} // namespace effects

/// A machine instruction that stands for the whole function. The operand types choose its variant.
enum class Instruction : uint8_t {
    None,
    Identity, ///< converts between Bool, Int32, Int and from those to Double, as the result requires
    Add,
    Subtract,
    Multiply,
    Negate,
    And,
    Or,
    Xor,
    Not,
    NonZero,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
};

/// How values travel through containers. The analysis takes only guesses from it, never proofs. The container is the
/// first operand, or the result if that operand is variadic.
enum class Flow : uint8_t {
    None,
    ReadsKey,        ///< the result was stored under the node's first name, or else under some computed key
    WritesKeys,      ///< the last operands are stored under the node's names
    ReadsElement,    ///< the result was stored under a computed key or an index
    WritesElements,  ///< the last operand is stored so, or all variadic operands are
    Keeps,           ///< the result holds what the operands hold
    KeepsFirst,      ///< the result holds what the first operand holds
    MakesInstance,   ///< the result inherits from the first operand, and has the last ones under the node's names
    ReadsPrototype,  ///< the result is what the container inherits from
    WritesPrototype, ///< the container comes to inherit from the last operand
    ReadsImports,    ///< the result is what a function carries, or its member of the node's name; nothing calls it
    ListsResults,    ///< the result's elements are what the variadic operands, functions, return to the library
};

/// What a row does with a container whose keys are all known, so that codegen can do it without the container. That is
/// the first operand, or the result. A key is the node's first name if the row takes a Key, or else the second operand.
enum class Role : uint8_t {
    None,
    MakesList,     ///< of the operands, under keys from zero
    MakesKeyed,    ///< of the operands, under the node's names
    MakesPaired,   ///< of keys and values in turn
    MakesInstance, ///< empty, with the operand as its prototype
    // These look inside their first operand.
    Reads,          ///< yields the member as it is, or else what is inherited
    Writes,         ///< stores the last operand as the member, which it adds to an instance
    Counts,         ///< yields how many members there are
    ReadsPrototype, ///< yields the prototype
    Passes,         ///< yields the container
    Constructs,     ///< marks the container as being under construction, and yields it
    // These look for a function, on any object.
    FindsMethod,    ///< yields it as it is, own or inherited
    FindsOwnMethod, ///< yields it as it is, if it is the object's own
};

struct ContainerRole {
    Role is = Role::None;
    /// The containers for which this holds.
    TagSet of;
};

/// A short list that can be written in braces in a constant.
template <typename Item, size_t capacity>
class FixedList {
public:
    constexpr FixedList() = default;
    constexpr FixedList(std::initializer_list<Item> items) {
        for (const Item& item : items) {
            items_[size_++] = item;
        }
    }

    constexpr size_t size() const { return size_; }
    constexpr bool empty() const { return size_ == 0; }
    constexpr const Item& operator[](size_t index) const { return items_[index]; }
    constexpr const Item* begin() const { return items_.data(); }
    constexpr const Item* end() const { return items_.data() + size_; }

private:
    std::array<Item, capacity> items_{};
    uint8_t size_ = 0;
};

struct Primitive {
    std::string_view name;
    /// The C function that compiled code calls.
    std::string_view symbol;
    Result result = Result::Void;
    FixedList<Operand, 7> operands;

    // The optional columns, which a row names in this order.

    /// What a Value result can be. For an in-place operation, what the variable holds afterwards.
    TagSet type = tags::any;
    /// What it usually is.
    TagSet likely{};
    uint8_t effects = 0;
    /// The node yields its last operand instead, as an assignment does.
    bool yieldsLast = false;
    Flow flow = Flow::None;
    /// How many containers deep the flow reaches.
    uint8_t depth = 1;
    ContainerRole role{};
    Instruction instruction = Instruction::None;
    /// Quicker primitives for particular operand types; the first that accepts the operands is used. They have no
    /// forms themselves, and this row's own function must be right for all operands.
    FixedList<const Primitive*, 5> forms{};
    /// Stands in for this form where the result is guessed to be of that row's type. It declines any other.
    const Primitive* narrower = nullptr;
    /// Gives the number that a string spells, or declines. Where all the forms want a number, it may stand in for the
    /// string. The row's own function always gets the operands as they were.
    const Primitive* reader = nullptr;

    constexpr bool has(uint8_t effect) const { return (effects & effect) == effect; }

    constexpr bool takes(Passing passing) const {
        for (const Operand& operand : operands) {
            if (operand.passing == passing) {
                return true;
            }
        }
        return false;
    }

    /// How the node's operand number `index` is passed.
    constexpr Operand explicitOperand(size_t index) const {
        for (const Operand& operand : operands) {
            if (!operand.isImplicit() && (operand.isVariadic() || index-- == 0)) {
                return operand;
            }
        }
        return {};
    }
};

} // namespace farrier

#define FARRIER_UNPACK(...) __VA_ARGS__

/// Turns a row into a constant `Primitive`.
#define FARRIER_DECLARE_PRIMITIVE(family, function, resultKind, operandList, ...)                                      \
    inline constexpr ::farrier::Primitive function{.name = #function,                                                  \
                                                   .symbol = "farrier_" #family "_" #function,                         \
                                                   .result = ::farrier::Result::resultKind,                            \
                                                   .operands =                                                         \
                                                       [] {                                                            \
                                                           using namespace ::farrier::operands;                        \
                                                           return decltype(::farrier::Primitive::operands){            \
                                                               FARRIER_UNPACK operandList};                            \
                                                       }(),                                                            \
                                                   __VA_ARGS__};
