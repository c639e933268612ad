// Prints a script's words and its syntax tree.
#include "frontend/cloverfield/printer.h"

#include "frontend/cloverfield/code_words.h"
#include "frontend/cloverfield/expression.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/language.h"
#include "frontend/source/override.h"
#include "frontend/source/tree_text.h"

#include <array>

namespace farrier::cloverfield {
namespace {

std::string_view nameOf(Word::Style style) {
    constexpr auto names = std::to_array<std::string_view>({"bare", "quoted", "braced", "parenthesised", "data"});
    return names[static_cast<size_t>(style)];
}

std::string_view nameOf(Modifier::Kind kind) {
    constexpr auto names = std::to_array<std::string_view>({"null", "#", "*", "meta", "meta", "delay", "ref"});
    return names[static_cast<size_t>(kind)];
}

class TreePrinter {
public:
    explicit TreePrinter(Dialect dialect) : dialect_(dialect) {}

    std::string run(const Script& script) {
        print(script);
        return tree_.text();
    }

private:
    template <typename Node>
    void print(const std::vector<Node>& nodes) {
        for (const Node& node : nodes) {
            print(node);
        }
    }

    void print(const Script& script) {
        const auto children = tree_.node("block");
        print(script.commands);
        if (script.error) {
            print(*script.error);
        }
    }

    void print(const SyntaxError& error) { tree_.leaf("malformed ", inDoubleQuotes(error.message)); }

    CommandCode codeOf(const WrittenCommand& command) const {
        std::vector<const Word*> arguments;
        for (const Word& word : std::span(command.words).subspan(1)) {
            if (word.has(Modifier::Kind::Expand)) {
                return {};
            }
            if (!word.has(Modifier::Kind::Comment)) {
                arguments.push_back(&word);
            }
        }
        const std::string name = fullName("", command.words[0].literal().value_or(""));
        CommandCode code = findCode(name, arguments);
        return code.words.empty() && isInDefinition_ ? findCodeOfDefiner(name, arguments) : code;
    }

    void print(const WrittenCommand& command) {
        const Override deeper(depth_, depth_ + 1);
        tree_.setPlace(command.location);
        const auto children = tree_.node("command");
        const CommandCode code = codeOf(command);
        for (const Word& word : command.words) {
            const CodeWord* found = code.find(word);
            found != nullptr ? printCode(word, found->kind) : print(word);
        }
    }

    void printCode(const Word& word, CodeWord::Kind kind) {
        using enum CodeWord::Kind;
        const bool isList = kind == Arms || kind == Lambda;
        if (const auto elements = isList ? listedWords(word, dialect_, sources_) : std::nullopt) {
            const auto children = tree_.node(kind == Arms ? "arms" : "lambda");
            for (size_t i = 0; i < elements->size(); ++i) {
                const Word& element = (*elements)[i];
                i % 2 == 1 && element.literal() != "-" ? printCode(element, Script) : print(element);
            }
        } else if (isList || !word.literal() || depth_ > maxNestingDepth) {
            print(word);
        } else if (kind == Expression) {
            const ParsedExpression parsed = parseExpression(sources_.textOf(word), dialect_, depth_);
            const auto children = tree_.node("expression");
            parsed.error ? print(*parsed.error) : print(parsed.root);
        } else {
            const Override defining(isInDefinition_, kind == Definition || (kind == Script && isInDefinition_));
            print(Parser(sources_.textOf(word), dialect_, depth_).parseScript());
        }
    }

    void print(const Expression& expression) {
        std::string heading = expression.kind == Expression::Kind::Unary ? "unary" : "binary";
        for (const Operator operation : expression.operators) {
            appendAll(heading, ' ', spelling(operation));
        }
        switch (expression.kind) {
        case Expression::Kind::Operand: print(expression.word); return;
        case Expression::Kind::Conditional: heading = "conditional"; break;
        case Expression::Kind::Call: heading = concat("call ", expression.word.literal().value_or("")); break;
        default: break;
        }
        const auto children = tree_.node(heading);
        print(expression.operands);
    }

    void print(const Word& word) {
        if (const std::optional<std::string_view> text = word.literal()) {
            tree_.leaf(nameOf(word.style), ' ', inDoubleQuotes(*text));
        } else if (word.style == Word::Style::Bare && word.modifiers.empty() && word.parts.size() == 1) {
            print(word.parts);
        } else {
            const auto children = tree_.node(nameOf(word.style));
            print(word.modifiers);
            print(word.parts);
            print(word.subwords);
        }
    }

    void print(const Modifier& modifier) {
        const auto children = tree_.node("modifier ", nameOf(modifier.kind));
        print(modifier.argument);
    }

    void print(const Part& part) {
        if (part.kind == Part::Kind::Text) {
            tree_.leaf("text ", inDoubleQuotes(part.text));
        } else if (part.kind == Part::Kind::Script) {
            print(Script{part.commands});
        } else {
            printVariable(part);
        }
    }

    void printVariable(const Part& part) {
        const Word& name = part.name.front();
        const bool isPlain = name.style == Word::Style::Bare && name.literal();
        const auto children = tree_.node(part.kind == Part::Kind::Variable ? "variable" : "reference",
                                         isPlain ? concat(' ', name.literal().value_or("")) : "");
        if (!isPlain) {
            tree_.setRole("name");
            print(name);
        }
        print(part.indices);
    }

    void print(const Index& index) {
        const auto children = tree_.node(index.kind == Index::Kind::Keyed ? "keys" : "positions");
        print(index.words);
    }

    Dialect dialect_;
    SourceSet files_;
    ScriptSources sources_{files_};
    TreeText tree_;
    uint32_t depth_ = 0;
    bool isInDefinition_ = false;
};

} // namespace

std::string printWords(const Script& script, Dialect /*dialect*/) {
    std::string out;
    for (const WrittenCommand& command : script.commands) {
        for (const Word& word : command.words) {
            const auto [line, column] = word.location.position();
            appendAll(out, line, ':', column, ' ', nameOf(word.style), ' ', inDoubleQuotes(word.location.text()), '\n');
        }
        out += "end of command\n";
    }
    return out;
}

std::string printTree(const Script& script, Dialect dialect) {
    return TreePrinter(dialect).run(script);
}

} // namespace farrier::cloverfield
