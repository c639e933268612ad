// Reports what the usage of a built-in command finds wrong with a call, and checks its literal arguments.
#include "frontend/cloverfield/check/formats.h"
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/cloverfield/check/patterns.h"
#include "frontend/cloverfield/text/choices.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

constexpr std::string_view channelOptions[] = {"-blocking", "-buffering", "-buffersize",
                                               "-encoding", "-eofchar",   "-translation"};

WarningKind kindOf(const Fault& fault) {
    return fault.errorCode == "TCL WRONGARGS"                ? WarningKind::ArgumentCount
           : fault.errorCode.starts_with("TCL LOOKUP INDEX") ? WarningKind::UnknownOption
                                                             : WarningKind::BadValue;
}

/// Says why, if the text is no list.
std::optional<std::string> findListFault(std::string_view text, bool needsPairs) {
    ListReader reader(text);
    size_t length = 0;
    while (reader.next()) {
        ++length;
    }
    if (!reader.error().empty()) {
        return reader.error();
    }
    return needsPairs && length % 2 != 0 ? std::optional("this list needs a value after its last key") : std::nullopt;
}

bool isAccessMode(std::string_view text) {
    // Otherwise it is a list of flags such as RDONLY.
    const bool isInLetters = !text.empty() && text[0] >= 'a' && text[0] <= 'z';
    return !isInLetters || (text.find_first_of("rwa") == 0 && text.find_first_not_of("+b", 1) == std::string::npos);
}

std::optional<std::string> findValueFault(Role role, std::string_view text) {
    const std::string badIndex =
        concat("bad index \"", text, "\": it must be a number or end, with an optional +N or -N");
    const auto isIndex = [](std::string_view each) { return parseIndex(each).has_value(); };
    const ScannedNumber::Kind number = role == Role::Integer ? parseNumber(text).kind : ScannedNumber::Kind::Integer;
    if (number == ScannedNumber::Kind::None || number == ScannedNumber::Kind::Double) {
        return concat("expected integer but got \"", text, '"');
    }
    if ((role == Role::Index && !isIndex(text)) ||
        (role == Role::Indices &&
         !std::ranges::all_of(splitList(text).value_or(std::vector<std::string>(1)), isIndex))) {
        return badIndex;
    }
    if (role == Role::AccessMode && !isAccessMode(text)) {
        return concat("illegal access mode \"", text, "\": it must be r, w or a, with an optional + or b");
    }
    return role == Role::List || role == Role::Pairs ? findListFault(text, role == Role::Pairs) : std::nullopt;
}

class BuiltinCalls final : public Check {
public:
    explicit BuiltinCalls(const Program& program) : definitions_(program.definitions) {}

    void onCall(Walker& walker, const Call& call) override {
        if (walker.isQuiet() || findLostArgument(walker, call)) {
            return;
        }
        const Reading& reading = call.reading;
        if (call.code.fault) {
            walker.warn(kindOf(*call.code.fault), call.location, call.code.fault->message);
        } else if (reading.fault && !mayBeExtended(call)) {
            walker.warn(*reading.fault);
        }
        for (size_t i = 0; reading.isComplete && !reading.isPresumed && i < call.arguments.size(); ++i) {
            if (const std::optional<std::string_view> text = call.literal(i)) {
                checkLiteral(walker, call, i, *text);
            }
        }
        if (!call.code.words.empty() && call.code.words[0].kind == CodeWord::Kind::Arms) {
            checkArms(walker, call);
        }
        const auto signature =
            reading.command == "proc" && reading.isComplete ? signatureIn(*call.arguments[1]) : std::nullopt;
        if (signature && signature->fault) {
            walker.warn(WarningKind::BadValue, call.arguments[1]->location, signature->fault->message);
        }
    }

    void onSyntaxError(Walker& walker, const SyntaxError& error, Location /*code*/, bool isInExpression) override {
        if (!isInExpression) {
            walker.warn(WarningKind::Syntax, error.location,
                        concat(error.message, error.hint.empty() ? "" : "; ", error.hint));
        }
    }

private:
    bool mayBeExtended(const Call& call) const {
        return call.reading.fault && call.reading.fault->kind == WarningKind::UnknownSubcommand &&
               (definitions_.changedEnsembles.contains(call.builtin) ||
                (definitions_.changedEnsembles.contains("") && !call.reading.fault->replacement));
    }

    static void checkLiteral(Walker& walker, const Call& call, size_t index, std::string_view text) {
        const Reading& reading = call.reading;
        const Role role = reading.roles[index];
        const Word& word = *call.arguments[index];
        const bool isLastOfSearch = reading.has("-regexp") && index + 1 == call.arguments.size();
        if ((role == Role::Pattern && !reading.has("-expanded")) || isLastOfSearch) {
            checkPattern(walker, word);
        } else if (role == Role::Format) {
            if (auto fault = findFormatFault(reading.command, text, call.arguments.size() - index - 1)) {
                walker.warn(WarningKind::BadFormat, word.location, std::move(*fault));
            }
        } else if (role == Role::ChannelOption && !findChoice(channelOptions, text)) {
            // Each kind of channel has further options, so only a slip of the pen is sure to be wrong.
            const check::Finding finding =
                explainUnknownWord(WarningKind::UnknownOption, reading.command, "option", word, channelOptions);
            if (finding.replacement) {
                walker.warn(finding);
            }
        } else if (auto fault = findValueFault(role, text)) {
            walker.warn(WarningKind::BadValue, word.location, std::move(*fault));
        }
    }

    static void checkPattern(Walker& walker, const Word& word) {
        if (const auto fault = word.literal() ? findPatternFault(word.literal().value_or("")) : std::nullopt) {
            walker.warn(WarningKind::BadPattern, word.location, concat("this regular expression ", *fault));
        }
    }

    static void checkArms(Walker& walker, const Call& call) {
        const Word& list = *call.arguments.back();
        const std::optional<std::vector<Word>> arms = listedWords(list, walker.dialect(), walker.sources());
        if (!arms) {
            return;
        }
        bool isByPattern = false;
        for (size_t i = 0; i + 2 < call.arguments.size(); ++i) {
            isByPattern |= call.literal(i).value_or("").starts_with("-r");
        }
        for (size_t i = 0; isByPattern && i < arms->size(); i += 2) {
            checkPattern(walker, (*arms)[i]);
        }
        if (arms->size() % 2 != 0) {
            const bool hasComment = std::ranges::any_of(*arms, [](const Word& arm) { return arm.literal() == "#"; });
            walker.warn(WarningKind::BadValue, call.location,
                        concat("extra switch pattern with no body",
                               hasComment ? "; a comment cannot stand between the arms, only within one" : ""));
        } else if (arms->empty()) {
            walker.warn(WarningKind::BadValue, list.location, "this switch has no arms");
        } else if (arms->back().literal() == "-") {
            walker.warn(WarningKind::BadValue, arms->back().location,
                        "the last arm has no next one to share a body with");
        }
    }

    const Definitions& definitions_;
};

} // namespace

std::unique_ptr<Check> checkBuiltinCalls(const Program& program) {
    return std::make_unique<BuiltinCalls>(program);
}

} // namespace farrier::cloverfield::checks
