// Keeps the searches that are in progress. An id is `s-NUMBER-ARRAY`.
#include "runtime-lib/cloverfield/variables/array_search.h"

#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/values/dict.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// By number from 1: the List of each search of the arrays with this name, or 0 if it is done. The last is not done.
Elements& searchesOf(std::string_view array) {
    static Table& all = keepForever(newDict()).as<Dict>().table;
    return editList(all.insert(*newString(array)))->elements;
}

std::optional<size_t> findSearch(std::string_view array, std::string_view id) {
    const size_t dash = id.starts_with("s-") ? id.find('-', 2) : std::string_view::npos;
    const auto number =
        dash != std::string_view::npos ? syntax::parseUsualInteger(id.substr(2, dash - 2)) : std::nullopt;
    const Elements& searches = searchesOf(array);
    if (!number) {
        fail({"illegal search identifier \"", id, "\""}, "TCL LOOKUP ARRAYSEARCH", id);
    } else if (id.substr(dash + 1) != array) {
        fail({"search identifier \"", id, "\" isn't for variable \"", array, "\""}, "TCL LOOKUP ARRAYSEARCH", id);
    } else if (*number < 1 || *number > searches.size() || !searches[static_cast<size_t>(*number - 1)].is(Tag::List)) {
        fail({"couldn't find search \"", id, "\""}, "TCL LOOKUP ARRAYSEARCH", id);
    } else {
        return static_cast<size_t>(*number - 1);
    }
    return std::nullopt;
}

} // namespace

Ref beginSearch(std::string_view array, Handle<List> names) {
    Elements& searches = searchesOf(array);
    searches.push(std::move(names));
    return newString(concat("s-", searches.size(), '-', array));
}

Elements* namesLeftIn(std::string_view array, std::string_view id) {
    const std::optional<size_t> position = findSearch(array, id);
    return position ? &searchesOf(array)[*position].as<List>().elements : nullptr;
}

Ref endSearch(std::string_view array, std::string_view id) {
    FARRIER_NEED(position, findSearch(array, id));
    Elements& searches = searchesOf(array);
    searches.set(*position, Value::integer(0));
    while (!searches.empty() && !searches[searches.size() - 1].is(Tag::List)) {
        searches.resize(searches.size() - 1);
    }
    return {};
}

} // namespace farrier::rt::cloverfield::commands
