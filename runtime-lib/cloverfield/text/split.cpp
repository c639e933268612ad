// `split`.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/primitives.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

/// Gives each character beyond ASCII the string that it had last time, as far as it remembers.
Elements splitIntoCharacters(String& string) {
    std::string_view text = string.view();
    Elements pieces;
    pieces.reserve(std::min<size_t>(string.length(), Elements::maxSize));
    std::array<String*, 64> recent{};
    while (!text.empty()) {
        const std::string_view character = takeCharacterBytes(text);
        if (character.size() == 1) {
            pieces.push(byteString(static_cast<unsigned char>(character[0])));
            continue;
        }
        String*& known = recent[static_cast<unsigned char>(character.back()) % recent.size()];
        Handle<String> piece = known != nullptr && known->view() == character ? *known : newString(character);
        known = piece.get();
        pieces.push(std::move(piece));
    }
    return pieces;
}

/// A field that is a number then takes no memory, and need not be read again.
Ref pieceOf(std::string_view text) {
    const bool mayBeInteger = !text.empty() && syntax::isDigit(text.back()) && text.front() <= '9';
    return mayBeInteger ? valueOfText(text) : newString(text);
}

Elements splitAtAscii(std::string_view text, std::string_view separators) {
    ByteSet set;
    for (const char separator : separators) {
        set.add(separator);
    }
    Elements pieces;
    pieces.reserve(std::min<size_t>(set.countIn(text) + 1, Elements::maxSize));
    ByteFinder finder(set, text);
    size_t start = 0;
    for (size_t end = 0; (end = finder.find(start)) != std::string_view::npos; start = end + 1) {
        pieces.push(pieceOf({text.data() + start, end - start}));
    }
    pieces.push(pieceOf(text.substr(start)));
    return pieces;
}

Elements splitAt(std::string_view text, const CharacterChoice& separators) {
    Elements pieces;
    const char* start = text.data();
    while (!text.empty()) {
        const char* end = text.data();
        if (separators.contains(takeCharacter(text))) {
            pieces.push(pieceOf({start, end}));
            start = text.data();
        }
    }
    pieces.push(pieceOf({start, text.data()}));
    return pieces;
}

Ref split(String& string, std::string_view separators) {
    if (string.size == 0) {
        return newList();
    }
    if (separators.empty()) {
        return newList(splitIntoCharacters(string));
    }
    return newList(isAllAscii(separators) ? splitAtAscii(string.view(), separators)
                                          : splitAt(string.view(), CharacterChoice(separators)));
}

} // namespace

Ref splitCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("split string ?splitChars?");
    }
    const Handle<String> string = textOf(arguments[0]);
    return arguments.size() == 1 ? split(*string, syntax::usualSeparators) : split(*string, Text(arguments[1]));
}

} // namespace commands

Ref prim::splitText(Values operands) {
    return commands::split(operands[0].as<String>(), operands[1].as<String>().view());
}

} // namespace farrier::rt::cloverfield
