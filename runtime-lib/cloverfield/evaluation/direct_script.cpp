// Runs scripts and substitutes words, without translating them.
#include "runtime-lib/cloverfield/evaluation/direct_run.h"

#include "frontend/cloverfield/grammar/control.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/source/override.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/control/introspection.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/text.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/members.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/core/call_trace.h"

#include <algorithm>

namespace farrier::rt::cloverfield {

using syntax::Part;
using syntax::Word;
using syntax::WrittenCommand;

namespace {

/// Reading stops at a word that is computed.
class LiteralWords final : public syntax::grammar::CallWords {
public:
    explicit LiteralWords(std::span<const Word> words) : CallWords(words.size()), words_(words) {}

private:
    std::optional<std::string_view> textAt(size_t index) override { return words_[index].literal(); }
    std::optional<size_t> lengthAt(size_t /*index*/) override { return std::nullopt; }
    bool mayStartWith(size_t /*index*/, std::string_view /*characters*/) override { return true; }

    std::span<const Word> words_;
};

/// Where its value can be parsed in place, if it is literal.
std::optional<Location> sourceOfLiteral(const Word& word) {
    return word.literal() ? word.verbatim() : std::nullopt;
}

bool runsBodyInPlace(std::string_view name, std::span<const Word> arguments) {
    constexpr std::string_view commands[] = {"catch", "for", "foreach", "lmap", "switch", "try", "while"};
    constexpr std::string_view ofDict[] = {"for", "map", "update", "with"};
    if (name == "subst" || (name == "dict" && !arguments.empty())) {
        return name == "subst" ? !arguments.empty() && arguments.back().literal()
                               : std::ranges::count(ofDict, arguments.front().literal().value_or("")) > 0;
    }
    return std::ranges::find(commands, name) != std::end(commands);
}

} // namespace

/// Owns its values.
class DirectRun::Words {
public:
    Words() = default;
    Words(const Words&) = delete;
    Words& operator=(const Words&) = delete;
    ~Words() {
        for (const Value word : Values(*this)) {
            release(word);
        }
    }

    void add(Ref word) { words_.add(word.leak()); }
    operator Values() const { return words_; }

private:
    WordList words_;
};

Ref runDirectly(std::string_view text, const CodeRequest& request) {
    // Only translated code keeps records for `info frame`, waits for delayed words, or counts as tclsh does.
    if (tracksCommands || hasDelays || !currentInterp().runsFreely() ||
        text.find("info frame") != std::string_view::npos) {
        return Value::absent();
    }
    prim::keepTrails();
    return DirectRun(text, request).run();
}

DirectRun::DirectRun(std::string_view text, const CodeRequest& request)
    : file_({}, std::string(text), {request.origin.line, request.origin.column}), request_(request) {}

Ref DirectRun::run() {
    Ref outcome = Value::absent();
    if (request_.kind == CodeKind::Expression) {
        const std::optional<syntax::Expression> expression = parsedExpression(syntax::wholeOf(file_));
        outcome = expression ? result(*expression) : outcome;
    } else if (request_.kind == CodeKind::Script) {
        outcome = script(syntax::wholeOf(file_));
    } else {
        syntax::Parser parser(syntax::wholeOf(file_), request_.dialect);
        const Word word = parser.parseSubstitutions(request_.substitutions);
        outcome = parser.error() || !isSimple(word) ? outcome : substitution(word);
    }
    if (outcome.isFailed()) {
        traceFault();
    }
    return outcome;
}

void DirectRun::traceFault() {
    Handle<String> outline;
    if (pendingKind() == Unwind::Thrown) {
        left_.addScript(syntax::wholeOf(file_), {.kind = syntax::Span::Kind::Borrowed});
        outline = newString(left_.write()[&file_]);
    }
    const LineAndColumn position = file_.position(fault_.offset);
    addToTrace({request_.origin.file, "", position.line, position.column, outline.get()});
}

/// A text may be long, and parsed words take far more room than it does. So each command is parsed when it is due.
Ref DirectRun::script(Location source) {
    // Each level holds a copy of the text within it, and only the translation limits how many there are.
    constexpr uint32_t deepest = 32;
    if (depth_ == deepest) {
        return translated(source);
    }
    const Override deeper(depth_, depth_ + 1);
    syntax::Parser parser(source, request_.dialect);
    const uint32_t end = source.offset + source.length;
    uint32_t done = source.offset;
    Ref last = emptyText();
    while (const std::optional<WrittenCommand> next = parser.parseNextCommand()) {
        // The next command may change in place what this one gave.
        last = {};
        last = notingFault(*next);
        if (last.isFailed()) {
            return last;
        }
        done = next->location.offset + next->location.length;
    }
    return parser.error() ? translated({&file_, done, end - done}) : std::move(last);
}

Ref DirectRun::commands(const std::vector<WrittenCommand>& commands) {
    Ref last = emptyText();
    for (size_t i = 0; i < commands.size() && !last.isFailed(); ++i) {
        last = {};
        last = notingFault(commands[i]);
    }
    return last;
}

Ref DirectRun::notingFault(const WrittenCommand& written) {
    Ref outcome = at(written.location, stackIsExhausted() ? failTooDeep() : command(written));
    if (outcome.isFailed() && pendingKind() == Unwind::Thrown) {
        left_.addCommand(written);
    }
    return outcome;
}

Ref DirectRun::command(const WrittenCommand& command) {
    std::string_view name = command.words.front().literal().value_or("");
    name.remove_prefix(name.starts_with("::") ? 2 : 0);
    const std::span<const Word> arguments = std::span(command.words).subspan(1);
    const auto isBuiltin = [&] {
        return meansBuiltin(searchedNamespace(), command.words.front().literal().value_or(""), "");
    };

    Ref outcome = Value::absent();
    if (name == "if") {
        outcome = isBuiltin() ? ifCommand(arguments) : outcome;
    } else if (name == "expr" && arguments.size() == 1 && arguments.front().literal()) {
        outcome = isBuiltin() ? exprCommand(arguments.front()) : outcome;
    } else if (!runsBodyInPlace(name, arguments) &&
               std::ranges::all_of(command.words, [](const Word& word) { return isSimple(word); })) {
        return call(command);
    }
    return outcome.isAbsent() ? translated(command.location) : std::move(outcome);
}

Ref DirectRun::call(const WrittenCommand& command) {
    Words words;
    for (const Word& word : command.words) {
        FARRIER_TRY(substituted, value(word));
        if (word.modifiers.empty()) {
            words.add(std::move(substituted));
            continue;
        }
        FARRIER_NEED(list, toList(substituted));
        for (const Value element : list->elements) {
            words.add(element);
        }
    }
    // A name that is made anew each time has no use for what `invoke` would have it remember.
    const Word& first = command.words.front();
    const bool isName = first.literal() && first.style == Word::Style::Bare && first.verbatim();
    Command* found = isName ? findCommand(searchedNamespace(), first.literal().value_or("")) : nullptr;
    return found != nullptr ? runFound(found, words, request_.dialect) : invoke(words, request_.dialect);
}

Ref DirectRun::ifCommand(std::span<const Word> arguments) {
    LiteralWords words(arguments);
    const syntax::grammar::IfCall parts = syntax::grammar::readIf(words);
    const auto isInPlace = [](const Word& word) { return sourceOfLiteral(word).has_value(); };
    if (!words.isSound() || !std::ranges::all_of(arguments, isInPlace)) {
        return Value::absent();
    }
    const auto sourceAt = [&](size_t index) { return sourceOfLiteral(arguments[index]).value_or(Location{}); };
    std::vector<syntax::Expression> tests;
    for (const auto [test, body] : parts.clauses) {
        std::optional<syntax::Expression> parsed = parsedExpression(sourceAt(test));
        if (!parsed) {
            return Value::absent();
        }
        tests.push_back(std::move(*parsed));
    }
    for (size_t i = 0; i < tests.size(); ++i) {
        FARRIER_TRY(holds, condition(tests[i]));
        if (holds.asBool()) {
            return script(sourceAt(parts.clauses[i].body));
        }
    }
    return parts.otherwise ? script(sourceAt(*parts.otherwise)) : emptyText();
}

Ref DirectRun::exprCommand(const Word& argument) {
    const std::optional<Location> source = argument.verbatim();
    const std::optional<syntax::Expression> parsed = source ? parsedExpression(*source) : std::nullopt;
    return parsed ? result(*parsed) : Ref(Value::absent());
}

Ref DirectRun::translated(Location source) {
    const LineAndColumn start = source.position();
    const Origin origin{request_.origin.file, start.line, start.column};
    Ref outcome = runTranslated(*newString(source.text()), {CodeKind::Script, request_.dialect, origin});
    if (!outcome.isFailed()) {
        return outcome;
    }
    if (pendingKind() == Unwind::Thrown) {
        // Its lines count on from where it starts.
        left_.addCommand({source});
    }
    return at(source, addFailedStretch());
}

bool DirectRun::isSimple(const Word& word) {
    const auto isSimplePart = [](const Part& part) {
        if (part.kind != Part::Kind::Variable) {
            return part.kind != Part::Kind::Reference;
        }
        if (part.indices.empty() || !part.name.front().literal()) {
            return part.name.front().literal().has_value();
        }
        const syntax::Index& index = part.indices.front();
        return part.indices.size() == 1 && index.kind == syntax::Index::Kind::Keyed && index.words.size() == 1 &&
               index.words.front().modifiers.empty() && isSimple(index.words.front()) &&
               part.name.front().literal().value_or("").find('(') == std::string_view::npos;
    };
    const bool isPlainOrExpanded =
        word.modifiers.empty() || (word.modifiers.size() == 1 && word.has(syntax::Modifier::Kind::Expand));
    return isPlainOrExpanded && word.style != Word::Style::Parenthesised &&
           std::ranges::all_of(word.parts, isSimplePart);
}

Ref DirectRun::value(const Word& word) {
    if (word.parts.size() == 1) {
        Ref only = value(word.parts.front());
        return hasDatums && word.style == Word::Style::Quoted && !only.isFailed() ? plain(only) : std::move(only);
    }
    Words pieces;
    for (const Part& part : word.parts) {
        FARRIER_TRY(piece, value(part));
        // A later substitution may change what a reference stands for, so its text is taken at once.
        FARRIER_TRY(plainPiece, hasDatums ? plain(piece) : std::move(piece));
        pieces.add(std::move(plainPiece));
    }
    return prim::joinText(pieces);
}

Ref DirectRun::value(const Part& part) {
    switch (part.kind) {
    case Part::Kind::Text: return valueOfText(part.text);
    case Part::Kind::Script: return commands(part.commands);
    default: return at(part.location, variable(part));
    }
}

Ref DirectRun::variable(const Part& part) {
    const std::string_view name = part.name.front().literal().value_or("");
    if (part.indices.empty()) {
        return readVariable(*newString(name));
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    FARRIER_TRY(key, value(part.indices.front().words.front()));
    return prim::readComputedElement(*newString(name), key);
}

/// `break` ends the text, `continue` substitutes nothing, and any other code but an error its result.
Ref DirectRun::substitution(const Word& word) {
    Words pieces;
    for (const Part& part : word.parts) {
        Ref piece = value(part);
        if (piece.isFailed() && pendingKind() == Unwind::Thrown) {
            return piece;
        }
        if (piece.isFailed()) {
            FARRIER_TRY(outcome, outcomeOfResult(std::move(piece)));
            const int64_t code = prim::outcomeCode(outcome);
            fault_ = {};
            if (code == syntax::codes::breakLoop) {
                break;
            }
            piece = code == syntax::codes::continueLoop ? emptyText() : prim::outcomeResult(outcome);
        }
        FARRIER_NEED(text, toText(piece));
        pieces.add(std::move(text));
    }
    return prim::joinText(pieces);
}

} // namespace farrier::rt::cloverfield
