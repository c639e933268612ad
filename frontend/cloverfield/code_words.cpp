// Asks the grammar which words of a command are code.
#include "frontend/cloverfield/code_words.h"

#include "frontend/cloverfield/grammar/completions.h"
#include "frontend/cloverfield/grammar/control.h"
#include "frontend/cloverfield/grammar/options.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using Arguments = std::span<const Word* const>;

/// Takes a computed word for an operand wherever a keyword or an option could stand.
class CodeFinder final : public grammar::CallWords {
public:
    explicit CodeFinder(Arguments arguments) : CallWords(arguments.size()), arguments_(arguments) {}

    CommandCode inCommand(std::string_view command) {
        readControl(command);
        if (!isSound()) {
            return {.fault = hasPresumed_ ? std::nullopt : fault()};
        }
        readOther(command);
        return std::move(code_);
    }

    CommandCode inDefiner(std::string_view command) {
        if (command == "self" && size() > 1) {
            return findCodeOfDefiner(literal(0), arguments_.subspan(1));
        }
        addLastIf((command == "method" && size() == 3) || (command == "constructor" && size() == 2) ||
                      (command == "destructor" && size() == 1),
                  Body);
        return std::move(code_);
    }

private:
    using enum CodeWord::Kind;

    std::optional<std::string_view> textAt(size_t index) override { return arguments_[index]->literal(); }

    std::optional<size_t> lengthAt(size_t index) override {
        const auto elements = splitList(fixedText(*arguments_[index]).value_or("computed"));
        return elements ? std::optional(elements->size()) : std::nullopt;
    }

    bool mayStartWith(size_t index, std::string_view /*characters*/) override {
        hasPresumed_ |= !textAt(index);
        return textAt(index).has_value();
    }

    std::string_view literal(size_t index) { return index < size() ? textAt(index).value_or("") : ""; }

    void add(std::optional<size_t> index, CodeWord::Kind kind, bool repeats = false) {
        if (index && *index < size()) {
            code_.words.push_back({arguments_[*index], kind, repeats});
        }
    }

    void addLastIf(bool applies, CodeWord::Kind kind, bool repeats = false) {
        add(applies ? std::optional(size() - 1) : std::nullopt, kind, repeats);
    }

    void readControl(std::string_view command) {
        if (command == "if") {
            const grammar::IfCall call = grammar::readIf(*this);
            for (const auto& [test, body] : call.clauses) {
                add(test, Expression);
                add(body, Script);
            }
            add(call.otherwise, Script);
        } else if (command == "while" || command == "for") {
            const grammar::LoopCall call = command == "for" ? grammar::readFor(*this) : grammar::readWhile(*this);
            add(call.start, Script);
            add(call.test, Expression, true);
            add(call.body, Script, true);
            add(call.step, Script, true);
        } else if (command == "foreach" || command == "lmap") {
            grammar::readForeach(*this, command);
            addLastIf(true, Script, true);
        } else if (command == "switch") {
            readSwitch();
        } else if (command == "try") {
            readTry();
        } else if (command == "uplevel") {
            addLastIf(grammar::readUplevel(*this) + 1 == size(), ForeignScript);
        } else if (command == "return") {
            grammar::readReturn(*this);
        } else if (command == "dict" && size() == 4 && (literal(0) == "for" || literal(0) == "map") && textAt(1)) {
            CodeFinder loop(arguments_.subspan(1));
            grammar::readDictLoop(loop, literal(0));
            if (const std::optional<Fault>& fault = loop.fault()) {
                refuse({fault->message}, fault->errorCode);
            }
        }
    }

    void readSwitch() {
        const grammar::SwitchCall call = grammar::readSwitch(*this);
        addLastIf(call.listsArms, Arms);
        for (size_t body = call.subject + 2; !call.listsArms && body < size(); body += 2) {
            add(literal(body) != "-" ? std::optional(body) : std::nullopt, Script);
        }
    }

    void readTry() {
        const grammar::TryCall call = grammar::readTry(*this);
        add(0, Script);
        for (const grammar::TryCall::Handler& handler : call.handlers) {
            add(handler.script, Script);
        }
        add(call.finally, Script);
    }

    void readOther(std::string_view command) {
        const std::string_view first = literal(0);
        if (command == "catch" || command == "time" || (command == "eval" && size() == 1)) {
            add(0, Script, command == "time");
        } else if (command == "apply") {
            add(0, Lambda);
        } else if (command == "dict" && size() > 2) {
            const bool isFilter = first == "filter" && literal(2) == "script";
            addLastIf(first == "for" || first == "map" || isFilter, Script, true);
            addLastIf(first == "with" || first == "update", Script);
        } else if ((command == "oo::define" || command == "oo::objdefine") && size() > 2) {
            code_ = findCodeOfDefiner(literal(1), arguments_.subspan(2));
        }
        addLastIf(command == "expr" && size() == 1, Expression);
        addLastIf(command == "proc" && size() == 3, Body);
        addLastIf(command == "namespace" && first == "eval" && size() == 3, NamespaceScript);
        addLastIf(command == "oo::class" && first == "create" && size() == 3, Definition);
        addLastIf((command == "oo::define" || command == "oo::objdefine") && size() == 2, Definition);
        addLastIf(command == "after" && size() == 2 && first != "cancel" && first != "info", ForeignScript);
        addLastIf(command == "fileevent" && size() == 3, ForeignScript);
        addLastIf(command == "chan" && first == "event" && size() == 4, ForeignScript);
    }

    Arguments arguments_;
    CommandCode code_;
    bool hasPresumed_ = false;
};

} // namespace

const CodeWord* CommandCode::find(const Word& word) const {
    const auto found = std::ranges::find(words, &word, &CodeWord::word);
    return found != words.end() ? &*found : nullptr;
}

CommandCode findCode(std::string_view command, Arguments arguments) {
    return CodeFinder(arguments).inCommand(command);
}

CommandCode findCodeOfDefiner(std::string_view command, Arguments arguments) {
    return CodeFinder(arguments).inDefiner(command);
}

std::optional<std::string> fixedText(const Word& word) {
    if (!word.isWrittenList()) {
        return word.literal() ? std::optional<std::string>(word.literal()) : std::nullopt;
    }
    std::string list;
    for (const Word& subword : word.subwords) {
        const std::optional<std::string> element = fixedText(subword);
        if (!element) {
            return std::nullopt;
        }
        const bool isFirst = list.empty();
        appendListElement(list.append(isFirst ? "" : " "), *element, isFirst);
    }
    return list;
}

std::optional<std::vector<Word>> listedWords(const Word& word, Dialect dialect, ScriptSources& sources) {
    return word.isWrittenList() ? word.subwords : sources.codeList(word, dialect);
}

} // namespace farrier::cloverfield
