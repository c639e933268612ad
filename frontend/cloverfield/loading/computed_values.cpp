// The commands on lists, text and versions that programs make paths and package names with.
#include "frontend/cloverfield/loading/computed_values.h"

#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/versions.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using Computed = std::optional<std::string>;

std::string truthText(bool value) {
    return value ? "1" : "0";
}

std::optional<ptrdiff_t> readListIndex(std::string_view text, ptrdiff_t end) {
    const std::optional<ParsedIndex> index = parseIndex(text);
    return index ? std::optional(static_cast<ptrdiff_t>((index->isFromEnd ? end : 0) + index->offset)) : std::nullopt;
}

/// An element that is unknown may really be several, so no position in such a list is known.
std::optional<std::vector<std::string>> countedElements(const std::string& list) {
    const auto elements = splitList(list);
    return elements && std::ranges::count(*elements, std::string(1, unknownStretch)) == 0 ? elements : std::nullopt;
}

Computed computeLindex(Texts words) {
    const auto elements = words.size() == 2 ? countedElements(words[0]) : std::nullopt;
    const auto index = elements ? readListIndex(words[1], std::ssize(*elements) - 1) : std::nullopt;
    if (!index) {
        return std::nullopt;
    }
    return *index >= 0 && *index < std::ssize(*elements) ? elements->begin()[*index] : "";
}

Computed computeLrange(Texts words) {
    const auto elements = words.size() == 3 ? countedElements(words[0]) : std::nullopt;
    const ptrdiff_t size = elements ? std::ssize(*elements) : 0;
    const auto first = elements ? readListIndex(words[1], size - 1) : std::nullopt;
    const auto last = elements ? readListIndex(words[2], size - 1) : std::nullopt;
    if (!first || !last) {
        return std::nullopt;
    }
    const ptrdiff_t start = std::clamp<ptrdiff_t>(*first, 0, size);
    return listOfTexts({elements->begin() + start, elements->begin() + std::clamp(*last + 1, start, size)});
}

Computed computeLinsert(Texts words) {
    auto elements = words.size() >= 2 ? splitList(words[0]) : std::nullopt;
    const auto index = elements ? readListIndex(words[1], std::ssize(*elements)) : std::nullopt;
    if (!index) {
        return std::nullopt;
    }
    elements->insert(elements->begin() + std::clamp<ptrdiff_t>(*index, 0, std::ssize(*elements)), words.begin() + 2,
                     words.end());
    return listOfTexts(*elements);
}

Computed computeConcat(Texts words) {
    std::string text;
    for (const std::string& word : words) {
        appendConcatenated(text, word);
    }
    return text;
}

Computed computeJoin(Texts words) {
    const auto elements = !words.empty() ? splitList(words[0]) : std::nullopt;
    if (!elements) {
        return std::nullopt;
    }
    std::string text;
    for (const std::string& element : *elements) {
        appendAll(text, &element == &elements->front() ? "" : words.size() > 1 ? words[1] : " ", element);
    }
    return text;
}

/// Whatever the options, the elements stay the same, which is all that a loop over files needs.
Computed computeLsort(Texts words) {
    auto elements = words.empty() ? std::nullopt : splitList(words.back());
    if (elements) {
        std::ranges::sort(*elements);
    }
    return elements ? Computed(listOfTexts(*elements)) : std::nullopt;
}

Computed computeFormat(Texts words) {
    std::string text;
    std::string_view rest = words.empty() ? "%" : std::string_view(words[0]);
    for (size_t next = 1; rest.find('%') != std::string_view::npos; ++next) {
        const size_t percent = rest.find('%');
        if (rest.substr(percent, 2) != "%s" || next >= words.size()) {
            return concat(text, rest.substr(0, percent), unknownStretch);
        }
        appendAll(text, rest.substr(0, percent), words[next]);
        rest.remove_prefix(percent + 2);
    }
    return text.append(rest);
}

Computed computeStringMap(const std::string& mapping, std::string_view rest) {
    const auto pairs = isKnown(mapping) ? splitList(mapping) : std::nullopt;
    if (!pairs || pairs->size() % 2 != 0) {
        return std::nullopt;
    }
    std::string text;
    while (!rest.empty()) {
        size_t key = 0;
        while (key < pairs->size() && ((*pairs)[key].empty() || !rest.starts_with((*pairs)[key]))) {
            key += 2;
        }
        text += key < pairs->size() ? (*pairs)[key + 1] : rest.substr(0, 1);
        rest.remove_prefix(key < pairs->size() ? (*pairs)[key].size() : 1);
    }
    return text;
}

Computed computeString(Texts words) {
    const std::string_view subcommand = words.empty() ? "" : std::string_view(words[0]);
    if (subcommand == "cat") {
        std::string text;
        std::ranges::for_each(words.subspan(1), [&](const std::string& word) { text += word; });
        return text;
    }
    if (subcommand == "tolower" && words.size() == 2) {
        std::string text = words[1];
        std::ranges::transform(text, text.begin(), toLower);
        return text;
    }
    if (subcommand == "equal" && words.size() == 3) {
        const std::optional<bool> isEqual = areEqual(words[1], words[2]);
        return isEqual ? Computed(truthText(*isEqual)) : std::nullopt;
    }
    return subcommand == "map" && words.size() == 3 ? computeStringMap(words[1], words[2]) : std::nullopt;
}

Computed computeOnVersions(Texts words) {
    const auto version = words.size() >= 3 ? parseVersion(words[1]) : std::nullopt;
    if (!version || !std::ranges::all_of(words, isKnown)) {
        return std::nullopt;
    }
    if (words[0] == "vsatisfies") {
        return truthText(meetsRequirements(words[1], words.subspan(2)));
    }
    const auto other = words[0] == "vcompare" ? parseVersion(words[2]) : std::nullopt;
    return other ? Computed(concat(compareVersions(*version, *other))) : std::nullopt;
}

Computed computeOnNames(Texts words) {
    if (words.size() != 2 || !isKnown(words[1]) || (words[0] != "tail" && words[0] != "qualifiers")) {
        return std::nullopt;
    }
    return std::string(words[0] == "tail" ? tailOf(words[1]) : qualifiersOf(words[1]));
}

constexpr std::pair<std::string_view, Computed (*)(Texts)> computations[] = {
    {"concat", computeConcat},
    {"file", computeFileCommand},
    {"format", computeFormat},
    {"interp", [](Texts words) { return !words.empty() && words[0] == "issafe" ? Computed("0") : std::nullopt; }},
    {"join", computeJoin},
    {"lindex", computeLindex},
    {"linsert", computeLinsert},
    {"list", [](Texts words) { return Computed(listOfTexts(words)); }},
    {"lrange", computeLrange},
    {"lsort", computeLsort},
    {"namespace", computeOnNames},
    {"package", computeOnVersions},
    {"string", computeString},
};

} // namespace

Guess computeBuiltin(std::string_view command, Guesses arguments) {
    for (const auto& [name, compute] : computations) {
        if (name == command) {
            return combine(arguments, compute);
        }
    }
    return {};
}

std::optional<bool> areEqual(std::string_view first, std::string_view second) {
    if (!isKnown(first) || !isKnown(second)) {
        return std::nullopt;
    }
    if (!holdsAnchor(first) && !holdsAnchor(second)) {
        return first == second;
    }
    // One file has many spellings, but two with different names have none in common.
    const auto nameOf = [](std::string_view path) { return path.substr(path.rfind('/') + 1); };
    const bool areFiles = !holdsAnchor(concat('/', nameOf(first), '/', nameOf(second))) && !first.ends_with('.') &&
                          !second.ends_with('.');
    return areFiles && nameOf(first) != nameOf(second) ? std::optional(false) : std::nullopt;
}

} // namespace farrier::cloverfield
