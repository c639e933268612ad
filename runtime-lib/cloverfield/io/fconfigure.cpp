// `fconfigure`.
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_events.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/terminal_options.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

enum class Option : uint8_t { Blocking, Buffering, BufferSize, Encoding, EndMark, Translation };

constexpr std::string_view optionNames[] = {"-blocking", "-buffering", "-buffersize",
                                            "-encoding", "-eofchar",   "-translation"};
constexpr std::string_view bufferingNames[] = {"full", "line", "none"};
constexpr std::string_view lineEndNames[] = {"auto", "cr", "lf", "crlf"};
constexpr Direction bothDirections[] = {Direction::Read, Direction::Write};

/// The one name that `word` starts, if there is only one.
template <typename Enumeration>
std::optional<Enumeration> findAbbreviated(std::span<const std::string_view> names, std::string_view word) {
    const auto isStarted = [word](std::string_view name) { return name.starts_with(word); };
    if (std::ranges::count_if(names, isStarted) != 1) {
        return std::nullopt;
    }
    return static_cast<Enumeration>(std::ranges::find_if(names, isStarted) - names.begin());
}

/// Calls `action` with whatever has the options that not every channel has.
template <typename Action>
Ref withOwnOptions(const Channel& channel, Action action) {
    const std::optional<TerminalOptions> terminal = TerminalOptions::of(channel);
    return terminal ? action(*terminal) : action(*channel.top());
}

/// One setting for each direction that the channel has.
Ref describeSides(const Channel& channel, std::string_view input, std::string_view output) {
    if (channel.isReadable() && channel.isWritable()) {
        return listOfTexts(std::array{input, output});
    }
    return newString(channel.isWritable() ? output : input);
}

Ref describe(const Channel& channel, Option option) {
    const ChannelSettings& settings = channel.settings();
    const auto markText = [](const char& mark) { return std::string_view(&mark, mark != 0 ? 1 : 0); };
    switch (option) {
    case Option::Blocking: return truth(channel.isBlocking());
    case Option::Buffering: {
        const Buffering buffering = settings.buffering == Buffering::LazyLine ? Buffering::Line : settings.buffering;
        return newString(bufferingNames[static_cast<size_t>(buffering)]);
    }
    case Option::BufferSize: return integer(settings.bufferSize);
    case Option::Encoding: return newString(settings.encoding->name());
    case Option::EndMark:
        return describeSides(channel, markText(settings.inputEndMark), markText(settings.outputEndMark));
    case Option::Translation: break;
    }
    return describeSides(channel, lineEndNames[static_cast<size_t>(settings.inputLineEnds)],
                         lineEndNames[static_cast<size_t>(settings.outputLineEnds)]);
}

Ref describeAll(const Channel& channel) {
    Handle<List> all = newList();
    for (size_t i = 0; i < std::size(optionNames); ++i) {
        all->elements.push(newString(optionNames[i]));
        all->elements.push(describe(channel, static_cast<Option>(i)));
    }
    FARRIER_TRY(own, withOwnOptions(channel, [](auto& owner) { return owner.options(); }));
    return own.is(Tag::List) ? Ref(splice(std::array{Value(*all), Value(own)})) : Ref(all);
}

Ref describeOne(const Channel& channel, std::string_view name) {
    const std::optional<Option> option = findAbbreviated<Option>(optionNames, name);
    if (!option) {
        return withOwnOptions(channel, [&](auto& owner) { return owner.option(name); });
    }
    Ref value = describe(channel, *option);
    // The value is a list, so that it can be set again even if the mark is a space.
    return option == Option::EndMark && value.is(Tag::String) ? listOf({value}) : value;
}

Ref setEncoding(ChannelSettings& settings, Value name) {
    FARRIER_NEED(encoding, Text(name) == "binary" || Text(name) == "" ? &binaryEncoding : toEncoding(name));
    settings.encoding = encoding;
    return {};
}

Ref setEndMarks(const Channel& channel, ChannelSettings& settings, Value value) {
    FARRIER_NEED(list, toList(value));
    const Elements& marks = list->elements;
    if (marks.size() > 2) {
        return fail({"bad value for -eofchar: should be a list of zero, one, or two elements"});
    }
    for (const Direction side : bothDirections) {
        const Handle<String> mark =
            marks.empty() ? newString({}) : textOf(marks[side == Direction::Read ? 0 : marks.size() - 1]);
        // The text of an empty mark still has its NUL.
        const char first = mark->data()[0];
        if (mark->size != 0 && (first == 0 || !isAscii({&first, 1}))) {
            return fail({"bad value for -eofchar: must be non-NUL ASCII character"});
        }
        (side == Direction::Read ? settings.inputEndMark : settings.outputEndMark) =
            channel.directions()[side] ? first : '\0';
    }
    return {};
}

Ref setLineEnds(const Channel& channel, ChannelSettings& settings, Direction side, std::string_view name) {
    const bool isInput = side == Direction::Read;
    if (name == "binary") {
        settings.encoding = &binaryEncoding;
        (isInput ? settings.inputEndMark : settings.outputEndMark) = 0;
    }
    if (name == "auto" && !isInput) {
        name = channel.base().endsLinesWithPair() ? "crlf" : "lf";
    }
    const auto* found = std::ranges::find(lineEndNames, name == "binary" || name == "platform" ? "lf" : name);
    if (found == std::end(lineEndNames)) {
        return fail({"bad value for -translation: must be one of auto, binary, cr, lf, crlf, or platform"});
    }
    (isInput ? settings.inputLineEnds : settings.outputLineEnds) = static_cast<LineEnds>(found - lineEndNames);
    return {};
}

Ref setTranslation(const Channel& channel, ChannelSettings& settings, Value value) {
    FARRIER_NEED(list, toList(value));
    const Elements& names = list->elements;
    if (names.empty() || names.size() > 2) {
        return fail({"bad value for -translation: must be a one or two element list"});
    }
    for (const Direction side : bothDirections) {
        if (const Text name(names[side == Direction::Read ? 0 : names.size() - 1]);
            channel.directions()[side] && !name.view().empty()) {
            FARRIER_CHECK(setLineEnds(channel, settings, side, name));
        }
    }
    return {};
}

Ref setOne(Channel& channel, std::string_view name, Value value) {
    if (channel.isCopied(Direction::Read) || channel.isCopied(Direction::Write)) {
        return fail({"unable to set channel options: background copy in progress"});
    }
    const std::optional<Option> option = findAbbreviated<Option>(optionNames, name);
    if (!option) {
        return withOwnOptions(channel, [&](auto& owner) { return owner.setOption(name, value); });
    }
    ChannelSettings settings = channel.settings();
    switch (*option) {
    case Option::Blocking: {
        FARRIER_NEED(isBlocking, toBoolean(value));
        return setBlocking(channel, *isBlocking);
    }
    case Option::Buffering: {
        const std::optional<Buffering> buffering = findAbbreviated<Buffering>(bufferingNames, Text(value));
        if (!buffering) {
            return fail({"bad value for -buffering: must be one of full, line, or none"});
        }
        settings.buffering = *buffering;
        break;
    }
    case Option::BufferSize: {
        FARRIER_NEED(size, toInt(value));
        settings.bufferSize = static_cast<size_t>(std::clamp<int64_t>(*size, 1, int64_t{1} << 20));
        break;
    }
    case Option::Encoding: FARRIER_CHECK(setEncoding(settings, value)); break;
    case Option::EndMark: FARRIER_CHECK(setEndMarks(channel, settings, value)); break;
    case Option::Translation: FARRIER_CHECK(setTranslation(channel, settings, value)); break;
    }
    channel.configure(settings);
    return {};
}

} // namespace

Ref fconfigureCommand(Arguments arguments) {
    if (arguments.size() % 2 == 0 && arguments.size() != 2) {
        return failUsage("fconfigure channelId ?-option value ...?");
    }
    FARRIER_NEED(channel, findChannel(arguments[0]));
    if (arguments.size() <= 2) {
        return arguments.size() == 1 ? describeAll(*channel) : describeOne(*channel, Text(arguments[1]));
    }
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_CHECK(setOne(*channel, Text(arguments[i]), arguments[i + 1]));
    }
    return {};
}

} // namespace farrier::rt::cloverfield::commands
