// Works out ranks, and sorts by them with a radix sort from the top bits down.
#include "runtime-lib/cloverfield/collections/ranks.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <cstring>
#include <numeric>

namespace farrier::rt::cloverfield::commands {
namespace {

/// Keeps eight of the bytes that it is given. Texts are in the order of such bytes, but for their ties.
class RankWindow {
public:
    explicit RankWindow(size_t depth) : position_(-static_cast<ptrdiff_t>(depth) * width) {}

    bool isFull() const { return position_ >= width; }
    uint64_t rank() const { return rank_; }

    void add(uint32_t byte) {
        if (position_ >= 0 && !isFull()) {
            rank_ |= uint64_t{byte & 0xFFU} << (8 * (width - 1 - position_));
        }
        ++position_;
    }

    void addCharacter(char32_t character) {
        if (character < 0x80) {
            add(character);
            return;
        }
        add(0x80U | character >> 16U);
        add(character >> 8U);
        add(character);
    }

private:
    static constexpr ptrdiff_t width = sizeof(uint64_t);

    ptrdiff_t position_;
    uint64_t rank_ = 0;
};

uint64_t rankOfBytes(std::string_view text, size_t depth) {
    uint64_t bytes = 0;
    text.remove_prefix(std::min(depth * sizeof bytes, text.size()));
    if (text.size() >= sizeof bytes) {
        std::memcpy(&bytes, text.data(), sizeof bytes);
        return __builtin_bswap64(bytes);
    }
    // Not by way of memory, since a processor stalls on one load of what several stores have just written.
    for (size_t i = 0; i < text.size(); ++i) {
        bytes |= uint64_t{static_cast<uint8_t>(text[i])} << (8 * (sizeof bytes - 1 - i));
    }
    return bytes;
}

/// Case plays no part. With `readsNumbers`, a run of digits stands where a zero would, and a longer number is greater.
uint64_t rankOfWords(std::string_view text, size_t depth, bool readsNumbers) {
    constexpr size_t longestNumber = UINT8_MAX;
    RankWindow window(depth);
    while (!text.empty() && !window.isFull()) {
        if (!readsNumbers || !syntax::isDigit(text[0])) {
            const char32_t character = takeCharacter(text);
            window.addCharacter(character < 0x80 ? syntax::toLower(static_cast<char>(character))
                                                 : lowerCase(character));
            continue;
        }
        text.remove_prefix(std::min(text.find_first_not_of('0'), text.size()));
        const std::string_view digits(text.begin(), std::ranges::find_if_not(text, syntax::isDigit));
        text.remove_prefix(digits.size());
        window.add('0');
        window.add(static_cast<uint32_t>(std::min(digits.size(), longestNumber)));
        if (digits.size() >= longestNumber) {
            break;
        }
        for (const char digit : digits) {
            window.add(static_cast<uint8_t>(digit));
        }
    }
    return window.rank();
}

void sortByInsertion(std::span<RankedItem> items) {
    for (size_t next = 1; next < items.size(); ++next) {
        const RankedItem item = items[next];
        size_t place = next;
        for (; place > 0 && items[place - 1].rank > item.rank; --place) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

} // namespace

uint64_t rankOf(const Ordering& ordering, Value key, size_t depth) {
    constexpr uint64_t signBit = uint64_t{1} << 63U;
    uint64_t rank = 0;
    switch (ordering.kind) {
    case Ordering::Kind::Integer: rank = key.bits ^ signBit; break;
    case Ordering::Kind::Real: rank = key.asDouble() < 0 ? ~key.bits : key.bits | signBit; break;
    case Ordering::Kind::Dictionary: rank = rankOfWords(Text(key), depth, /*readsNumbers=*/true); break;
    case Ordering::Kind::Ascii:
        rank = ordering.ignoresCase ? rankOfWords(Text(key), depth, /*readsNumbers=*/false)
                                    : rankOfBytes(Text(key), depth);
        break;
    case Ordering::Kind::Command: break;
    }
    return ordering.isDecreasing ? ~rank : rank;
}

void sortByRank(std::span<RankedItem> items, RankedItem* scratch) {
    constexpr size_t mostInserted = 24;
    constexpr int mostBits = 10;
    if (items.size() <= mostInserted) {
        sortByInsertion(items);
        return;
    }
    if (std::ranges::is_sorted(items, {}, &RankedItem::rank)) {
        return;
    }
    uint64_t least = UINT64_MAX;
    uint64_t greatest = 0;
    for (const RankedItem& item : items) {
        least = std::min(least, item.rank);
        greatest = std::max(greatest, item.rank);
    }
    // The buckets cut the range of the ranks into equal parts, about one for each item.
    const int bits = std::min<int>(std::bit_width(items.size()), mostBits);
    const int shift = std::max<int>(std::bit_width(greatest - least), bits) - bits;
    const auto bucketOf = [=](uint64_t rank) { return static_cast<size_t>((rank - least) >> shift); };
    std::array<uint32_t, size_t{1} << mostBits> room;
    const std::span<uint32_t> places = std::span(room).first(bucketOf(greatest) + 1);
    std::ranges::fill(places, 0);
    for (const RankedItem& item : items) {
        ++places[bucketOf(item.rank)];
    }
    std::exclusive_scan(places.begin(), places.end(), places.begin(), uint32_t{0});
    for (const RankedItem& item : items) {
        scratch[places[bucketOf(item.rank)]++] = item;
    }
    std::copy_n(scratch, items.size(), items.begin());
    for (uint32_t start = 0; const uint32_t end : places) {
        if (end - start > 1 && shift > 0) {
            sortByRank(items.subspan(start, end - start), scratch);
        }
        start = end;
    }
}

} // namespace farrier::rt::cloverfield::commands
