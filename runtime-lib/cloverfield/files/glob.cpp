// `glob`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/file_attributes.h"
#include "runtime-lib/platform/path_syntax.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr size_t notFound = std::string_view::npos;

/// The first of `wanted` that is neither escaped nor within further braces.
size_t findOutsideBraces(std::string_view pattern, size_t from, std::string_view wanted) {
    int depth = 0;
    for (size_t i = from; i < pattern.size(); i += pattern[i] == '\\' ? 2 : 1) {
        if (depth == 0 && wanted.find(pattern[i]) != notFound) {
            return i;
        }
        depth += static_cast<int>(pattern[i] == '{') - static_cast<int>(pattern[i] == '}');
    }
    return notFound;
}

/// Adds each pattern that the `{a,b}` in `pattern` stand for.
Ref expandBraces(std::string pattern, std::vector<std::string>& expanded) {
    constexpr size_t mostBytes = size_t{1} << 24U;
    size_t bytes = 0;
    for (std::vector<std::string> pending{std::move(pattern)}; !pending.empty();) {
        const std::string next = std::move(pending.back());
        pending.pop_back();
        const size_t open = findOutsideBraces(next, 0, "{}");
        if (open == notFound) {
            expanded.push_back(next);
            continue;
        }
        const size_t close = next[open] == '{' ? findOutsideBraces(next, open + 1, "}") : notFound;
        if (close == notFound) {
            return fail({"unmatched ", next[open] == '{' ? "open" : "close", "-brace in file name"},
                        "TCL OPERATION GLOB BALANCE");
        }
        const size_t firstNew = pending.size();
        for (size_t start = open + 1; start <= close;) {
            if ((bytes += next.size()) > mostBytes) {
                return fail({"too many alternatives in file name"}, "TCL MEMORY");
            }
            const size_t end = findOutsideBraces(next, start, ",}");
            pending.push_back(concat(next.substr(0, open), next.substr(start, end - start), next.substr(close + 1)));
            start = end + 1;
        }
        std::reverse(pending.begin() + static_cast<ptrdiff_t>(firstNew), pending.end());
    }
    return {};
}

bool hasWildcard(std::string_view pattern) {
    return pattern.find_first_of("*?[\\") != notFound;
}

std::string escaped(std::string_view text) {
    std::string pattern;
    for (const char byte : text) {
        appendAll(pattern, std::string_view("*?[]{}\\").find(byte) != notFound ? "\\" : "", byte);
    }
    return pattern;
}

/// A backslash before a slash changes nothing: that is still a separator.
std::string withPlainSlashes(std::string_view pattern) {
    std::string plain;
    for (size_t i = 0; i < pattern.size(); i += pattern[i] == '\\' ? 2 : 1) {
        plain += pattern.substr(i, 2) == "\\/" ? "/" : pattern.substr(i, pattern[i] == '\\' ? 2 : 1);
    }
    return plain;
}

/// Tcl takes the types and creators of the classic Mac OS everywhere, and they select nothing away.
class MacintoshTypes {
public:
    Ref add(std::string_view word) {
        const bool isType = word.starts_with("macintosh type ");
        const bool isCreator = word.starts_with("macintosh creator ");
        const bool isBare = word.size() == 4;
        if (!isType && !isCreator && !isBare) {
            return fail({"bad argument to \"-types\": ", word}, "TCL ARGUMENT BAD");
        }
        return std::exchange(isCreator ? hasCreator_ : hasType_, true)
                   ? fail({"only one MacOS type or creator argument to \"-types\" allowed"}, "TCL ARGUMENT BAD")
                   : Ref();
    }

private:
    bool hasType_ = false;
    bool hasCreator_ = false;
};

Ref failCombination(MessageParts message) {
    return fail(message, "TCL OPERATION GLOB BADOPTIONCOMBINATION");
}

bool isMarkedHidden(const std::string& path) {
    return platform::hasMark(files::bearerOfAttributes(path), platform::FileMark::Hidden).value;
}

class Glob {
public:
    /// Takes the options off `words`.
    Ref readOptions(Values& words);
    Ref run(Values words);

private:
    Ref setValue(std::string_view option, Value value);
    Ref setTypes(Value types);
    Ref search(std::string_view pattern);
    Handle<String> asResult(std::string_view path, size_t startSize) const;
    std::vector<std::string> descend(std::span<const std::string> folders, std::string_view pattern, bool isLast) const;
    bool isWanted(const std::string& path) const;

    /// `-directory` or `-path`, if one was given.
    std::string_view baseOption_;
    /// Empty, or ends with a slash. The results start with it as it was written.
    std::string base_;
    std::string prefix_;
    /// Letters as `-types` has them.
    std::string kinds_;
    std::string permissions_;
    bool wantsHidden_ = false;
    bool wantsReadOnly_ = false;
    bool triesLastResort_ = false;
    bool joinsWords_ = false;
    bool allowsNothing_ = false;
    bool givesTails_ = false;
    Elements found_;
};

Ref Glob::readOptions(Values& words) {
    static constexpr std::string_view names[] = {"-directory", "-join",  "-nocomplain", "-path",
                                                 "-tails",     "-types", "--"};
    const auto takeWord = [&words] { return std::exchange(words, words.subspan(1))[0]; };
    while (!words.empty() && Text(words[0]).view().starts_with('-')) {
        FARRIER_NEED(position, chooseFrom(names, takeWord()));
        const std::string_view option = names[*position];
        if (option == "--") {
            break;
        }
        if (option == "-directory" || option == "-path" || option == "-types") {
            FARRIER_CHECK(words.empty() ? fail({"missing argument to \"", option, "\""}, "TCL ARGUMENT MISSING")
                                        : setValue(option, takeWord()));
        }
        joinsWords_ = joinsWords_ || option == "-join";
        allowsNothing_ = allowsNothing_ || option == "-nocomplain";
        givesTails_ = givesTails_ || option == "-tails";
    }
    return givesTails_ && baseOption_.empty()
               ? failCombination({R"("-tails" must be used with either "-directory" or "-path")"})
               : Ref();
}

Ref Glob::setValue(std::string_view option, Value value) {
    if (option == "-types") {
        return setTypes(value);
    }
    if (const std::string_view earlier = std::exchange(baseOption_, option); !earlier.empty()) {
        return earlier == option ? failCombination({"\"", option, "\" may only be used once"})
                                 : failCombination({"\"", option, "\" cannot be used with \"", earlier, "\""});
    }
    FARRIER_CHECK(expectKnownHome(Text(value)));
    const std::string path = stringOf(value);
    if (option == "-path") {
        base_ = path.substr(0, path.find_last_of(platform::pathSeparators) + 1);
        prefix_ = escaped(path.substr(base_.size()));
    } else {
        base_ = path.empty() || path.ends_with('/') ? path : path + '/';
    }
    if (platform::hasDrives) {
        std::ranges::replace(base_, '\\', '/');
    }
    return {};
}

Ref Glob::setTypes(Value types) {
    FARRIER_NEED(list, toList(types));
    kinds_ = permissions_ = "";
    wantsHidden_ = wantsReadOnly_ = false;
    MacintoshTypes macintosh;
    for (const Value element : list->elements) {
        const std::string type = stringOf(element);
        if (type == "hidden") {
            wantsHidden_ = true;
        } else if (type == "readonly") {
            wantsReadOnly_ = true;
        } else if (type.size() == 1 && type.find_first_of("bcdflpsrwx") == 0) {
            (type.find_first_of("rwx") == 0 ? permissions_ : kinds_) += type;
        } else {
            FARRIER_CHECK(macintosh.add(type));
        }
    }
    return {};
}

bool Glob::isWanted(const std::string& path) const {
    // In the order of `FileKind`, and of `Access`.
    constexpr std::string_view kindLetters = "fdlcbps?";
    constexpr std::string_view accessLetters = "?rwx";
    const auto isOfKind = [&](files::Links links) {
        const auto info = files::fileInfo(path, links);
        return info && (kinds_.empty() || kinds_.find(kindLetters[static_cast<size_t>(info.value.kind)]) != notFound);
    };
    if (platform::hasDrives && wantsHidden_ && !isMarkedHidden(path)) {
        return false;
    }
    if (wantsReadOnly_ && (files::fileInfo(path).value.permissions & 0222U) != 0) {
        return false;
    }
    return (isOfKind(files::Links::DoNotFollow) || isOfKind(files::Links::Follow)) &&
           std::ranges::all_of(permissions_, [&](char letter) {
               return files::mayAccess(path, static_cast<files::Access>(accessLetters.find(letter)));
           });
}

/// The paths in `folders` whose name matches.
std::vector<std::string> Glob::descend(std::span<const std::string> folders, std::string_view pattern,
                                       bool isLast) const {
    const std::string_view slash = isLast ? "" : "/";
    // On Windows it is a mark that hides a file, which `isWanted` looks at. A leading dot is still not matched by
    // chance.
    const bool matchesDotted = pattern.starts_with('.') || (isLast && wantsHidden_);
    const bool matchesUndotted = !matchesDotted || platform::hasDrives;
    std::vector<std::string> paths;
    for (const std::string& folder : folders) {
        if (!hasWildcard(pattern)) {
            if (matchesUndotted || pattern.starts_with('.')) {
                paths.push_back(concat(folder, pattern, slash));
            }
            continue;
        }
        const std::string path = folder + ".";
        const bool isLastResort = triesLastResort_ && files::hasLastResort(path);
        auto names = (isLastResort ? files::listLastResort : files::listDirectory)(path);
        if (names && matchesDotted) {
            names.value.insert(names.value.begin(), {".", ".."});
        }
        paths.reserve(paths.empty() ? names.value.size() : 0);
        for (const std::string& name : names.value) {
            if ((name.starts_with('.') ? matchesDotted : matchesUndotted) &&
                matchesGlob(pattern, name, /*ignoresCase=*/platform::hasDrives) &&
                (!platform::hasDrives || wantsHidden_ || !isMarkedHidden(folder + name))) {
                std::string& found = paths.emplace_back();
                found.reserve(folder.size() + name.size() + slash.size());
                appendAll(found, folder, name, slash);
            }
        }
    }
    return paths;
}

/// `startSize` is how much of the path stands for the base.
Handle<String> Glob::asResult(std::string_view path, size_t startSize) const {
    const std::string_view rest = path.substr(startSize);
    if (!givesTails_ && !base_.empty()) {
        return path.substr(0, startSize) == base_ ? newString(path) : newString(concat(base_, rest));
    }
    // A name must not read as a home folder.
    return rest.starts_with('~') && withHome(rest) != rest && !givesTails_ ? newString(concat("./", rest))
                                                                           : newString(rest);
}

Ref Glob::search(std::string_view pattern) {
    const std::string base = withHome(base_);
    // A home, a server or a drive cannot be listed, so no wildcard stands for one.
    const bool startsAtHome = base.empty() && pattern.starts_with('~');
    const std::string_view root =
        pattern.substr(0, startsAtHome ? pattern.find('/') : (base.empty() ? platform::rootLength(pattern) : 0));
    FARRIER_CHECK(expectKnownHome(root));
    std::vector<std::string> paths{root.empty() ? base : withHome(root)};
    if (pattern.empty() && !base.empty() && !givesTails_) {
        if (isWanted(nativePath(base))) {
            found_.push(newString(joinPaths(std::array{base_})));
        }
        return {};
    }
    if (pattern.empty()) {
        paths[0] += '.';
    } else if (startsAtHome && root.size() < pattern.size() && !paths[0].ends_with('/')) {
        paths[0] += '/';
    }
    pattern.remove_prefix(root.size());
    // What a folder has listed is known to be there.
    const bool wantsAll = hasWildcard(pattern.substr(pattern.rfind('/') + 1)) && kinds_.empty() &&
                          permissions_.empty() && !wantsHidden_ && !wantsReadOnly_;
    while (!pattern.empty()) {
        const std::string_view name = pattern.substr(0, pattern.find('/'));
        paths = name.empty() ? std::move(paths) : descend(paths, name, name.size() == pattern.size());
        pattern.remove_prefix(std::min(name.size() + 1, pattern.size()));
    }
    for (const std::string& path : paths) {
        if (wantsAll || isWanted(path)) {
            found_.push(asResult(path, base.size()));
        }
    }
    return {};
}

Ref Glob::run(Values words) {
    std::vector<std::string> patterns;
    std::string shown;
    for (const Value word : words) {
        appendAll(shown, shown.empty() ? "" : (joinsWords_ ? "/" : " "), Text(word).view());
        if (!joinsWords_) {
            FARRIER_CHECK(expandBraces(prefix_ + stringOf(word), patterns));
        }
    }
    if (joinsWords_) {
        FARRIER_CHECK(expandBraces(prefix_ + shown, patterns));
    }
    const auto searchAll = [&]() -> Ref {
        for (const std::string& pattern : patterns) {
            FARRIER_CHECK(search(withPlainSlashes(pattern)));
        }
        return {};
    };
    FARRIER_CHECK(searchAll());
    const auto hasLastResort = [&](const std::string& pattern) { return files::hasLastResort(base_ + pattern); };
    if (found_.empty() && std::ranges::any_of(patterns, hasLastResort)) {
        triesLastResort_ = true;
        FARRIER_CHECK(searchAll());
    }
    if (found_.empty() && !allowsNothing_) {
        return fail({"no files matched glob pattern", joinsWords_ || words.size() == 1 ? "" : "s", " \"", shown, "\""},
                    "TCL OPERATION GLOB NOMATCH");
    }
    return newList(std::move(found_));
}

} // namespace

Ref globCommand(Arguments arguments) {
    Values words = arguments;
    Glob glob;
    FARRIER_CHECK(glob.readOptions(words));
    return glob.run(words);
}

} // namespace farrier::rt::cloverfield::commands
