// `lsort`. Each key is worked out once, and summed up in a rank that settles most comparisons by itself.
#include "runtime-lib/cloverfield/collections/ordering.h"
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

using Kind = Ordering::Kind;

struct Item {
    /// Items of different ranks are in the order of their ranks.
    uint64_t rank;
    /// Which group of the list it stands for.
    uint32_t group;
};

/// Stable, and safe with a comparison that contradicts itself, as a script's may.
template <typename Compare>
void mergeSort(std::span<Item> items, Item* scratch, const Compare& compare) {
    if (items.size() < 2) {
        return;
    }
    const size_t half = std::bit_floor(items.size() - 1);
    mergeSort(items.first(half), scratch, compare);
    mergeSort(items.subspan(half), scratch, compare);
    const Item* left = scratch;
    const Item* leftEnd = std::copy_n(items.data(), half, scratch);
    const Item* right = items.data() + half;
    Item* merged = items.data();
    while (left != leftEnd && right != items.data() + items.size()) {
        const bool takesRight = compare(*left, *right) > 0;
        *merged++ = *(takesRight ? right : left);
        right += takesRight ? 1 : 0;
        left += takesRight ? 0 : 1;
    }
    std::copy(left, leftEnd, merged);
}

class Sort {
public:
    explicit Sort(Dialect dialect) : dialect_(dialect) {}

    Ref readOptions(Values words);
    Ref run(const Elements& elements);

private:
    enum class Option : uint8_t {
        Ascii,
        Command,
        Decreasing,
        Dictionary,
        Increasing,
        Index,
        Indices,
        Integer,
        NoCase,
        Real,
        Stride,
        Unique,
    };

    Ref setOption(Option option, Values& rest);
    Ref setStride(Value word);
    std::optional<size_t> takeOffsetInGroup();
    uint64_t rankOf(Value key) const;
    int askCommand(const Item& left, const Item& right);
    template <typename Compare>
    void sortBy(const Compare& compare);
    void sortItems();
    Ref arrange(const Elements& elements) const;

    Dialect dialect_;
    Ordering ordering_;
    Ref command_;
    size_t stride_ = 1;
    bool givesIndices_ = false;
    bool dropsDuplicates_ = false;
    bool hasFailed_ = false;
    Elements keys_;
    std::vector<Item> items_;
};

Ref Sort::readOptions(Values words) {
    static constexpr std::string_view names[] = {"-ascii",      "-command", "-decreasing", "-dictionary",
                                                 "-increasing", "-index",   "-indices",    "-integer",
                                                 "-nocase",     "-real",    "-stride",     "-unique"};
    while (!words.empty()) {
        FARRIER_NEED(option, choose<Option>(names, words[0]));
        words = words.subspan(1);
        FARRIER_CHECK(setOption(*option, words));
    }
    return {};
}

Ref Sort::setOption(Option option, Values& rest) {
    const auto takeValue = [&rest](std::string_view name, std::string_view what) -> Ref {
        if (rest.empty()) {
            return fail({"\"", name, "\" option must be followed by ", what}, "TCL ARGUMENT MISSING");
        }
        return std::exchange(rest, rest.subspan(1))[0];
    };
    switch (option) {
    case Option::Ascii: ordering_.kind = Kind::Ascii; break;
    case Option::Dictionary: ordering_.kind = Kind::Dictionary; break;
    case Option::Integer: ordering_.kind = Kind::Integer; break;
    case Option::Real: ordering_.kind = Kind::Real; break;
    case Option::Decreasing: ordering_.isDecreasing = true; break;
    case Option::Increasing: ordering_.isDecreasing = false; break;
    case Option::NoCase: ordering_.ignoresCase = true; break;
    case Option::Indices: givesIndices_ = true; break;
    case Option::Unique: dropsDuplicates_ = true; break;
    case Option::Command: {
        FARRIER_TRY(command, takeValue("-command", "comparison command"));
        FARRIER_NEED(prefix, toList(command));
        ordering_.kind = Kind::Command;
        command_ = prefix;
        break;
    }
    case Option::Index: {
        FARRIER_TRY(indices, takeValue("-index", "list index"));
        return ordering_.setPath(indices);
    }
    case Option::Stride: {
        FARRIER_TRY(stride, takeValue("-stride", "stride length"));
        return setStride(stride);
    }
    }
    return {};
}

Ref Sort::setStride(Value word) {
    FARRIER_NEED(stride, toInt(word));
    if (*stride < 2) {
        return fail({"stride length must be at least 2"}, "TCL OPERATION LSORT BADSTRIDE");
    }
    stride_ = static_cast<size_t>(std::min<int64_t>(*stride, INT32_MAX));
    return {};
}

/// With a stride, the first index chooses an element of each group.
std::optional<size_t> Sort::takeOffsetInGroup() {
    if (stride_ == 1 || ordering_.path.empty()) {
        return 0;
    }
    const auto stride = static_cast<int64_t>(stride_);
    const int64_t offset = toIndex(ordering_.path.shift(), stride - 1).value_or(-1);
    if (offset < 0 || offset >= stride) {
        fail({R"(when used with "-stride", the leading "-index" value must be within the group)"},
             "TCL OPERATION LSORT BADINDEX");
        return std::nullopt;
    }
    return static_cast<size_t>(offset);
}

uint64_t Sort::rankOf(Value key) const {
    constexpr uint64_t signBit = uint64_t{1} << 63U;
    uint64_t rank = 0;
    if (ordering_.kind == Kind::Integer) {
        rank = key.bits ^ signBit;
    } else if (ordering_.kind == Kind::Real) {
        rank = key.asDouble() < 0 ? ~key.bits : key.bits | signBit;
    } else if (ordering_.kind == Kind::Ascii && !ordering_.ignoresCase) {
        const std::string_view text = key.as<String>().view();
        for (size_t i = 0; i < sizeof(rank); ++i) {
            rank = rank << 8U | (i < text.size() ? static_cast<unsigned char>(text[i]) : 0U);
        }
    }
    return ordering_.isDecreasing ? ~rank : rank;
}

int Sort::askCommand(const Item& left, const Item& right) {
    if (hasFailed_) {
        return 0;
    }
    const YieldBarrier barrier;
    const Ref answer = invokePrefix(command_, std::array{keys_[left.group], keys_[right.group]}, dialect_);
    const Ref order = answer.isFailed() ? answer : probeNumber(answer);
    if (!order.is(Tag::Int)) {
        hasFailed_ = true;
        if (!order.isFailed()) {
            fail({"-compare command returned non-integer result"}, "TCL OPERATION LSORT COMPARISONFAILED");
        }
        return 0;
    }
    return static_cast<int>(std::clamp<int64_t>(order.asInt(), -1, 1)) * (ordering_.isDecreasing ? -1 : 1);
}

template <typename Compare>
void Sort::sortBy(const Compare& compare) {
    std::vector<Item> scratch(items_.size());
    mergeSort(items_, scratch.data(), compare);
    if (dropsDuplicates_) {
        // From the back, since the last of equal elements is the one to keep.
        const auto isSame = [&](const Item& later, const Item& earlier) { return compare(earlier, later) == 0; };
        items_.erase(items_.begin(), std::unique(items_.rbegin(), items_.rend(), isSame).base());
    }
}

void Sort::sortItems() {
    if (ordering_.kind == Kind::Command) {
        sortBy([this](const Item& left, const Item& right) { return askCommand(left, right); });
        return;
    }
    const bool ranksSayAll = ordering_.kind == Kind::Integer || ordering_.kind == Kind::Real;
    sortBy([this, ranksSayAll](const Item& left, const Item& right) {
        if (left.rank != right.rank) {
            return left.rank < right.rank ? -1 : 1;
        }
        return ranksSayAll ? 0 : ordering_.compare(keys_[left.group], keys_[right.group]);
    });
}

Ref Sort::arrange(const Elements& elements) const {
    Elements sorted;
    sorted.reserve(items_.size() * stride_);
    for (const Item& item : items_) {
        for (size_t i = item.group * stride_; i < (item.group + 1) * stride_; ++i) {
            sorted.push(givesIndices_ ? integer(i) : elements[i]);
        }
    }
    return newList(std::move(sorted));
}

Ref Sort::run(const Elements& elements) {
    if (elements.empty()) {
        return newList();
    }
    if (elements.size() % stride_ != 0) {
        return fail({"list size must be a multiple of the stride length"}, "TCL OPERATION LSORT BADSTRIDE");
    }
    FARRIER_NEED(offset, takeOffsetInGroup());
    keys_.reserve(elements.size() / stride_);
    items_.reserve(elements.size() / stride_);
    for (size_t i = *offset; i < elements.size(); i += stride_) {
        FARRIER_TRY(part, ordering_.partOf(elements[i]));
        FARRIER_TRY(key, ordering_.keyOf(part));
        items_.push_back({rankOf(key), keys_.size()});
        keys_.push(std::move(key));
    }
    sortItems();
    return hasFailed_ ? Ref::failed() : arrange(elements);
}

} // namespace

Ref lsortCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("lsort ?-option value ...? list");
    }
    Sort sort(arguments.dialect());
    FARRIER_CHECK(sort.readOptions(arguments.first(arguments.size() - 1)));
    FARRIER_NEED(list, toList(arguments.back()));
    return sort.run(list->elements);
}

} // namespace farrier::rt::cloverfield::commands
