// The names of the library's methods. A test compares them with those of the runtime.
#include "frontend/check/library.h"

#include "frontend/source/concat.h"

#include <algorithm>
#include <charconv>

namespace farrier::check {
namespace {

struct MethodsRow {
    std::string_view language;
    std::string_view owner;
    /// With a slash and a digit after those that need so many arguments.
    std::string_view methods;
};

constexpr MethodsRow methodsTable[] = {
    {"whcl", "object",
     "clear-properties copy-properties-to/1 get/1 has-own-property/1 is-empty property-count property-keys set to-json "
     "to-string unset/1 with-this/1"},
    {"whcl", "array",
     "clear-list filter get-index/1 index-of/1 is-empty join/1 length pop push reserve/1 reverse set-index/1 shift "
     "slice sort unset-index unshift"},
    {"whcl", "string",
     "apply-format byte-at/1 char-at/1 compare/1 concat/1 eval-contents glob-matches/1 index-of/1 is-ascii length "
     "length-bytes matches-glob/1 replace/2 split/1 substr/1 to-json to-lower to-string to-upper trim"},
    {"whcl", "whcl.fs",
     "chdir/1 dir-accessible/1 file-accessible/1 getcwd mkdir/1 passthrough/1 popd pushd/1 realpath/1 stat/1"},
    {"whcl", "whcl.json", "clone/1 parse/1 parse-file/1 stringify/1"},
    {"whcl", "whcl.math",
     "acos/1 asin/1 atan/1 atan2/2 ceil/1 cos/1 cosh/1 exp/1 fabs/1 floor/1 fmod/2 frexp/1 isinf/1 isnan/1 ldexp/2 "
     "log/1 log10/1 modf/1 pow/2 sin/1 sinh/1 sqrt/1 tanh/1"},
    {"whcl", "whcl.ob", "capture/1 clear flush get-string level pop push take-buffer take-string"},
    {"whcl", "whcl.os", "getenv/1"},
    {"whcl", "whcl.time", "mssleep/1 mstime sleep/1 strftime/1 time"},
    {"s2", "object",
     "clearProperties compare/1 copyPropertiesTo/1 eachProperty/1 get/1 hasOwnProperty/1 isEmpty mayIterate "
     "propertyCount propertyKeys set toJSONString toString unset/1 withThis/1"},
    {"s2", "array",
     "clear eachIndex/1 filter getIndex/1 indexOf/1 isEmpty join/1 length pop push removeIndex reserve/1 reverse "
     "setIndex/1 shift slice sort toString unshift"},
    {"s2", "string",
     "applyFormat byteAt/1 charAt/1 compare/1 concat evalContents indexOf/1 isAscii length lengthBytes lengthUtf8 "
     "replace/2 split/1 substr toJSONString toLower toString toUpper trim trimLeft trimRight unescape"},
    {"s2", "s2.fs", "chdir/1 dirIsAccessible/1 fileIsAccessible/1 getcwd mkdir/1 passthrough/1 realpath/1 stat/1"},
    {"s2", "s2.io", "flush output print"},
    {"s2", "s2.json", "clone/1 parse/1 parseFile/1 stringify/1"},
    {"s2", "s2.ob", "capture/1 clear flush getString level pop push takeBuffer takeString"},
    {"s2", "s2.time", "mssleep/1 mstime sleep/1 strftime/1 time"},
};

struct ForeignName {
    std::string_view name;
    std::string_view inWhcl;
    std::string_view inS2;
};

constexpr ForeignName foreignMethods[] = {
    {"append", "push", "push"},
    {"forEach", "", "eachIndex"},
    {"includes", "index-of", "indexOf"},
    {"keys", "property-keys", "propertyKeys"},
    {"size", "length", "length"},
    {"substring", "substr", "substr"},
    {"toLowerCase", "to-lower", "toLower"},
    {"toUpperCase", "to-upper", "toUpper"},
};

/// Takes the digits at the start of `text`; 0 if there are none.
size_t takeNumber(std::string_view& text) {
    size_t number = 0;
    text.remove_prefix(std::from_chars(text.data(), text.data() + text.size(), number).ptr - text.data());
    return number;
}

} // namespace

std::vector<LibraryMethod> methodsOf(std::string_view language, std::string_view owner) {
    std::vector<LibraryMethod> methods;
    for (const MethodsRow& row : methodsTable) {
        for (std::string_view rest = row.language == language && row.owner == owner ? row.methods : "";
             !rest.empty();) {
            const std::string_view entry = rest.substr(0, rest.find(' '));
            const std::string_view name = entry.substr(0, entry.find('/'));
            methods.push_back({name, name == entry ? 0 : static_cast<size_t>(entry.back() - '0')});
            rest.remove_prefix(std::min(entry.size() + 1, rest.size()));
        }
    }
    if (!methods.empty() && owner != "object" && owner != "string") {
        std::ranges::copy(methodsOf(language, "object"), std::back_inserter(methods));
    }
    return methods;
}

std::string_view nameInLibrary(std::string_view language, std::string_view foreignName) {
    const ForeignName* row = std::ranges::find(foreignMethods, foreignName, &ForeignName::name);
    return row == std::end(foreignMethods) ? "" : language == "whcl" ? row->inWhcl : row->inS2;
}

std::optional<std::string> findFormatFault(std::string_view format, size_t valueCount) {
    for (size_t percent = 0; (percent = format.find('%')) != std::string_view::npos && percent + 1 < format.size();) {
        format.remove_prefix(percent + 1);
        if (!format.starts_with('%')) {
            const size_t number = takeNumber(format);
            if (number == 0 || !format.starts_with('$')) {
                return "a conversion starts with the number of its value, as in '%1$d'";
            }
            format.remove_prefix(std::min(format.find_first_not_of("+-.0123456789", 1), format.size()));
            if (format.substr(0, 1).find_first_of("bBcdfJNopqQrRsUxXy") != 0) {
                return concat("the conversion for value ", number, " has no type that is known");
            }
            if (number > valueCount) {
                return concat("the format uses value ", number, ", but is given ", counted(valueCount, "value"));
            }
        }
        format.remove_prefix(1);
    }
    return std::nullopt;
}

} // namespace farrier::check
