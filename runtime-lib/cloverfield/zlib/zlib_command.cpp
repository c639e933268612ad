// `zlib`, and those of its subcommands that work on a whole value.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/cloverfield/zlib/checksums.h"
#include "runtime-lib/cloverfield/zlib/options.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using namespace zlib;

/// A hint of how large the result will be has no use, but is checked.
constexpr int64_t smallestBuffer = 16;

template <uint32_t (*checksum)(std::string_view, uint32_t), int64_t usualStart>
Ref sum(Arguments arguments) {
    FARRIER_NEED(start, arguments.size() == 2 ? toInt(arguments[1]) : usualStart);
    return integer(checksum(bytesOf(arguments[0])->view(), static_cast<uint32_t>(*start)));
}

Ref compressWhole(Value data, Settings settings) {
    std::string output;
    Compressor(std::move(settings)).write(bytesOf(data)->view(), Flush::Finish, output);
    return valueOfBytes(output);
}

Ref decompressWhole(Value data, Decompressor& decompressor) {
    decompressor.feed(bytesOf(data)->view());
    decompressor.endInput();
    FARRIER_TRY(text, inflateBytes(decompressor));
    return decompressor.hasEnded() ? text : failData();
}

template <Format format>
Ref compress(Arguments arguments) {
    Settings settings{.format = format};
    FARRIER_CHECK(arguments.size() == 2 ? applyOption(settings, "-level", arguments[1]) : Ref());
    return compressWhole(arguments[0], std::move(settings));
}

template <Format format>
Ref decompress(Arguments arguments) {
    if (arguments.size() == 2 && !toSize(arguments[1], smallestBuffer)) {
        return Ref::failed();
    }
    Decompressor decompressor(format, {});
    return decompressWhole(arguments[0], decompressor);
}

Ref gzip(Arguments arguments) {
    static constexpr std::string_view options[] = {"-header", "-level"};
    Settings settings{.format = Format::Gzip};
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(option, chooseFrom(options, arguments[i]));
        FARRIER_CHECK(applyOption(settings, options[*option], arguments[i + 1]));
    }
    return compressWhole(arguments[0], std::move(settings));
}

Ref gunzip(Arguments arguments) {
    static constexpr std::string_view options[] = {"-buffersize", "-headerVar"};
    Value variable = Value::absent();
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(option, chooseFrom(options, arguments[i]));
        if (options[*option] == "-headerVar") {
            variable = arguments.asPassed(i + 1);
        } else if (!toSize(arguments[i + 1], smallestBuffer)) {
            return Ref::failed();
        }
    }
    Decompressor decompressor(Format::Gzip, {});
    FARRIER_TRY(text, decompressWhole(arguments[0], decompressor));
    if (!variable.isAbsent()) {
        const Handle<Dict> header = describe(decompressor.header());
        header->put(intern("size"), integer(bytesOf(text)->size));
        FARRIER_CHECK(writeVariable(variable, Ref(header)));
    }
    return text;
}

struct Action {
    std::string_view name;
    CommandFunction function;
    size_t least;
    size_t most;
    /// The words after the first come in pairs.
    bool hasOptions;
    std::string_view usage;
};

constexpr Action actions[] = {
    {"adler32", sum<adler32, 1>, 1, 2, false, "data ?startValue?"},
    {"compress", compress<Format::Zlib>, 1, 2, false, "data ?level?"},
    {"crc32", sum<crc32, 0>, 1, 2, false, "data ?startValue?"},
    {"decompress", decompress<Format::Zlib>, 1, 2, false, "data ?bufferSize?"},
    {"deflate", compress<Format::Raw>, 1, 2, false, "data ?level?"},
    {"gunzip", gunzip, 1, 5, true, "data ?-headerVar varName?"},
    {"gzip", gzip, 1, 5, true, "data ?-level level? ?-header header?"},
    {"inflate", decompress<Format::Raw>, 1, 2, false, "data ?bufferSize?"},
    {"push", pushTransform, 2, SIZE_MAX, false, "mode channel ?options...?"},
    {"stream", makeStream, 1, SIZE_MAX, true, "mode ?-option value...?"},
};

} // namespace

Ref zlibCommand(Arguments arguments) {
    static constexpr auto names = namesOf(actions);
    if (arguments.empty()) {
        return failUsage("zlib command arg ?...?");
    }
    FARRIER_NEED(position, chooseFrom(names, arguments[0], "command"));
    const Action& action = actions[*position];
    const size_t count = arguments.size() - 1;
    if (count < action.least || count > action.most || (action.hasOptions && count % 2 == 0)) {
        return failUsage(concat("zlib ", action.name, ' ', action.usage));
    }
    return action.function(arguments.from(1));
}

} // namespace farrier::rt::cloverfield::commands
