// Malformed expressions, wrong calls of their functions, and expressions that want braces.
#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

constexpr std::string_view functionSpace = "tcl::mathfunc::";

/// Nothing for those that take any number but 0.
std::optional<size_t> argumentCountOf(std::string_view function) {
    if (function == "max" || function == "min") {
        return std::nullopt;
    }
    const bool takesTwo = function == "atan2" || function == "fmod" || function == "hypot" || function == "pow";
    return takesTwo ? 2 : function == "rand" ? 0 : 1;
}

/// Its first line, without the mark that refers to the second.
std::string summaryOf(const SyntaxError& error) {
    const std::string_view line = std::string_view(error.message).substr(0, error.message.find('\n'));
    return concat(line.substr(0, line.find(" at _@_")), error.hint.empty() ? "" : "; ", error.hint);
}

/// The words as one expression, if they have substitutions and would read the same in braces.
std::optional<std::string> textInBraces(Arguments words) {
    std::string text;
    bool substitutes = false;
    for (const Word* word : words) {
        std::string_view source = word->location.text();
        const auto hasEscape = [](const Part& part) {
            return part.kind == Part::Kind::Text && part.location.text() != part.text;
        };
        if (!word->modifiers.empty() || word->style == Word::Style::RawData ||
            std::ranges::any_of(word->parts, hasEscape)) {
            return std::nullopt;
        }
        if (word->style == Word::Style::Braced || (word->style == Word::Style::Quoted && words.size() == 1)) {
            source = source.substr(1, source.size() - 2);
        }
        substitutes |= !fixedText(*word);
        appendAll(text, text.empty() ? "" : " ", source);
    }
    return substitutes ? std::optional(text) : std::nullopt;
}

class Expressions final : public Check {
public:
    explicit Expressions(const Program& program) : program_(program) {}

    void onSyntaxError(Walker& walker, const SyntaxError& error, Location /*code*/, bool isInExpression) override {
        if (isInExpression) {
            walker.warn(WarningKind::BadExpression, error.location, summaryOf(error));
        }
    }

    void onFunction(Walker& walker, const Expression& call) override {
        const std::string_view name = call.word.literal().value_or("");
        const Definitions& definitions = program_.definitions;
        if (definitions.reaches.contains(name) || definitions.altered.contains(name)) {
            const auto own = definitions.procedures.find(concat(functionSpace, name));
            const auto accepts = [&](const auto& each) { return !each || each->accepts(call.operands.size()); };
            if (own != definitions.procedures.end() && std::ranges::none_of(own->second, accepts)) {
                warnOfCount(walker, call);
            }
        } else if (findBuiltin(concat(functionSpace, name)) == nullptr) {
            warnOfUnknownFunction(walker, call, name);
        } else if (const auto count = argumentCountOf(name);
                   count ? *count != call.operands.size() : call.operands.empty()) {
            warnOfCount(walker, call);
        }
    }

    void onCall(Walker& walker, const Call& call) override {
        if (call.builtin == "expr" && !call.arguments.empty()) {
            checkBraces(walker, call.arguments, /*repeats=*/false);
            checkJoinedLiterals(walker, call);
            return;
        }
        for (const CodeWord& code : call.code.words) {
            if (code.kind == CodeWord::Kind::Expression) {
                checkBraces(walker, {&code.word, 1}, code.repeats);
            }
        }
    }

private:
    static void warnOfCount(Walker& walker, const Expression& call) {
        walker.warn(WarningKind::ArgumentCount, call.location,
                    concat("the function \"", call.word.literal().value_or(""), "\" cannot take ",
                           counted(call.operands.size(), "argument")));
    }

    void warnOfUnknownFunction(Walker& walker, const Expression& call, std::string_view name) const {
        NearestName nearest(name);
        for (const Builtin& builtin : builtins()) {
            nearest.consider(builtin.name.starts_with(functionSpace) ? builtin.name.substr(functionSpace.size()) : "");
        }
        if (program_.isWhole && !program_.definitions.mentions(name)) {
            walker.warn(WarningKind::UnknownCommand, call.location,
                        concat("expr has no function \"", name, '"', nearest.hint()));
        }
    }

    static void checkBraces(Walker& walker, Arguments words, bool repeats) {
        // A lone `$text` is meant to be evaluated, or is a truth value. But a loop would never look at it again.
        const bool isLoneValue = words.size() == 1 && words[0]->parts.size() == 1;
        const std::optional<std::string> text = isLoneValue && !repeats ? std::nullopt : textInBraces(words);
        const Location whole = words.front()->location.through(words.back()->location);
        if (!text || walker.isQuiet() ||
            parseExpression(walker.sources().synthesise(*text, whole), walker.dialect()).error) {
            return;
        }
        const std::string braced = concat('{', *text, '}');
        walker.warn(WarningKind::UnbracedExpr, whole,
                    concat(repeats ? "without braces, this condition is substituted only once, before the loop"
                                   : "without braces, this expression is substituted twice, which is slow and runs any "
                                     "code in its values",
                           "; write ", quote(braced)),
                    braced);
    }

    /// `expr 1 +`
    static void checkJoinedLiterals(Walker& walker, const Call& call) {
        std::string text;
        for (const Word* word : call.arguments) {
            if (!word->literal() || call.arguments.size() == 1) {
                return;
            }
            appendAll(text, word->literal().value_or(""), ' ');
        }
        const Location first = call.arguments.front()->location;
        if (const auto error = parseExpression(walker.sources().synthesise(text, first), walker.dialect()).error) {
            const uint32_t offset =
                std::min(first.offset + error->location.offset, call.location.offset + call.location.length);
            walker.warn(WarningKind::BadExpression, {first.file, offset}, summaryOf(*error));
        }
    }

    const Program& program_;
};

} // namespace

std::unique_ptr<Check> checkExpressions(const Program& program) {
    return std::make_unique<Expressions>(program);
}

} // namespace farrier::cloverfield::checks
