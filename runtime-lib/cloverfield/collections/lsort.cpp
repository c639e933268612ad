// `lsort`. Each key is worked out once, and summed up in a rank that settles most comparisons by itself.
#include "runtime-lib/cloverfield/collections/ordering.h"
#include "runtime-lib/cloverfield/collections/ranks.h"
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/primitives/lists.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <functional>

namespace farrier::rt::cloverfield::commands {
namespace {

using Kind = Ordering::Kind;
using Item = RankedItem;
/// A short list is sorted without `malloc`.
using Items = boost::container::small_vector<Item, 16>;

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
    bool ranksSayAll() const { return ordering_.kind == Kind::Integer || ordering_.kind == Kind::Real; }
    int askCommand(const Item& left, const Item& right);
    int compareKeys(const Item& left, const Item& right) const;
    void prefetchKeys(std::span<const Item> coming) const;
    void sortTexts(std::span<Item> items, Item* scratch, size_t depth);
    template <typename Compare>
    void dropDuplicates(const Compare& compare);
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
    Items items_;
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

int Sort::compareKeys(const Item& left, const Item& right) const {
    const Value first = keys_[left.group];
    const Value second = keys_[right.group];
    if (first.isIdentical(second)) {
        return 0;
    }
    return ordering_.compareTexts(Text(first), Text(second));
}

/// A record is reached in steps, each of which would wait for memory. So each is taken some comparisons ahead.
void Sort::prefetchKeys(std::span<const Item> coming) const {
    constexpr size_t step = 2;
    if (coming.size() <= 2 * step) {
        return;
    }
    // Past what all collections have, which may lie in another line of the cache.
    __builtin_prefetch(Value(Tag::Int, keys_[coming[2 * step].group].bits + sizeof(Collection)).heap());
    __builtin_prefetch(keys_[coming[2 * step].group].heap());
    const Value key = keys_[coming[step].group];
    if (key.is(Tag::List) && !key.as<List>().elements.empty()) {
        __builtin_prefetch(key.as<List>().elements[0].heap());
    } else if (key.is(Tag::Dict)) {
        __builtin_prefetch(key.as<Dict>().table.entryAtOffset(0));
        __builtin_prefetch(key.as<Dict>().table.entryAtOffset(sizeof(Table::Entry)));
    }
}

/// Items of one rank are ranked again by the next part of their text, or else compared.
void Sort::sortTexts(std::span<Item> items, Item* scratch, size_t depth) {
    constexpr size_t deepest = 8;
    constexpr size_t mostCompared = 4;
    sortByRank(items, scratch);
    const auto compare = [this](const Item& left, const Item& right) { return compareKeys(left, right); };
    while (!items.empty()) {
        const auto hasOtherRank = [rank = items[0].rank](const Item& item) { return item.rank != rank; };
        const std::span<Item> tied(items.begin(), std::ranges::find_if(items, hasOtherRank));
        items = items.subspan(tied.size());
        if (tied.size() == 1 || std::ranges::is_sorted(tied, [&](const Item& later, const Item& earlier) {
                return compare(later, earlier) < 0;
            })) {
            continue;
        }
        if (tied.size() <= mostCompared || depth == deepest) {
            mergeSort(tied, scratch, compare, std::bind_front(&Sort::prefetchKeys, this));
            continue;
        }
        const uint64_t rank = tied[0].rank;
        for (Item& item : tied) {
            item.rank = rankOf(ordering_, keys_[item.group], depth + 1);
        }
        sortTexts(tied, scratch, depth + 1);
        for (Item& item : tied) {
            item.rank = rank;
        }
    }
}

template <typename Compare>
void Sort::dropDuplicates(const Compare& compare) {
    if (dropsDuplicates_) {
        // From the back, since the last of equal elements is the one to keep.
        const auto isSame = [&](const Item& later, const Item& earlier) { return compare(earlier, later) == 0; };
        items_.erase(items_.begin(), std::unique(items_.rbegin(), items_.rend(), isSame).base());
    }
}

void Sort::sortItems() {
    const std::span<Item> items(items_.data(), items_.size());
    Items scratch(items.size(), boost::container::default_init);
    if (ordering_.kind == Kind::Command) {
        const auto ask = [this](const Item& left, const Item& right) { return askCommand(left, right); };
        mergeSort(items, scratch.data(), ask, std::bind_front(&Sort::prefetchKeys, this));
        dropDuplicates(ask);
        return;
    }
    if (ranksSayAll()) {
        sortByRank(items, scratch.data());
    } else {
        sortTexts(items, scratch.data(), 0);
    }
    dropDuplicates([this](const Item& left, const Item& right) {
        return left.rank != right.rank ? 1 : ranksSayAll() ? 0 : compareKeys(left, right);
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
    keys_.reserve(ranksSayAll() ? 0 : elements.size() / stride_);
    items_.resize(elements.size() / stride_, boost::container::default_init);
    for (uint32_t group = 0; group < items_.size(); ++group) {
        FARRIER_TRY(part, ordering_.partOf(elements[*offset + group * stride_]));
        // An integer is ranked without a string being made of it.
        FARRIER_TRY(key, part.is(Tag::Int) && ordering_.kind != Kind::Real ? part : ordering_.keyOf(part));
        items_[group] = {rankOf(ordering_, key), group};
        if (!ranksSayAll()) {
            keys_.push(std::move(key));
        }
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

namespace farrier::rt::cloverfield::prim {

Ref sortedList(Values arguments) {
    // Only a command has a use for the dialect.
    return commands::lsortCommand({arguments, Dialect::Tcl});
}

} // namespace farrier::rt::cloverfield::prim
