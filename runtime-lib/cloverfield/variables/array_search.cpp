// Keeps the searches that are in progress. An id is `s-NUMBER-ARRAY`.
#include "runtime-lib/cloverfield/variables/array_search.h"

#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/values/array.h"

#include <map>

namespace farrier::rt::cloverfield::commands {
namespace {

struct Search {
    /// Empty once it is done.
    Handle<List> namesLeft;
    uint32_t arraySize;
};

struct Searches : InterpPart {
    /// By the name of the array, and then by number from 1.
    std::map<std::string, std::vector<Search>, std::less<>> byArray;
};

std::vector<Search>& searchesOf(SearchedArray array) {
    return currentInterp().part<Searches>().byArray[std::string(array.name)];
}

Search* findSearch(SearchedArray array, std::string_view id) {
    const size_t dash = id.starts_with("s-") ? id.find('-', 2) : std::string_view::npos;
    const auto number =
        dash != std::string_view::npos ? syntax::parseUsualInteger(id.substr(2, dash - 2)) : std::nullopt;
    if (!number) {
        fail({"illegal search identifier \"", id, "\""}, "TCL LOOKUP ARRAYSEARCH", id);
        return nullptr;
    }
    if (id.substr(dash + 1) != array.name) {
        fail({"search identifier \"", id, "\" isn't for variable \"", array.name, "\""}, "TCL LOOKUP ARRAYSEARCH", id);
        return nullptr;
    }
    std::vector<Search>& searches = searchesOf(array);
    if (*number >= 1 && *number <= std::ssize(searches)) {
        Search& search = searches[static_cast<size_t>(*number - 1)];
        if (search.namesLeft && search.arraySize == array.entries.table.size()) {
            return &search;
        }
        search.namesLeft = {};
    }
    fail({"couldn't find search \"", id, "\""}, "TCL LOOKUP ARRAYSEARCH", id);
    return nullptr;
}

/// Frees the last numbers, as far as their searches are done.
void trim(std::vector<Search>& searches) {
    while (!searches.empty() && !searches.back().namesLeft) {
        searches.pop_back();
    }
}

} // namespace

Ref beginSearch(SearchedArray array, Handle<List> names) {
    std::vector<Search>& searches = searchesOf(array);
    const bool isFirst = isArray(array.entries) && (array.entries.spare & marks::searched) == 0;
    array.entries.spare |= marks::searched;
    for (Search& search : searches) {
        // It may have been on an earlier array of this name.
        if (isFirst || search.arraySize != array.entries.table.size()) {
            search.namesLeft = {};
        }
    }
    trim(searches);
    searches.push_back({std::move(names), array.entries.table.size()});
    return newString(concat("s-", searches.size(), '-', array.name));
}

Elements* namesLeftIn(SearchedArray array, std::string_view id) {
    const Search* search = findSearch(array, id);
    return search != nullptr ? &search->namesLeft->elements : nullptr;
}

Ref endSearch(SearchedArray array, std::string_view id) {
    FARRIER_NEED(search, findSearch(array, id));
    search->namesLeft = {};
    std::vector<Search>& searches = searchesOf(array);
    trim(searches);
    if (searches.empty()) {
        currentInterp().part<Searches>().byArray.erase(std::string(array.name));
    }
    return {};
}

} // namespace farrier::rt::cloverfield::commands
