// Joins words into a script without turning the lists among them into text.
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/variables.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {
namespace {

/// The numbers that kept lists have had, and those of them that are free again. Coroutines free theirs in any order.
constinit size_t numberCount = 0;
[[clang::no_destroy]] constinit std::vector<size_t> freeNumbers;

Handle<String> placeOfKept(std::string_view key) {
    return newString(concat("::tcl::Words(", key, ')'));
}

using Pieces = boost::container::small_vector<Ref, 6>;

bool isBuiltAsList(Value value) {
    return value.isIn(Tag::List | Tag::Dict);
}

/// Whether the value is one word, with its own text, as a list and as a script.
bool isPlainWord(Value value) {
    if (!value.is(Tag::String)) {
        return value.isNumber();
    }
    const auto isPlain = [](char c) {
        return c > ' ' && c != '$' && c != '[' && c != ';' && c != '#' && c != '(' && c != '"' && c != '\\' && c != '{';
    };
    return value.as<String>().size > 0 && std::ranges::all_of(value.as<String>().view(), isPlain);
}

/// The elements of a value that has the same words as a list and as a script.
Handle<List> unambiguousWords(Value value) {
    if (!value.is(Tag::String)) {
        return toList(value);
    }
    const std::string_view text = value.as<String>().view();
    const bool isInert = text.find_first_of("$[;#(\"\\\n") == std::string_view::npos &&
                         (text.find('{') == std::string_view::npos || syntax::splitList(text));
    return isInert ? toList(value) : Handle<List>();
}

/// Each value as a List or as one word, if some were built as lists and the rest read the same as lists.
std::optional<Pieces> readAsWords(const Pieces& values) {
    if (std::ranges::none_of(values, isBuiltAsList)) {
        return std::nullopt;
    }
    Pieces parts;
    for (const Value value : values) {
        // To read such a word as a list would cost it what it remembers of the command that it names.
        if (isPlainWord(value)) {
            parts.push_back(value);
            continue;
        }
        const Handle<List> words = unambiguousWords(value);
        if (!words) {
            return std::nullopt;
        }
        parts.push_back(words);
    }
    return parts;
}

using JoinedWords = boost::container::small_vector<Value, 16>;

/// Borrowed from the parts.
JoinedWords wordsOf(const Pieces& parts) {
    size_t count = 0;
    for (const Value part : parts) {
        count += part.is(Tag::List) ? part.as<List>().elements.size() : 1;
    }
    JoinedWords words(count);
    Value* next = words.data();
    for (const Value part : parts) {
        if (!part.is(Tag::List)) {
            *next++ = part;
            continue;
        }
        for (const Value word : part.as<List>().elements) {
            *next++ = word;
        }
    }
    return words;
}

std::optional<Pieces> resolveEach(Values values) {
    Pieces targets;
    for (const Value value : values) {
        Ref target = resolved(value);
        if (target.isFailed()) {
            return std::nullopt;
        }
        targets.push_back(std::move(target));
    }
    return targets;
}

} // namespace

Handle<List> wordsToKeep(Value script, Dialect dialect) {
    const bool isAtRisk = isBuiltAsList(script) && (dialect == Dialect::Cloverfield || carriesAnything(script));
    return isAtRisk ? toList(script) : Handle<List>();
}

Ref runJoined(Arguments words) {
    if (words.size() == 1) {
        return runScript(words[0], words.dialect());
    }
    FARRIER_NEED(pieces, resolveEach(words));
    if (const std::optional<Pieces> parts = readAsWords(*pieces)) {
        const JoinedWords command = wordsOf(*parts);
        return runWords({command.data(), command.size()}, words.dialect());
    }
    KeptWords kept;
    std::string script;
    for (const Value piece : *pieces) {
        const Handle<List> list = wordsToKeep(piece, words.dialect());
        // Within braces or quotes that an earlier piece has opened, a list is only text.
        if (list && !list->elements.empty() && linkedEvaluator->isComplete(script, words.dialect())) {
            syntax::appendConcatenated(script, kept.keep(*list));
        } else {
            FARRIER_NEED(text, toText(piece));
            syntax::appendConcatenated(script, text->view());
        }
    }
    return runScript(*newString(script), words.dialect());
}

Ref concatenateWords(Arguments words) {
    if (words.dialect() == Dialect::Tcl && !hasDatums) {
        return concatenate(words);
    }
    FARRIER_NEED(pieces, resolveEach(words));
    const std::optional<Pieces> parts = readAsWords(*pieces);
    const JoinedWords all = parts ? wordsOf(*parts) : JoinedWords();
    const Handle<List> list = parts ? newList(Values(all.data(), all.size())) : Handle<List>();
    if (list && carriesAnything(*list)) {
        return list;
    }
    FARRIER_TRY(joined, concatenate(words));
    if (!list || !joined.is(Tag::String)) {
        return joined;
    }
    list->cache(list->text, joined.as<String>());
    return list;
}

std::string KeptWords::keep(List& words) {
    if (freeNumbers.empty()) {
        freeNumbers.push_back(numberCount++);
    }
    numbers_.push_back(freeNumbers.back());
    freeNumbers.pop_back();
    const Handle<String> place = placeOfKept(std::to_string(numbers_.back()));
    writeVariable(*place, words);
    writeVariable(*placeOfKept("latest"), words);
    return concat("{*}$", place->view());
}

KeptWords::~KeptWords() {
    for (; !numbers_.empty(); numbers_.pop_back()) {
        freeNumbers.push_back(numbers_.back());
        const bool isLast = freeNumbers.size() == numberCount;
        unsetVariable(*(isLast ? newString("::tcl::Words") : placeOfKept(std::to_string(numbers_.back()))));
    }
}

} // namespace farrier::rt::cloverfield
