// Gives a name that is put together again and again the same string each time, and with it what that remembers of the
// command or variable that it names.
#include "runtime-lib/cloverfield/variables/members.h"

#include "runtime-lib/cloverfield/primitives/text.h"

#include <array>
#include <vector>

namespace farrier::rt::cloverfield {
namespace {

constexpr size_t mostRecentNames = 1024;

/// By hash. A newer name takes the place of an older.
struct RecentNames : Extension {
    static constexpr std::string_view className = "recent names";

    RecentNames() : Extension{} {}

    std::vector<Handle<String>> names{mostRecentNames};
};

} // namespace

Ref prim::joinName(Values pieces) {
    static auto& recent = keepForever(makeExtension<RecentNames>(Tag::Datum)).as<RecentNames>();
    std::array<char, 120> buffer;
    size_t size = 0;
    for (const Value piece : pieces) {
        // A name with a number in it is more likely one of many than one of few.
        if (!piece.is(Tag::String) || piece.as<String>().size > buffer.size() - size) {
            return joinText(pieces);
        }
        copyBytes(buffer.data() + size, piece.as<String>().view());
        size += piece.as<String>().size;
    }
    const std::string_view text(buffer.data(), size);
    Handle<String>& name = recent.names[hashOf(text) % mostRecentNames];
    if (!name || name->view() != text) {
        name = newString(text);
    }
    return name;
}

} // namespace farrier::rt::cloverfield
