// `interp limit`: reads and sets the options of a limit.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/children/limits.h"
#include "runtime-lib/cloverfield/children/supervision.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

constexpr std::string_view kinds[] = {"commands", "time"};
constexpr std::string_view commandOptions[] = {"-command", "-granularity", "-value"};
constexpr std::string_view timeOptions[] = {"-command", "-granularity", "-milliseconds", "-seconds"};

/// No clock will get so far, and two such counts still add up in milliseconds.
constexpr int64_t mostSeconds = INT64_MAX / 2000;

bool isOwnHandler(const Limit::Handler& handler) {
    return handler.owner.get() == &currentInterp();
}

Ref valueOfOption(const Limit& limit, std::string_view option) {
    if (option == "-command") {
        const auto handler = std::ranges::find_if(limit.handlers, isOwnHandler);
        return handler != limit.handlers.end() ? handler->script : emptyText();
    }
    if (option == "-granularity") {
        return Value::integer(limit.granularity);
    }
    if (!limit.value) {
        return emptyText();
    }
    const int64_t value = *limit.value;
    return Value::integer(option == "-seconds" ? value / 1000 : option == "-milliseconds" ? value % 1000 : value);
}

std::optional<int64_t> toAtLeast(Value word, int64_t least, std::string_view what) {
    const std::optional<int64_t> number = toInt(word);
    if (number && *number < least) {
        fail({what, " must be at least ", std::to_string(least)}, "TCL OPERATION INTERP BADVALUE");
        return std::nullopt;
    }
    return number;
}

/// The options of one call, all of which are read before any takes effect.
class Settings {
public:
    Ref read(std::string_view option, Value word) {
        if (option == "-command") {
            FARRIER_NEED(text, toText(word));
            script_ = text->size == 0 ? Ref() : Ref(word);
            return {};
        }
        FARRIER_TRY(value, plain(word));
        if (option == "-granularity") {
            granularity_ = toAtLeast(value, 1, "granularity");
            return granularity_ ? Ref() : Ref::failed();
        }
        Amount& amount = option == "-value" ? count_ : option == "-seconds" ? seconds_ : milliseconds_;
        amount = {.isGiven = true};
        if (Text(value) == "") {
            return {};
        }
        amount.number = toAtLeast(value, 0, option == "-value" ? "command limit value" : option.substr(1));
        return amount.number ? Ref() : Ref::failed();
    }

    Ref applyTo(Limit& limit, Dialect dialect) const {
        FARRIER_CHECK(seconds_.isGiven || milliseconds_.isGiven ? applyDeadline(limit) : Ref());
        if (count_.isGiven) {
            limit.value = count_.number;
            limit.hasStruck = false;
        }
        limit.granularity = granularity_.value_or(limit.granularity);
        if (script_) {
            std::erase_if(limit.handlers, isOwnHandler);
            if (!script_->is(Tag::Undefined)) {
                limit.handlers.push_back({currentInterp(), *script_, dialect});
            }
        }
        return {};
    }

private:
    struct Amount {
        bool isGiven = false;
        /// Nothing if it was given as empty, which lifts the limit.
        std::optional<int64_t> number;

        bool lifts() const { return isGiven && !number; }
    };

    Ref applyDeadline(Limit& limit) const {
        if (milliseconds_.number && seconds_.lifts()) {
            return fail({"may only set -milliseconds if -seconds is not also being reset"},
                        "TCL OPERATION INTERP BADUSAGE");
        }
        if (milliseconds_.lifts() && !seconds_.lifts()) {
            return fail({"may only reset -milliseconds if -seconds is also being reset"},
                        "TCL OPERATION INTERP BADUSAGE");
        }
        const int64_t earlier = limit.value.value_or(0);
        const int64_t seconds = std::min(seconds_.number.value_or(earlier / 1000), mostSeconds);
        const int64_t milliseconds = std::min(milliseconds_.number.value_or(earlier % 1000), mostSeconds * 1000);
        limit.value = seconds_.lifts() ? std::nullopt : std::optional(seconds * 1000 + milliseconds);
        limit.hasStruck = false;
        return {};
    }

    /// Undefined to remove the handler.
    std::optional<Ref> script_;
    std::optional<int64_t> granularity_;
    Amount count_;
    Amount seconds_;
    Amount milliseconds_;
};

} // namespace

Ref configureLimit(Interp& interp, Arguments arguments, std::string_view lead) {
    FARRIER_NEED(kind, chooseFrom(kinds, arguments[0], "limit type"));
    if (&interp == &currentInterp()) {
        return fail({"limits on current interpreter inaccessible"}, "TCL OPERATION INTERP SELF");
    }
    const bool isTime = kinds[*kind] == "time";
    Limit& limit = isTime ? interp.part<Limits>().time : interp.part<Limits>().commands;
    using Options = std::span<const std::string_view>;
    const Options options = isTime ? Options(timeOptions) : Options(commandOptions);
    if (arguments.size() == 1) {
        Handle<List> all = newList();
        for (const std::string_view option : options) {
            all->elements.push(newString(option));
            all->elements.push(valueOfOption(limit, option));
        }
        return all;
    }
    if (arguments.size() == 2) {
        FARRIER_NEED(option, chooseFrom(options, arguments[1]));
        return valueOfOption(limit, options[*option]);
    }
    if (arguments.size() % 2 == 0) {
        return failUsage(concat(lead, ' ', kinds[*kind], " ?-option value ...?"));
    }
    Settings settings;
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(option, chooseFrom(options, arguments[i]));
        FARRIER_CHECK(settings.read(options[*option], arguments[i + 1]));
    }
    FARRIER_CHECK(settings.applyTo(limit, arguments.dialect()));
    reviewSupervision(interp);
    return {};
}

} // namespace farrier::rt::cloverfield
