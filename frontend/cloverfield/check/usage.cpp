// Reads the table of usages, and gives each word of a call its parameter.
#include "frontend/cloverfield/check/usage.h"

#include "frontend/cloverfield/text/choices.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

using Names = std::vector<std::string_view>;

constexpr std::pair<std::string_view, std::string_view> usageTable[] = {
#define FARRIER_USAGE(command, parameters) {command, parameters},
#include "frontend/cloverfield/check/usages.def"
};

constexpr std::pair<std::string_view, Role> parameterRoles[] = {
    {"varName", Role::SetsVariable},
    {"varList", Role::SetsVariables},
    {"listVar", Role::NeedsVariable},
    {"dictVar", Role::NeedsVariable},
    {"otherVar", Role::OuterVariable},
    {"index", Role::Index},
    {"first", Role::Index},
    {"last", Role::Index},
    {"indices", Role::Indices},
    {"count", Role::Integer},
    {"increment", Role::Integer},
    {"list", Role::List},
    {"dictionary", Role::Pairs},
    {"mapping", Role::Pairs},
    {"exp", Role::Pattern},
    {"format", Role::Format},
    {"setting", Role::ChannelOption},
    {"access", Role::AccessMode},
};

Names splitAt(std::string_view text, char separator) {
    Names parts;
    while (!text.empty()) {
        parts.push_back(text.substr(0, text.find(separator)));
        text.remove_prefix(std::min(parts.back().size() + 1, text.size()));
    }
    return parts;
}

/// One word, or all that stands between a pair of question marks.
struct Group {
    Names names;
    bool isOptional = false;
    bool repeats = false;

    bool isOption() const { return names.front().starts_with('-'); }
};

/// A command, or one of its subcommands.
struct Usage {
    Names subcommands;
    std::vector<Group> groups;
};

std::vector<Group> parseGroups(std::string_view text) {
    std::vector<Group> groups;
    bool isOpen = false;
    for (std::string_view word : splitAt(text, ' ')) {
        if (!isOpen) {
            groups.push_back({.isOptional = word.starts_with('?')});
            word.remove_prefix(word.starts_with('?') ? 1 : 0);
        }
        isOpen = groups.back().isOptional && !word.ends_with('?');
        word.remove_suffix(word.ends_with('?') ? 1 : 0);
        if (word == "...") {
            groups.back().repeats = true;
        } else {
            groups.back().names.push_back(word);
        }
    }
    return groups;
}

const Usage* findUsage(std::string_view command) {
    static const auto all = [] {
        std::map<std::string_view, Usage> usages;
        for (auto [name, parameters] : usageTable) {
            usages[name].groups = parseGroups(parameters);
            for (size_t space = 0; (space = name.rfind(' ')) != std::string_view::npos; name = name.substr(0, space)) {
                Names& siblings = usages[name.substr(0, space)].subcommands;
                if (std::ranges::count(siblings, name.substr(space + 1)) == 0) {
                    siblings.push_back(name.substr(space + 1));
                }
            }
        }
        return usages;
    }();
    const auto found = all.find(command);
    return found != all.end() ? &found->second : nullptr;
}

/// A long run of options or of choices is cut short.
std::string describe(std::span<const Group> groups) {
    constexpr size_t mostShown = 4;
    const bool hidesOptions = static_cast<size_t>(std::ranges::count_if(groups, &Group::isOption)) > mostShown;
    std::string text;
    for (const Group& group : groups) {
        if (group.isOption() && hidesOptions) {
            text += text.ends_with("?-option ...?") ? "" : " ?-option ...?";
            continue;
        }
        text += group.isOptional ? " ?" : " ";
        for (const std::string_view& name : group.names) {
            appendAll(text, &name == group.names.data() ? "" : " ",
                      splitAt(name, '|').size() > mostShown ? "kind" : name);
        }
        appendAll(text, group.repeats ? " ..." : "", group.isOptional ? "?" : "");
    }
    return text;
}

size_t countRequired(std::span<const Group> groups) {
    return static_cast<size_t>(std::ranges::count(groups, false, &Group::isOptional));
}

class CallReader {
public:
    CallReader(std::string_view command, Arguments arguments, Location whole)
        : reading_{std::string(command), std::vector(arguments.size(), Role::Other)}, arguments_(arguments),
          whole_(whole) {}

    Reading read() {
        const Usage* usage = readSubcommands();
        if (usage == nullptr) {
            return std::move(reading_);
        }
        groups_ = usage->groups;
        // Only required parameters stand before the options.
        const auto firstOption = std::ranges::find_if(groups_, &Group::isOption);
        const auto afterOptions = std::find_if_not(firstOption, groups_.end(), std::mem_fn(&Group::isOption));
        const std::span<const Group> leading(groups_.begin(), firstOption);
        const std::span<const Group> trailing(afterOptions, groups_.end());
        if (firstOption == groups_.end()) {
            reading_.isComplete = !isExpandedFrom(next_) && readOperands(groups_, left());
        } else {
            reading_.isComplete = !isExpandedFrom(next_) && readOperands(leading, std::min(leading.size(), left())) &&
                                  readOptions({firstOption, afterOptions}, countRequired(trailing)) &&
                                  readOperands(trailing, left());
        }
        return std::move(reading_);
    }

private:
    size_t left() const { return arguments_.size() - next_; }

    bool isExpandedFrom(size_t first) const {
        return std::ranges::any_of(arguments_.subspan(first),
                                   [](const Word* word) { return word->has(Modifier::Kind::Expand); });
    }

    const Usage* readSubcommands() {
        const Usage* usage = findUsage(reading_.command);
        while (usage != nullptr && !usage->subcommands.empty()) {
            if (left() == 0) {
                refuseCount(" subcommand ?arg ...?");
                return nullptr;
            }
            const std::optional<std::string_view> word = arguments_[next_]->literal();
            const bool isDelay = reading_.command == "after" && word && parseNumber(*word).length > 0;
            const auto chosen = word && !isDelay ? choose(usage->subcommands, "subcommand") : std::nullopt;
            if (!chosen) {
                return nullptr;
            }
            appendAll(reading_.command, ' ', usage->subcommands[*chosen]);
            usage = findUsage(reading_.command);
        }
        return usage;
    }

    /// Takes the next word, which is literal.
    std::optional<size_t> choose(const Names& names, std::string_view noun) {
        const Word& word = *arguments_[next_++];
        const std::optional<size_t> chosen = findChoice(names, word.literal().value_or(""));
        if (!chosen && !reading_.isPresumed) {
            const auto kind = noun == "subcommand" ? WarningKind::UnknownSubcommand : WarningKind::UnknownOption;
            reading_.fault = explainUnknownWord(kind, reading_.command, noun, word, names);
        }
        return chosen;
    }

    bool refuseCount(std::string_view parameters) {
        if (!reading_.isPresumed) {
            reading_.fault =
                check::Finding{{Severity::Advice, whole_, explainWrongCount(concat(reading_.command, parameters)),
                                WarningKind::ArgumentCount}};
        }
        return false;
    }

    /// The last `required` words are never options.
    bool readOptions(std::span<const Group> options, size_t required) {
        Names names;
        for (const Group& option : options) {
            names.push_back(option.names.front());
        }
        while (left() > required || (left() > 0 && arguments_[next_]->literal() == "-about")) {
            const Word& word = *arguments_[next_];
            const bool startsWithText = !word.parts.empty() && word.parts.front().kind == Part::Kind::Text;
            if (!word.literal().value_or("").starts_with('-')) {
                reading_.isPresumed = !word.literal() && (!startsWithText || word.parts.front().text.starts_with('-'));
                return true;
            }
            const std::optional<size_t> chosen = choose(names, "option");
            if (!chosen || names[*chosen] == "--") {
                return chosen.has_value();
            }
            reading_.options.push_back(names[*chosen]);
            // `regexp -about` takes no string.
            if (names[*chosen] == "-about" || (options[*chosen].names.size() > 1 && left() == 0)) {
                return names[*chosen] != "-about" && refuseCount(describe(groups_));
            }
            if (options[*chosen].names.size() > 1) {
                take(options[*chosen].names[1]);
            }
        }
        return true;
    }

    /// Gives the next `count` words to the groups: first to the optional ones, and the rest to one that repeats.
    bool readOperands(std::span<const Group> groups, size_t count) {
        const auto repeated = std::ranges::find(groups, true, &Group::repeats);
        const size_t stride = repeated != groups.end() ? repeated->names.size() : 0;
        const size_t required = countRequired(groups);
        if (count < required) {
            return refuseCount(describe(groups_));
        }
        size_t optional = std::min(count - required, groups.size() - required - (stride > 0 ? 1 : 0));
        optional -= stride > 0 && optional > 0 && (count - required - optional) % stride != 0 ? 1 : 0;
        const size_t rest = count - required - optional;
        if (stride > 0 ? rest % stride != 0 : rest > 0) {
            return refuseCount(describe(groups_));
        }
        for (const Group& group : groups) {
            const size_t words = group.repeats ? rest : !group.isOptional || optional > 0 ? 1 : 0;
            optional -= group.isOptional && !group.repeats ? words : 0;
            for (size_t i = 0; i < words; ++i) {
                take(group.names[i % group.names.size()]);
            }
        }
        return !reading_.fault;
    }

    void take(std::string_view parameter) {
        if (parameter.find('|') != std::string_view::npos && arguments_[next_]->literal()) {
            choose(splitAt(parameter, '|'), "keyword");
            return;
        }
        const auto* row = std::ranges::find(parameterRoles, parameter, &std::pair<std::string_view, Role>::first);
        reading_.roles[next_++] = row != std::end(parameterRoles) ? row->second : Role::Other;
    }

    Reading reading_;
    Arguments arguments_;
    Location whole_;
    std::span<const Group> groups_;
    size_t next_ = 0;
};

} // namespace

bool Reading::has(std::string_view option) const {
    return std::ranges::count(options, option) > 0;
}

Reading readCall(std::string_view command, Arguments arguments, Location whole) {
    // Tcl still takes this word, from before it had the option.
    if ((command == "puts" || command == "read") && arguments.size() > 1 &&
        arguments.back()->literal() == "nonewline") {
        return {std::string(command)};
    }
    return CallReader(command, arguments, whole).read();
}

check::Finding explainUnknownWord(WarningKind kind, std::string_view owner, std::string_view noun, const Word& word,
                                  std::span<const std::string_view> names) {
    const std::string_view written = word.literal().value_or("");
    NearestName nearest(written);
    Names started;
    for (const std::string_view name : names) {
        nearest.consider(name);
        if (name.starts_with(written)) {
            started.push_back(name);
        }
    }
    if (started.size() > 1 && !written.empty()) {
        return {{Severity::Advice, word.location,
                 concat('"', owner, "\" has more than one ", noun, " that starts with \"", written,
                        "\": ", listChoices(started)),
                 kind}};
    }
    const bool hasNearName = !nearest.name().empty();
    const std::string hint = hasNearName ? nearest.hint() : names.empty() ? "" : "; it must be " + listChoices(names);
    return {{Severity::Advice, word.location, concat('"', owner, "\" has no ", noun, " \"", written, '"', hint), kind},
            hasNearName ? std::optional(nearest.name()) : std::nullopt};
}

std::string explainWrongCount(std::string_view usage) {
    return concat("wrong # args: should be \"", usage, '"');
}

} // namespace farrier::cloverfield::checks
