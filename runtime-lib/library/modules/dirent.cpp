// The module `dirent`: the entries of a directory, and the current one.
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/system.h"

#include <string>
#include <vector>

namespace farrier::rt::library {
namespace dirent_module {
namespace {

struct Listing : Native {
    static constexpr std::string_view className = "dirent";
    static constexpr std::string_view description = "an open directory";

    bool isOpen() const { return !entries.empty(); }

    /// As the script gave it.
    std::string name;
    /// Holds whichever directory is the current one later.
    std::string realPath;
    /// Sorted, after "." and "..".
    std::vector<std::string> entries;
    size_t position = 0;
};

bool isDirectory(const files::Result<files::FileInfo>& info) {
    return info && info.value.kind == files::FileKind::Directory;
}

template <bool wantsDirectory>
Ref testKind(const Invocation& call) {
    const std::optional<std::string> path = systemTextOf(call[0]);
    if (!path) {
        return raiseNoPath();
    }
    const auto info = files::fileInfo(*path);
    if (!info && !prim::isTruthy(call[1])) {
        return raiseFileError("stat", *path, info);
    }
    return Value::boolean(info && isDirectory(info) == wantsDirectory);
}

Ref rewindListing(Listing& self, const Invocation& call) {
    auto entries = files::listDirectory(self.realPath);
    if (!entries) {
        return raiseWithCode(codes::error, {"Cannot list '", self.name, "': ", entries.message(), "."});
    }
    self.entries = std::move(entries.value);
    self.entries.insert(self.entries.begin(), {".", ".."});
    self.position = 0;
    return call.self;
}

Ref readEntry(Listing& self, const Invocation& /*call*/) {
    return self.position < self.entries.size() ? Ref(newString(self.entries[self.position++])) : Ref();
}

Ref closeListing(Listing& self, const Invocation& /*call*/) {
    self.entries = {};
    return {};
}

Ref eachEntry(Listing& self, const Invocation& call) {
    if (arrayPart(call[0]) == nullptr && !isCallable(call[0])) {
        return raiseMisuse("a function or an array to give the entries to");
    }
    const bool hasMode = !call[1].is(Tag::Bool);
    const int64_t mode = hasMode ? toInteger(call[1]) : 0;
    const bool needsSeparator = !self.name.ends_with('/');
    const std::string prefix = prim::isTruthy(call[hasMode ? 2 : 1]) ? self.name + (needsSeparator ? "/" : "") : "";
    FARRIER_CHECK(rewindListing(self, call));
    self.position = self.entries.size();
    // A copy, since the callback may rewind or close the directory.
    for (const std::string& entry : std::vector(self.entries)) {
        if (mode != 0 && isDirectory(files::fileInfo(self.realPath + '/' + entry)) != (mode < 0)) {
            continue;
        }
        const Ref name = newString(prefix + entry);
        Array* list = arrayPart(call[0]);
        FARRIER_CHECK(list != nullptr ? pushElement(*list, name) : rt::call(call[0], call.self, {name}));
    }
    return call.self;
}

/// Its data is the prototype of the instances.
Ref openDirectory(const Invocation& call) {
    const std::optional<std::string> path = systemTextOf(call[0]);
    if (!path) {
        return raiseNoPath();
    }
    const auto real = files::realPath(*path);
    Handle<Listing> listing = makeNative<Listing>(&call.callee.data.as<Object>());
    listing->name = *path;
    listing->realPath = real ? real.value : *path;
    listing->define("name", newString(*path));
    FARRIER_CHECK(rewindListing(*listing, call));
    return listing;
}

Ref changeDirectory(const Invocation& call) {
    FARRIER_CHECK(fs::chdir(call));
    return call.self;
}

Ref workingDirectory(const Invocation& /*call*/) {
    return fs::currentFolder(/*endsInSlash=*/false);
}

constexpr Method kindTests[] = {{"isDir", entryOf<testKind<true>>}, {"isFile", entryOf<testKind<false>>}};

constexpr Method listingMethods[] = {
    {"close", onOpen<Listing, closeListing>},
    {"eachEntry", onOpen<Listing, eachEntry>},
    {"read", onOpen<Listing, readEntry>},
    {"rewind", onOpen<Listing, rewindListing>},
};

} // namespace
} // namespace dirent_module

Ref newDirentModule() {
    using namespace dirent_module;
    const Handle<Object> prototype = newInstancePrototype(Listing::className, listingMethods);
    defineMethods(*prototype, kindTests);
    prototype->define("EachDir", Value::integer(-1), Slot::constant);
    prototype->define("EachAll", Value::integer(0), Slot::constant);
    prototype->define("EachFile", Value::integer(1), Slot::constant);

    Handle<Object> module = newApi(kindTests);
    module->define("chdir", newFunction(entryOf<changeDirectory>));
    module->define("cwd", newFunction(entryOf<workingDirectory>));
    module->define("openDir", newFunction(entryOf<openDirectory>, prototype));
    module->define("dirSeparator", byteString('/'), Slot::constant);
    fs::defineFolderStack(*module, "dirs");
    return module;
}

} // namespace farrier::rt::library
