// The quoting of arguments on Windows. It is only text, so every target has it, and the host can test it.
#include "runtime-lib/platform/command_line.h"

#include <algorithm>
#include <string_view>

namespace farrier::rt::platform {
namespace {

enum class Reader : uint8_t { Program, Batch };

/// Backslashes are special only before a quote, where each must be doubled.
void appendQuoted(std::string& line, std::string_view argument, Reader reader) {
    line += '"';
    size_t backslashes = 0;
    for (const char character : argument) {
        if (character == '"') {
            // cmd.exe knows no escaped quote. With two, what follows is still within quotes.
            line.append(backslashes, '\\') += reader == Reader::Batch ? '"' : '\\';
        } else if (character == '%' && reader == Reader::Batch) {
            // Nothing escapes a percent sign there. An empty slice of a variable keeps it from naming another.
            line += "%%cd:~,";
        }
        backslashes = character == '\\' ? backslashes + 1 : 0;
        line += character;
    }
    line.append(backslashes, '\\') += '"';
}

bool isPlainInBatch(char character) {
    const bool isLetter = (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    return isLetter || (character >= '0' && character <= '9') ||
           std::string_view("#$+-./:@\\_").find(character) != std::string_view::npos;
}

} // namespace

std::string commandLineOf(std::span<const std::string> arguments) {
    // The program's own name is read without escapes.
    const bool hasSpace = arguments[0].find_first_of(" \t") != std::string::npos;
    std::string line = hasSpace ? '"' + arguments[0] + '"' : arguments[0];
    for (const std::string& argument : arguments.subspan(1)) {
        line += ' ';
        // Some programs would expand a wildcard that is not quoted.
        if (argument.empty() || argument.find_first_of(" \t\n\v\r\"*") != std::string::npos ||
            (argument.find('?') != std::string::npos && argument != "/?")) {
            appendQuoted(line, argument, Reader::Program);
        } else {
            line += argument;
        }
    }
    return line;
}

std::optional<std::string> batchLineOf(std::span<const std::string> arguments) {
    // No start-up commands, no expansion of !NAME!, and one pair of quotes around the rest.
    std::string line = "cmd.exe /d /e:on /v:off /s /c \"";
    for (const std::string& argument : arguments) {
        if (argument.find_first_of("\r\n") != std::string::npos) {
            return std::nullopt;
        }
        const bool isFirst = &argument == arguments.data();
        line += isFirst ? "" : " ";
        if (isFirst || argument.empty() || !std::ranges::all_of(argument, isPlainInBatch)) {
            appendQuoted(line, argument, Reader::Batch);
        } else {
            line += argument;
        }
    }
    return line + '"';
}

} // namespace farrier::rt::platform
