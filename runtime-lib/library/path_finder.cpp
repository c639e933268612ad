// PathFinder: finding a file by trying directories and extensions.
#include "runtime-lib/library/path_finder.h"

#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/platform/path_syntax.h"

#include <string>
#include <vector>

namespace farrier::rt::library {
namespace {

Ref initialiseList(PathFinder& finder, String& key, Value source) {
    if (const auto path = bytesOf(source)) {
        finder.define(key, splitSearchPath(*path, newArray()));
    } else if (arrayPart(source) != nullptr) {
        finder.define(key, source);
    } else if (!source.isNullish()) {
        return raise(ErrorCode::Type, "Expecting an array or a string as a list of directories or extensions.");
    }
    return {};
}

Array* listOfFinder(PathFinder& finder, String& key) {
    const Slot* slot = finder.find(key);
    return slot != nullptr ? arrayPart(slot->value()) : nullptr;
}

Ref extendList(PathFinder& finder, String& key, const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("strings to add");
    }
    Array* list = listOfFinder(finder, key);
    if (list == nullptr) {
        FARRIER_CHECK(setProperty(finder, key, newArray(Elements(call.arguments))));
    } else {
        FARRIER_CHECK(checkUnlocked(*list));
        list->elements.splice(list->elements.size(), 0, call.arguments);
    }
    return call.self;
}

/// The empty text first, so that the name is tried without any of them.
std::vector<std::string> affixesOf(const Array* list, std::string_view separator) {
    std::vector<std::string> affixes(1);
    for (uint32_t index = 0; list != nullptr && index < list->elements.size(); ++index) {
        if (const auto text = bytesOf(list->elements[index]); text && !text->empty()) {
            affixes.push_back(std::string(*text).append(*text == separator ? "" : separator));
        }
    }
    return affixes;
}

/// A negative policy takes only directories, zero only files, and a positive one both.
Ref isAcceptedPath(Value path, int64_t policy) {
    FARRIER_TRY(isThere, fs::isAccessible(path, {.wantsFolder = policy < 0}));
    if (policy != 0 || !isThere.asBool()) {
        return isThere;
    }
    return Value::boolean(!fs::isAccessible(path, {.wantsFolder = true}).asBool());
}

} // namespace

Ref initialisePathFinder(Handle<PathFinder> finder, const Invocation& call) {
    FARRIER_CHECK(initialiseList(*finder, *finder->foldersKey, call[0]));
    FARRIER_CHECK(initialiseList(*finder, *finder->extensionsKey, call[1]));
    return finder;
}

Ref splitSearchPath(std::string_view path, Handle<Array> entries) {
    const std::string separators{';', platform::pathListSeparator};
    for (size_t start = 0; start < path.size();) {
        const std::string_view entry = path.substr(start, path.find_first_of(separators, start) - start);
        if (!entry.empty()) {
            FARRIER_CHECK(pushElement(*entries, newString(entry)));
        }
        start += entry.size() + 1;
    }
    return entries;
}

namespace path_finder {

Ref tokenizePath(const Invocation& call) {
    const auto path = bytesOf(call[0]);
    Array* target = arrayPart(call[1]);
    if (!path || (call.size() > 1 && target == nullptr)) {
        return raiseMisuse("a search path, and optionally an array to add its entries to");
    }
    return splitSearchPath(*path, target != nullptr ? *target : newArray());
}

Ref addFolders(PathFinder& self, const Invocation& call) {
    return extendList(self, *self.foldersKey, call);
}

Ref addExtensions(PathFinder& self, const Invocation& call) {
    return extendList(self, *self.extensionsKey, call);
}

Ref search(PathFinder& self, const Invocation& call) {
    const std::string_view name = bytesOf(call[0]).value_or("");
    if (name.empty()) {
        return raiseMisuse("a name to search for");
    }
    const int64_t policy = toInteger(unwrapped(call[1]));
    const std::vector<std::string> extensions = affixesOf(listOfFinder(self, *self.extensionsKey), "");
    for (const std::string& folder : affixesOf(listOfFinder(self, *self.foldersKey), "/")) {
        for (const std::string& extension : extensions) {
            Ref path = newString(std::string(folder).append(name).append(extension));
            FARRIER_TRY(isAccepted, isAcceptedPath(path, policy));
            if (isAccepted.asBool()) {
                return path;
            }
        }
    }
    return {};
}

} // namespace path_finder
} // namespace farrier::rt::library
