// `fconfigure`.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

enum class Option : uint8_t { Blocking, Buffering, BufferSize, Encoding, EndMark, Translation };

constexpr std::string_view optionNames[] = {"-blocking", "-buffering", "-buffersize",
                                            "-encoding", "-eofchar",   "-translation"};
constexpr std::string_view bufferingNames[] = {"full", "line", "none"};
constexpr std::string_view lineEndNames[] = {"auto", "cr", "lf", "crlf"};

std::optional<Option> toOption(Value word) {
    const std::optional<Option> option = choose<Option>(optionNames, word);
    if (!option) {
        fail({"bad option \"", Text(word),
              "\": should be one of -blocking, -buffering, -buffersize, -encoding, -eofchar, or -translation"});
    }
    return option;
}

/// One setting for each direction that the channel has.
Ref describeSides(const Channel& channel, std::string_view input, std::string_view output) {
    if (channel.isReadable() && channel.isWritable()) {
        return listOfTexts(std::array{input, output});
    }
    return newString(channel.isReadable() ? input : output);
}

Ref describe(const Channel& channel, Option option) {
    const ChannelSettings& settings = channel.settings();
    const auto markText = [](const char& mark) { return std::string_view(&mark, mark != 0 ? 1 : 0); };
    switch (option) {
    case Option::Blocking: return truth(settings.isBlocking);
    case Option::Buffering: return newString(bufferingNames[static_cast<size_t>(settings.buffering)]);
    case Option::BufferSize: return integer(settings.bufferSize);
    case Option::Encoding: return newString(settings.isBinary ? "binary" : nameOf(settings.encoding));
    case Option::EndMark:
        return describeSides(channel, markText(settings.inputEndMark), markText(settings.outputEndMark));
    case Option::Translation: break;
    }
    return describeSides(channel, lineEndNames[static_cast<size_t>(settings.inputLineEnds)],
                         lineEndNames[static_cast<size_t>(settings.outputLineEnds)]);
}

Ref setEncoding(ChannelSettings& settings, Value name) {
    if (Text(name) == "binary" || Text(name) == "") {
        settings.useBytes();
        return {};
    }
    FARRIER_NEED(encoding, toEncoding(name));
    if (encoding == Encoding::Utf16) {
        return fail({"channels cannot use the encoding \"unicode\": read bytes, and use \"encoding convertfrom\""});
    }
    settings.encoding = *encoding;
    settings.isBinary = false;
    return {};
}

Ref setEndMarks(ChannelSettings& settings, Value value) {
    FARRIER_NEED(list, toList(value));
    const Elements& marks = list->elements;
    if (marks.size() > 2) {
        return fail({"bad value for -eofchar: should be a list of zero, one, or two elements"});
    }
    // The text of an empty mark still has its NUL.
    const char input = marks.empty() ? '\0' : textOf(marks[0])->data()[0];
    const char output = marks.empty() ? '\0' : textOf(marks[marks.size() - 1])->data()[0];
    if (!isAscii(std::string{input, output})) {
        return fail({"bad value for -eofchar: must be non-NUL ASCII character"});
    }
    settings.inputEndMark = input;
    settings.outputEndMark = output;
    return {};
}

Ref setLineEnds(ChannelSettings& settings, LineEnds& lineEnds, std::string_view name) {
    const auto* found = std::ranges::find(lineEndNames, name == "binary" || name == "platform" ? "lf" : name);
    if (found == std::end(lineEndNames)) {
        return name.empty()
                   ? Ref()
                   : fail({"bad value for -translation: must be one of auto, binary, cr, lf, crlf, or platform"});
    }
    lineEnds = static_cast<LineEnds>(found - lineEndNames);
    if (name == "binary") {
        settings.useBytes();
        settings.inputEndMark = settings.outputEndMark = 0;
    }
    return {};
}

Ref setTranslation(ChannelSettings& settings, Value value) {
    FARRIER_NEED(list, toList(value));
    const Elements& names = list->elements;
    if (names.empty() || names.size() > 2) {
        return fail({"bad value for -translation: must be a one or two element list"});
    }
    const Text output(names[names.size() - 1]);
    FARRIER_CHECK(setLineEnds(settings, settings.inputLineEnds, Text(names[0])));
    return setLineEnds(settings, settings.outputLineEnds, output == "auto" ? "lf" : output.view());
}

Ref set(ChannelSettings& settings, Option option, Value value) {
    switch (option) {
    case Option::Blocking: {
        FARRIER_NEED(isBlocking, toBoolean(value));
        settings.isBlocking = *isBlocking;
        return {};
    }
    case Option::Buffering: {
        const std::optional<Buffering> buffering = choose<Buffering>(bufferingNames, value);
        settings.buffering = buffering.value_or(settings.buffering);
        return buffering ? Ref() : fail({"bad value for -buffering: must be one of full, line, or none"});
    }
    case Option::BufferSize: {
        FARRIER_NEED(size, toInt(value));
        settings.bufferSize = static_cast<size_t>(std::clamp<int64_t>(*size, 1, int64_t{1} << 20));
        return {};
    }
    case Option::Encoding: return setEncoding(settings, value);
    case Option::EndMark: return setEndMarks(settings, value);
    case Option::Translation: break;
    }
    return setTranslation(settings, value);
}

} // namespace

Ref fconfigureCommand(Arguments arguments) {
    if (arguments.size() % 2 == 0 && arguments.size() != 2) {
        return failUsage("fconfigure channelId ?-option value ...?");
    }
    FARRIER_NEED(channel, findChannel(Text(arguments[0])));
    if (arguments.size() == 1) {
        Handle<List> all = newList();
        for (size_t i = 0; i < std::size(optionNames); ++i) {
            all->elements.push(newString(optionNames[i]));
            all->elements.push(describe(*channel, static_cast<Option>(i)));
        }
        return all;
    }
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(option, toOption(arguments[i]));
        if (arguments.size() == 2) {
            return describe(*channel, *option);
        }
        ChannelSettings settings = channel->settings();
        FARRIER_CHECK(set(settings, *option, arguments[i + 1]));
        channel->configure(settings);
    }
    return {};
}

} // namespace farrier::rt::cloverfield::commands
