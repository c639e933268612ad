// The module `regex-posix`, or `regex_posix`: a function that compiles patterns, and the methods of what it yields.
#include "runtime-lib/core/characters.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/modules/posix_pattern.h"
#include "runtime-lib/library/text.h"

#include <array>
#include <optional>
#include <string>

namespace farrier::rt::library {
namespace regex_module {
namespace {

/// The whole match counts as one.
constexpr size_t mostCaptures = 10;

/// The letters of a string of flags.
class Letters {
public:
    /// Undefined and an integer stand for no letters. With `isLenient`, so does any other value that is no string.
    Ref read(Value flags, std::string_view known, std::string_view purpose, bool isLenient = false) {
        if (!flags.is(Tag::String)) {
            const bool isNone = isLenient || flags.isIn(Tag::Undefined | Tag::Int);
            return isNone ? Ref() : raise(ErrorCode::Type, {"The ", purpose, " flags must be a string."});
        }
        letters_ = flags.as<String>().view();
        const size_t unknown = letters_.find_first_not_of(known);
        return unknown == std::string_view::npos ? Ref()
                                                 : raise(ErrorCode::Range, {"Invalid ", purpose, " flag letter '",
                                                                            letters_.substr(unknown, 1), "'."});
    }

    bool has(char letter) const { return letters_.find(letter) != std::string_view::npos; }

private:
    std::string_view letters_;
};

struct Pattern : Native {
    static constexpr std::string_view className = "regex";
    static constexpr std::string_view description = "a regular expression that has not been destroyed";

    bool isOpen() const { return static_cast<bool>(source); }

    /// Compiles it on first use. Null after an error.
    engine::Regex* compiled(bool textEndsLine) {
        std::optional<engine::Regex>& variant = variants[textEndsLine ? 0 : 1];
        if (!variant) {
            options.textEndsLine = textEndsLine;
            variant = compilePosixPattern(source->view(), options);
        }
        return variant ? &*variant : nullptr;
    }

    Handle<String> source;
    PosixOptions options;
    /// Otherwise it tells only whether there is a match, as with POSIX's REG_NOSUB.
    bool locatesMatches = true;
    std::array<std::optional<engine::Regex>, 2> variants;
};

/// Goes through the matches in one text.
class Matches {
public:
    Matches(Pattern& pattern, String& text, const Letters& flags)
        : pattern_(pattern), text_(text), textStartsLine_(!flags.has('b')), textEndsLine_(!flags.has('e')) {}

    /// Yields whether there is another match. After an empty one, the search moves on by a character.
    Ref next(bool locates = true) {
        // A callback may have destroyed it.
        if (!pattern_.isOpen()) {
            return raiseWrongReceiver(Pattern::description);
        }
        engine::Regex* regex = pattern_.compiled(textEndsLine_);
        if (regex == nullptr || position_ > size()) {
            return regex == nullptr ? Ref::failed() : Value::boolean(false);
        }
        spanCount_ = locates ? regex->groupCount() + 1 : 0;
        if (spanCount_ > mostCaptures) {
            return raise(ErrorCode::Range, "Too many captures: a regular expression may have 9 groups.");
        }
        offset_ = position_;
        const bool startsLine =
            offset_ == 0 ? textStartsLine_ : pattern_.options.knowsLines && text_->view()[offset_ - 1] == '\n';
        const engine::Outcome outcome =
            regex->find({text_->view().substr(offset_), startsLine}, {spans_.data(), spanCount_});
        if (outcome == engine::Outcome::GaveUp) {
            return raise(ErrorCode::Range, "The regular expression is too complex to match against this text.");
        }
        if (outcome == engine::Outcome::Found && locates) {
            position_ = end();
            if (begin() == end()) {
                position_ += end() < size() ? characterSize(text_->view(), end()) : 1;
            }
        }
        return Value::boolean(outcome == engine::Outcome::Found);
    }

    /// Calls `visit` for each match, until that fails or yields false.
    template <typename Visit>
    Ref forEach(Visit visit) {
        if (!pattern_.locatesMatches) {
            return raise(ErrorCode::Misuse, "A regular expression with the NOSUB flag cannot tell where it matches.");
        }
        while (true) {
            FARRIER_TRY(isFound, next());
            FARRIER_TRY(goesOn, isFound.asBool() ? visit() : isFound);
            if (isLiteralFalse(goesOn)) {
                return {};
            }
        }
    }

    // In bytes.
    size_t begin() const { return offset_ + spans_[0].begin; }
    size_t end() const { return offset_ + spans_[0].end; }
    size_t size() const { return text_->size; }

    std::string_view between(size_t first, size_t last) const { return text_->view().substr(first, last - first); }

    Handle<String> whole() const { return newString(between(begin(), end())); }

    /// A group that took no part in the match is empty.
    Handle<Array> captures() const {
        Handle<Array> list = newArray();
        for (const engine::Span span : std::span(spans_).first(spanCount_)) {
            list->elements.push(newString(span.in(text_->view().substr(offset_))));
        }
        return list;
    }

private:
    Pattern& pattern_;
    Handle<String> text_;
    bool textStartsLine_;
    bool textEndsLine_;
    /// Where the next search starts.
    size_t position_ = 0;
    /// Where the latest one did, and so what its spans count from.
    size_t offset_ = 0;
    std::array<engine::Span, mostCaptures> spans_;
    size_t spanCount_ = 0;
};

constexpr std::string_view searchFlags = "be";
constexpr std::string_view callbackFlags = "beE$_";

bool isScript(Value value) {
    return moduleHost->isScript != nullptr && moduleHost->isScript(value);
}

String& capturesName() {
    return byteString(moduleHost->speaksInCommands ? '_' : '$');
}

/// A function's own variables come from its imports, so for the length of the call the captures are one of those.
Ref callWithCaptures(Function& function, Value self, const Matches& match) {
    const Handle<Array> captures = match.captures();
    const Handle<Object> variables = newObject(nullptr, 1);
    variables->define(capturesName(), captures);
    // For the functions that it calls in turn.
    const ScopeEntry scope(variables.get());

    const bool hasImports = function.imports.isObject();
    const Handle<Object> imports = hasImports ? function.imports.as<Object>() : *variables;
    const Slot* shadowed = hasImports ? imports->findOwn(capturesName()) : nullptr;
    const Ref earlier = shadowed != nullptr ? shadowed->value() : Value::absent();
    imports->define(capturesName(), captures);
    function.imports = imports;
    Ref result = call(function, self, {*match.whole()});
    if (!hasImports) {
        function.imports = {};
    } else if (earlier.isAbsent()) {
        imports->remove(capturesName());
    } else {
        imports->define(capturesName(), earlier);
    }
    return result;
}

/// `callback` is a function, a script or a string of code.
Ref runCallback(Value callback, Value self, const Matches& match, bool givesCaptures) {
    if (stackIsExhausted()) {
        return raiseStackOverflow();
    }
    if (auto* function = static_cast<Function*>(inheritedPart(callback, Tag::Function))) {
        const Handle<Function> held = *function;
        return givesCaptures ? callWithCaptures(*held, self, match) : call(*held, self, {*match.whole()});
    }
    const Handle<Object> variables = newObject(nullptr, 2);
    if (givesCaptures) {
        variables->define(capturesName(), match.captures());
    }
    return moduleHost->runText(callback, self, *variables);
}

template <bool wantsCaptures>
Ref searchOnce(Pattern& self, const Invocation& call) {
    FARRIER_TRY(text, stringArgument(call[0], "a string to search"));
    Letters flags;
    FARRIER_CHECK(flags.read(call[1], searchFlags, "match"));
    const bool locates = wantsCaptures && self.locatesMatches;
    Matches matches(self, text.as<String>(), flags);
    FARRIER_TRY(isFound, matches.next(locates));
    return isFound.asBool() && locates ? Ref(matches.captures()) : isFound;
}

Ref matchAll(Pattern& self, const Invocation& whole) {
    Invocation call = whole;
    const bool hasOnlySwitch = call.size() == 2 && call[1].is(Tag::Bool);
    const bool wantsCaptures = takeFlag(call, "-capture") || prim::isTruthy(call[hasOnlySwitch ? 1 : 2]);
    FARRIER_TRY(text, stringArgument(call[0], "a string to search"));
    Letters flags;
    FARRIER_CHECK(flags.read(hasOnlySwitch ? Value() : call[1], searchFlags, "match"));
    Matches matches(self, text.as<String>(), flags);
    const Handle<Array> found = newArray();
    FARRIER_CHECK(matches.forEach([&] {
        found->elements.push(wantsCaptures ? Ref(matches.captures()) : Ref(matches.whole()));
        return Ref();
    }));
    return found->elements.empty() ? Ref(Value::boolean(false)) : Ref(found);
}

Ref eachMatch(Pattern& self, const Invocation& call) {
    const bool isText = call[1].is(Tag::String) || isScript(call[1]);
    if (!call[0].is(Tag::String) || (!isText && !isCallable(call[1]))) {
        return raiseMisuse("a string to search, and a function or code to run for each match");
    }
    Letters flags;
    FARRIER_CHECK(flags.read(call[2], callbackFlags, "match"));
    Matches matches(self, call[0].as<String>(), flags);
    return matches.forEach([&]() -> Ref {
        FARRIER_CHECK(runCallback(call[1], call.self, matches, isText || flags.has('$') || flags.has('_')));
        return {};
    });
}

Ref replace(Pattern& self, const Invocation& call) {
    if (!call[0].is(Tag::String) || call.size() < 2 || call.size() > 4) {
        return raiseMisuse("a string, its replacement, and optionally a limit and flags");
    }
    const bool hasLimit = !call[2].is(Tag::String);
    int64_t left = hasLimit && toInteger(call[2]) > 0 ? toInteger(call[2]) : INT64_MAX;
    Letters flags;
    FARRIER_CHECK(flags.read(call[hasLimit ? 3 : 2], callbackFlags, "match"));
    const Value replacement = call[1];
    const bool runs =
        isCallable(replacement) || isScript(replacement) || (flags.has('E') && replacement.is(Tag::String));
    const bool givesCaptures = isScript(replacement) || flags.has('$') || flags.has('_');

    Matches matches(self, call[0].as<String>(), flags);
    Bytes result;
    size_t copied = 0;
    FARRIER_CHECK(matches.forEach([&]() -> Ref {
        FARRIER_TRY(piece, runs ? runCallback(replacement, call.self, matches, givesCaptures) : Ref(replacement));
        result.append(matches.between(std::exchange(copied, matches.end()), matches.begin()));
        FARRIER_CHECK(appendText(result, piece));
        return Value::boolean(--left > 0 && result.size() <= Bytes::maxSize);
    }));
    result.append(matches.between(copied, matches.size()));
    return result.toString();
}

Ref split(Pattern& self, const Invocation& call) {
    FARRIER_TRY(text, stringArgument(call[0], "a string to split"));
    const bool hasLimit = call.size() > 1 && !call[1].is(Tag::String);
    const auto limit = static_cast<uint64_t>(hasLimit ? toInteger(call[1]) : -1);
    Letters flags;
    FARRIER_CHECK(flags.read(call[hasLimit ? 2 : 1], searchFlags, "match"));
    Matches matches(self, text.as<String>(), flags);
    const Handle<Array> pieces = newArray();
    size_t start = 0;
    const auto addPiece = [&](size_t end) {
        if (pieces->elements.size() < limit) {
            pieces->elements.push(newString(matches.between(start, end)));
        }
    };
    FARRIER_CHECK(matches.forEach([&]() -> Ref {
        // An empty match separates two characters, but makes no empty piece.
        if (matches.end() != start && matches.begin() != matches.size()) {
            addPiece(matches.begin());
            start = matches.end();
        }
        return Value::boolean(pieces->elements.size() < limit);
    }));
    addPiece(matches.size());
    return pieces;
}

Ref destroyPattern(Pattern& self, const Invocation& /*call*/) {
    self.source = {};
    self.variants = {};
    return {};
}

/// Its data is the prototype of the instances.
Ref compile(const Invocation& call) {
    FARRIER_TRY(source, stringArgument(call[0], "a pattern in a string"));
    Letters flags;
    FARRIER_CHECK(flags.read(call[1], "Beins", "compile", /*isLenient=*/true));
    Handle<Pattern> pattern = makeNative<Pattern>(&call.callee.data.as<Object>());
    pattern->source = source.as<String>();
    pattern->options = {.isBasic = flags.has('B'), .ignoresCase = flags.has('i'), .knowsLines = flags.has('n')};
    pattern->locatesMatches = !flags.has('s');
    pattern->define("pattern", source);
    pattern->define("flags", call[1].is(Tag::String) ? Ref(call[1]) : Ref(newString("")));
    return pattern->compiled(/*textEndsLine=*/true) != nullptr ? Ref(std::move(pattern)) : Ref::failed();
}

constexpr Method patternMethods[] = {
    {"destroy", onOpen<Pattern, destroyPattern>}, {"each-match", onOpen<Pattern, eachMatch>},
    {"exec", onOpen<Pattern, searchOnce<true>>},  {"match-all", onOpen<Pattern, matchAll>},
    {"replace", onOpen<Pattern, replace>},        {"split", onOpen<Pattern, split>},
    {"test", onOpen<Pattern, searchOnce<false>>},
};

} // namespace
} // namespace regex_module

Ref newRegexModule() {
    using namespace regex_module;
    const Handle<Object> prototype =
        newInstancePrototype(moduleHost->speaksInCommands ? "regex-posix" : "regex_posix", patternMethods);
    Handle<Function> module = newFunction(entryOf<compile>, prototype);
    module->define("flavor", intern("posix"), Slot::constant);
    module->define(spelled("instance-prototype"), prototype, Slot::constant);
    return module;
}

} // namespace farrier::rt::library
