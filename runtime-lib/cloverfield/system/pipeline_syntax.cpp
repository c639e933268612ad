// Reads the words of a pipeline. Nothing is opened or started until all of them have been understood.
#include "runtime-lib/cloverfield/system/pipeline_syntax.h"

#include "runtime-lib/cloverfield/values/value.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

using Stream = Redirection::Stream;
using Kind = Redirection::Kind;

struct Arrow {
    std::string_view spelling;
    Stream stream;
    Kind kind;
};

/// Each comes before those that it starts with.
constexpr Arrow arrows[] = {
    {"<@", Stream::Input, Kind::Channel},       {"<<", Stream::Input, Kind::Text},
    {"<", Stream::Input, Kind::File},           {">>&", Stream::OutputAndError, Kind::EndOfFile},
    {">>", Stream::Output, Kind::EndOfFile},    {">&@", Stream::OutputAndError, Kind::Channel},
    {">&", Stream::OutputAndError, Kind::File}, {">@", Stream::Output, Kind::Channel},
    {">", Stream::Output, Kind::File},          {"2>>", Stream::Error, Kind::EndOfFile},
    {"2>@", Stream::Error, Kind::Channel},      {"2>", Stream::Error, Kind::File},
};

std::nullopt_t failSyntax(MessageParts message, std::string_view errorCode = "TCL OPERATION EXEC PIPESYNTAX") {
    fail(message, errorCode);
    return std::nullopt;
}

} // namespace

std::optional<PipelinePlan> readPipeline(Values words) {
    PipelinePlan plan{.stages = {Stage{}}};
    for (size_t i = 0; i < words.size(); ++i) {
        const Text text(words[i]);
        const std::string_view word = text;
        const bool isLast = i + 1 == words.size();
        const Arrow* arrow = std::ranges::find_if(arrows, [&](const Arrow& a) { return word.starts_with(a.spelling); });
        if (word == "|" || word == "|&") {
            plan.stages.back().pipesError = word == "|&";
            plan.stages.emplace_back();
        } else if (arrow == std::end(arrows)) {
            plan.stages.back().arguments.emplace_back(word);
        } else if (word == "2>@1") {
            if (!isLast) {
                return failSyntax({"must specify \"2>@1\" as last word in command"});
            }
            plan.joinsErrorToOutput = true;
        } else if (word != arrow->spelling) {
            plan.redirections.push_back({arrow->stream, arrow->kind, std::string(word.substr(arrow->spelling.size()))});
        } else if (!isLast) {
            plan.redirections.push_back({arrow->stream, arrow->kind, std::string(Text(words[++i]).view())});
        } else {
            return failSyntax({"can't specify \"", word, "\" as last word in command"}, "TCL OPERATION EXEC SYNTAX");
        }
    }
    if (std::ranges::any_of(plan.stages, [](const Stage& stage) { return stage.arguments.empty(); })) {
        return failSyntax({"illegal use of | or |& in command"});
    }
    return plan;
}

} // namespace farrier::rt::cloverfield::commands
