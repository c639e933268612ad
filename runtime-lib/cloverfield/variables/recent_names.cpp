// Gives a name that is put together again and again the same string each time, and with it what that remembers of the
// command or variable that it names.
#include "runtime-lib/cloverfield/variables/members.h"

#include "runtime-lib/cloverfield/primitives/text.h"

#include <algorithm>
#include <array>
#include <vector>

namespace farrier::rt::cloverfield {
namespace {

constexpr size_t mostRecentNames = 1024;
constexpr size_t mostRecentJoins = 64;

/// The name that came of these very strings. It holds them, so that no others can take their addresses.
struct RecentJoin {
    std::array<Ref, 3> pieces;
    Handle<String> name;

    bool isOf(Values others) const {
        return name && std::ranges::equal(others, std::span(pieces).first(others.size()), &Value::isIdentical) &&
               (others.size() == pieces.size() || pieces[others.size()].is(Tag::Undefined));
    }
};

/// By the hash of the text, and of the pieces' addresses. A newer name takes the place of an older.
struct RecentNames : Extension {
    static constexpr std::string_view className = "recent names";

    RecentNames() : Extension{} {}

    std::vector<Handle<String>> names{mostRecentNames};
    std::vector<RecentJoin> joins{mostRecentJoins};
};

/// Null if there are too many pieces.
RecentJoin* placeOfJoin(RecentNames& recent, Values pieces) {
    uint64_t mixed = 0;
    for (const Value piece : pieces) {
        mixed = (mixed + piece.bits) * 0x9E3779B97F4A7C15U;
    }
    RecentJoin& join = recent.joins[(mixed >> 48U) % mostRecentJoins];
    return pieces.size() <= join.pieces.size() ? &join : nullptr;
}

[[gnu::noinline]] Ref joinAndRemember(RecentNames& recent, RecentJoin* join, Values pieces) {
    std::array<char, 120> buffer;
    size_t size = 0;
    for (const Value piece : pieces) {
        // A name with a number in it is more likely one of many than one of few.
        if (!piece.is(Tag::String) || piece.as<String>().size > buffer.size() - size) {
            return prim::joinText(pieces);
        }
        copyBytes(buffer.data() + size, piece.as<String>().view());
        size += piece.as<String>().size;
    }
    const std::string_view text(buffer.data(), size);
    Handle<String>& name = recent.names[hashOf(text) % mostRecentNames];
    if (!name || name->view() != text) {
        name = newString(text);
    }
    if (join != nullptr) {
        *join = {.name = name};
        std::ranges::copy(pieces, join->pieces.begin());
    }
    return name;
}

} // namespace

Ref prim::joinName(Values pieces) {
    static auto& recent = keepForever(makeExtension<RecentNames>(Tag::Datum)).as<RecentNames>();
    RecentJoin* join = placeOfJoin(recent, pieces);
    return join != nullptr && join->isOf(pieces) ? Ref(join->name) : joinAndRemember(recent, join, pieces);
}

} // namespace farrier::rt::cloverfield
