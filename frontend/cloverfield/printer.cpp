// Prints a script's words and its syntax tree.
#include "frontend/cloverfield/printer.h"

#include "frontend/source/concat.h"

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

std::string escaped(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) {
        if (c == '\n' || c == '"' || c == '\\') {
            out += '\\';
        }
        out += c == '\n' ? 'n' : c;
    }
    return out + '"';
}

std::string placeOf(Location location) {
    const LineAndColumn position = location.position();
    return concat(position.line, ':', position.column);
}

class TreePrinter {
public:
    std::string print(const Script& script) {
        print(script.commands, 0);
        return std::move(out_);
    }

private:
    template <typename... Parts>
    void line(size_t depth, const Parts&... parts) {
        out_.append(2 * depth, ' ');
        appendAll(out_, parts..., '\n');
    }

    template <typename Node>
    void print(const std::vector<Node>& nodes, size_t depth) {
        for (const Node& node : nodes) {
            print(node, depth);
        }
    }

    void print(const WrittenCommand& command, size_t depth) {
        line(depth, "command ", placeOf(command.location));
        print(command.words, depth + 1);
    }

    void print(const Word& word, size_t depth) {
        if (const std::optional<std::string_view> text = word.literal()) {
            line(depth, nameOf(word.style), ' ', escaped(*text));
            return;
        }
        line(depth, nameOf(word.style));
        print(word.modifiers, depth + 1);
        print(word.parts, depth + 1);
        print(word.subwords, depth + 1);
    }

    void print(const Modifier& modifier, size_t depth) {
        line(depth, "modifier ", nameOf(modifier.kind));
        print(modifier.argument, depth + 1);
    }

    void print(const Part& part, size_t depth) {
        switch (part.kind) {
        case Part::Kind::Text: line(depth, "text ", escaped(part.text)); break;
        case Part::Kind::Script: line(depth, "script"); break;
        case Part::Kind::Variable: line(depth, "variable"); break;
        case Part::Kind::Reference: line(depth, "reference"); break;
        }
        print(part.commands, depth + 1);
        print(part.name, depth + 1);
        print(part.indices, depth + 1);
    }

    void print(const Index& index, size_t depth) {
        line(depth, index.kind == Index::Kind::Keyed ? "keys" : "positions");
        print(index.words, depth + 1);
    }

    std::string out_;
};

} // namespace

std::string printWords(const Script& script) {
    std::string out;
    for (const WrittenCommand& command : script.commands) {
        for (const Word& word : command.words) {
            appendAll(out, placeOf(word.location), ' ', nameOf(word.style), ' ', escaped(word.location.text()), '\n');
        }
        out += "end of command\n";
    }
    return out;
}

std::string printTree(const Script& script) {
    return TreePrinter().print(script);
}

} // namespace farrier::cloverfield
