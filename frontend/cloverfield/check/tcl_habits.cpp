// Words that Cloverfield reads in another way than Tcl does, where Tcl's way seems to be meant.
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

bool isHexadecimal(char c) {
    return digitValue(c) < 16;
}

/// The `#word` that starts at `offset`.
Location hashWordAt(const SourceFile& file, size_t offset) {
    const std::string_view rest = file.text().substr(offset);
    return {&file, static_cast<uint32_t>(offset),
            static_cast<uint32_t>(rest.substr(0, rest.find_first_of(" \t\n;]}")).size())};
}

/// A level such as `#0`, or a colour such as `#fff`.
bool looksLikeValue(Location word) {
    const std::string_view text = word.text().substr(1);
    const bool isColour = std::ranges::all_of(text, isHexadecimal) && !text.empty() && text.size() % 3 == 0 &&
                          (std::ranges::any_of(text, isDigit) || text.size() > 3 || text[0] == text[1]);
    return isColour || (!text.empty() && std::ranges::all_of(text, isDigit));
}

void warnOfComment(Walker& walker, Location word) {
    const std::string quoted = concat('"', word.text(), '"');
    walker.warn(WarningKind::DiffersFromTcl, word,
                concat("unlike Tcl, Cloverfield starts a comment at any word that begins with '#'; write ", quoted,
                       " for the text"),
                quoted);
}

std::string explainParentheses(std::string_view written) {
    return concat(
        "unlike Tcl, Cloverfield reads a word that begins with '(' as a list, and drops the parentheses; write ",
        quote(concat('{', written, '}')));
}

class TclHabits final : public Check {
public:
    explicit TclHabits(const Program& program) : definitions_(program.definitions) {}

    void onEnterBody(Walker& /*walker*/) override { holdsPlainText_.emplace_back(); }
    void onLeaveBody(Walker& /*walker*/) override { holdsPlainText_.pop_back(); }

    void onCall(Walker& walker, const Call& call) override {
        if (walker.dialect() != Dialect::Cloverfield) {
            return;
        }
        if (const std::optional<Location> word = findLostArgument(walker, call)) {
            warnOfComment(walker, *word);
        }
        const auto isList = [](const Word* word) { return word->isWrittenList(); };
        if (call.builtin == "expr" && call.arguments.size() > 1 && std::ranges::any_of(call.arguments, isList)) {
            warnOfParentheses(walker, call.arguments.front()->location.through(call.arguments.back()->location));
        }
        for (size_t i = 0; i < call.arguments.size(); ++i) {
            const Role role = call.reading.isComplete ? call.reading.roles[i] : Role::Other;
            if (role == Role::Pattern && call.arguments[i]->isWrittenList()) {
                warnOfParentheses(walker, call.arguments[i]->location);
            }
            checkEscapes(walker, *call.arguments[i]);
        }
        noteValues(call);
    }

    void onVariable(Walker& walker, const Part& variable, const Word& word) override {
        const std::optional<std::string_view> name = variable.name[0].literal();
        if (walker.dialect() != Dialect::Cloverfield || !name || variable.indices.empty()) {
            return;
        }
        const Index& index = variable.indices.front();
        const std::string_view written = variable.location.text();
        const size_t opener =
            variable.name[0].location.offset + variable.name[0].location.length - variable.location.offset;
        const std::string_view inside = written.substr(opener + 1, written.size() - opener - 2);
        if (index.words.size() > 1 && elementsSet_.contains(concat(*name, '(', inside, ')'))) {
            const std::string oneKey = concat(written.substr(0, opener), "({", inside, "})");
            walker.warn(
                WarningKind::DiffersFromTcl, variable.location,
                concat(
                    "unlike Tcl, Cloverfield takes each word in these parentheses for a key into a nested dict; write ",
                    quote(oneKey), " for one key"),
                oneKey);
        } else if (seemsToBeText(*name, index, word.style == Word::Style::Quoted)) {
            const std::string escaped = concat(written.substr(0, opener), '\\', written.substr(opener));
            walker.warn(WarningKind::DiffersFromTcl, variable.location,
                        concat("in Cloverfield, '", written[opener], "' right after a variable always opens an index, ",
                               "even in quotes or after ${...}; write ", quote(escaped), " for the text"),
                        escaped);
        }
    }

    void onSyntaxError(Walker& walker, const SyntaxError& error, Location code, bool isInExpression) override {
        if (walker.dialect() != Dialect::Cloverfield || isInExpression ||
            Parser(code, Dialect::Tcl).parseScript().error) {
            return;
        }
        const SourceFile& file = *code.file;
        const std::string_view text = file.text().substr(0, code.offset + code.length);
        if (error.message.ends_with("close-parenthesis")) {
            std::string_view rest = text.substr(error.location.offset);
            rest = trimSpace(rest.substr(0, rest.find_first_of(";]\n")));
            walker.warn(WarningKind::DiffersFromTcl, error.location,
                        concat(error.message, "; ", explainParentheses(rest)));
        }
        // The comment has swallowed a brace or a bracket.
        for (size_t at = error.location.offset;
             error.isIncomplete && (at = text.find(" #", at + 1)) != std::string_view::npos;) {
            if (const Location word = hashWordAt(file, at + 1); looksLikeValue(word)) {
                warnOfComment(walker, word);
            }
        }
    }

private:
    static void warnOfParentheses(Walker& walker, Location words) {
        walker.warn(WarningKind::DiffersFromTcl, words, explainParentheses(words.text()),
                    concat('{', words.text(), '}'));
    }

    static void checkEscapes(Walker& walker, const Word& word) {
        const bool substitutes = word.style == Word::Style::Bare || word.style == Word::Style::Quoted;
        for (const Part& part : substitutes ? std::span(word.parts) : std::span<const Part>{}) {
            const std::string_view text = part.kind == Part::Kind::Text ? part.location.text() : "";
            for (size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos; at += 2) {
                const std::string_view escape = text.substr(at, 5);
                if (escape.size() == 5 && escape[1] == 'x' && std::ranges::all_of(escape.substr(2), isHexadecimal) &&
                    !escape.starts_with("\\x00")) {
                    const std::string meant = concat("\\u00", escape.substr(2, 2));
                    walker.warn(WarningKind::DiffersFromTcl,
                                {part.location.file, part.location.offset + static_cast<uint32_t>(at), 4},
                                concat("unlike Tcl, Cloverfield reads every hexadecimal digit after \\x, and keeps the "
                                       "last two; write ",
                                       quote(meant)),
                                meant);
                }
            }
        }
    }

    void noteValues(const Call& call) {
        ByName<bool>& isPlain = holdsPlainText_.back();
        for (size_t i = 0; i < call.arguments.size(); ++i) {
            const bool isSetToLiteral = call.builtin == "set" && i == 0 && call.literal(1);
            const std::string_view name = call.literal(i).value_or("");
            const std::string_view variable = name.substr(0, name.find('('));
            if (call.builtin == "set" && i == 0 && name != variable) {
                elementsSet_.emplace(name);
            }
            if (isSetToLiteral && name == variable) {
                const auto elements = splitList(call.literal(1).value_or(""));
                isPlain.try_emplace(std::string(name), true).first->second &= !elements || elements->size() % 2 != 0;
            } else if (call.code.find(*call.arguments[i]) == nullptr) {
                isPlain[std::string(variable)] = false;
            }
        }
    }

    bool seemsToBeText(std::string_view name, const Index& index, bool isQuoted) const {
        const std::optional<std::string_view> first = index.words.empty() ? std::nullopt : index.words[0].literal();
        if (index.kind == Index::Kind::Vector) {
            return first && !parseIndex(first->substr(0, first->find(".."))) && !first->starts_with("..") && isQuoted;
        }
        const auto known = holdsPlainText_.back().find(name);
        const bool isNoDict = known != holdsPlainText_.back().end() && known->second;
        // No dict that the program makes has that key.
        const bool readsAsProse = isQuoted && index.words.size() > 1 && first && !definitions_.mentions(*first);
        return isNoDict || readsAsProse;
    }

    const Definitions& definitions_;
    /// For each body: whether all that a variable has been given so far is literal, and no dict.
    std::vector<ByName<bool>> holdsPlainText_;
    /// Names such as `a(x y)`.
    NameSet elementsSet_;
};

} // namespace

std::optional<Location> findLostArgument(const Walker& walker, const Call& call) {
    const SourceFile& file = *call.location.file;
    const size_t next = file.text().find_first_not_of(" \t", call.location.offset + call.location.length);
    if (walker.dialect() != Dialect::Cloverfield || next == std::string_view::npos || file.text()[next] != '#') {
        return std::nullopt;
    }
    const Location word = hashWordAt(file, next);
    const bool lacksWords = (call.reading.fault && call.reading.fault->kind == WarningKind::ArgumentCount) ||
                            call.code.fault || (call.builtin == "set" && call.arguments.size() == 1) ||
                            (call.builtin == "return" && call.arguments.empty() && looksLikeValue(word));
    return word.length > 1 && (lacksWords || looksLikeValue(word)) ? std::optional(word) : std::nullopt;
}

std::unique_ptr<Check> checkTclHabits(const Program& program) {
    return std::make_unique<TclHabits>(program);
}

} // namespace farrier::cloverfield::checks
