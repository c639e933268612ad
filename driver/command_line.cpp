// Splits the command line into a command, options and files, and refuses what does not fit together.
#include "driver/command_line.h"

#include "codegen/codegen.h"
#include "driver/failure.h"
#include "driver/languages.h"
#include "driver/options.h"
#include "driver/targets.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>

namespace farrier::driver {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

constexpr std::string_view helpHint = "; see 'farrier --help'";

constexpr std::pair<std::string_view, Action> commands[] = {
    {"build", Action::Build},       {"run", Action::Run},           {"check", Action::Check},
    {"targets", Action::Targets},   {"help", Action::Help},         {"--help", Action::Help},
    {"-h", Action::Help},           {"--version", Action::Version}, {"version", Action::Version},
    {"licenses", Action::Licenses}, {"warnings", Action::Warnings},
};

Action commandNamed(const std::string& word) {
    NearestName nearest(word);
    for (const auto& [name, action] : commands) {
        if (name == word) {
            return action;
        }
        nearest.consider(name);
    }
    const std::string hint = languageOfSuffix(word) != nullptr ? "; put 'build' or 'run' before the script"
                             : nearest.name().empty()          ? std::string(helpHint)
                                                               : nearest.hint();
    throw Failure(usageStatus, concat("unknown command ", quote(word), hint));
}

bool isLong(const Option& option) {
    return option.name.starts_with("--");
}

/// The name under which Boost reports the option.
std::string_view keyOf(const Option& option) {
    return isLong(option) ? option.name.substr(2) : option.name;
}

po::options_description describeOptions() {
    po::options_description description;
    for (const Option& option : options()) {
        const std::string names = isLong(option) ? std::string(keyOf(option)) : concat(',', option.name[1]);
        if (option.valueName.empty()) {
            description.add_options()(names.c_str(), "");
        } else {
            description.add_options()(names.c_str(), po::value<std::string>(), "");
        }
    }
    return description;
}

bool isFileName(const std::string& word) {
    return !word.starts_with('-') || word == standardStream;
}

/// The option that the word is, if it can do without a value. The next word is never its value.
const Option* findWithoutValue(const std::string& word) {
    const auto found = std::ranges::find(options(), word, &Option::name);
    return found != options().end() && found->isValueOptional ? &*found : nullptr;
}

/// Takes the words that Boost's own rules would misread.
std::vector<po::option> parseSpecialWords(Words& words, Action action) {
    std::vector<po::option> parsed;
    // Wabbish's reference compiler needs -arg before a program may read its arguments.
    if (words.front() == "-arg") {
        parsed.emplace_back("-arg", Words{}).unregistered = true;
        words.erase(words.begin());
    } else if (const Option* option = findWithoutValue(words.front())) {
        parsed.emplace_back(std::string(keyOf(*option)), Words{""}).original_tokens = {words.front()};
        words.erase(words.begin());
    } else if (action == Action::Run && isFileName(words.front())) {
        // Everything after the script is the script's own.
        for (const std::string& word : std::exchange(words, {})) {
            parsed.emplace_back("", Words{word}).position_key = INT_MAX;
        }
    }
    return parsed;
}

std::vector<po::option> splitWords(const Words& words, Action action) {
    namespace style = po::command_line_style;
    const po::options_description description = describeOptions();
    try {
        return po::command_line_parser(words)
            .options(description)
            .style(style::unix_style & ~style::allow_guessing & ~style::allow_sticky)
            .extra_style_parser([&](Words& rest) { return parseSpecialWords(rest, action); })
            .allow_unregistered()
            .run()
            .options;
    } catch (const po::invalid_syntax& error) {
        // Boost puts two dashes before a one-letter option too.
        const std::string name = error.get_option_name();
        const bool hasExtraValue = error.kind() == po::invalid_syntax::extra_parameter;
        throw Failure(usageStatus, concat(name.substr(name.size() == 3 ? 1 : 0),
                                          hasExtraValue ? " takes no value" : " needs a value"));
    }
}

const Option& optionFor(const po::option& parsed) {
    const std::string written = parsed.original_tokens.front().substr(0, parsed.original_tokens.front().find('='));
    NearestName nearest(written);
    for (const Option& option : options()) {
        if (!parsed.unregistered && keyOf(option) == parsed.string_key) {
            return option;
        }
        nearest.consider(isLong(option) ? option.name : "");
    }
    throw Failure(usageStatus,
                  concat("unknown option ", quote(written), nearest.name().empty() ? helpHint : nearest.hint()));
}

bool takes(Action action, const Option& option) {
    switch (action) {
    case Action::Build: return true;
    case Action::Run: return option.takenBy != TakenBy::Build;
    case Action::Licenses: return option.name == "--target" || option.name == "--help";
    default: return option.takenBy == TakenBy::All;
    }
}

void checkSources(Request& request, const std::string& commandName) {
    Words& sources = request.sources;
    if (sources.empty()) {
        throw Failure(usageStatus, concat("'", commandName, "' needs a script", helpHint));
    }
    if (request.action == Action::Run) {
        request.programArguments.assign(sources.begin() + 1, sources.end());
        sources.resize(1);
    } else if (request.action == Action::Build && sources.size() > 1) {
        throw Failure(usageStatus, concat("'build' takes one script, but ", quotePath(sources[1]), " is a second"));
    }
}

void checkCpu(const Request& request) {
    const std::string triple(request.target->triple);
    if (request.cpu == "native") {
        if (request.target->architecture() != hostTarget().architecture()) {
            throw Failure(usageStatus, concat("--cpu=native names this machine's CPU, which cannot run ", triple));
        }
    } else if (!request.cpu.empty() && !codegen::isKnownCpu(triple, request.cpu)) {
        throw Failure(usageStatus, concat("unknown CPU ", quote(request.cpu), " for ", triple));
    }
}

} // namespace

Request parseCommandLine(const Words& arguments) {
    if (arguments.empty()) {
        throw Failure(usageStatus, concat("no command: use build, run, check or targets", helpHint));
    }
    const std::string& commandName = arguments.front();
    const Action action = commandNamed(commandName);
    Request request{.action = action, .target = &hostTarget()};

    for (const po::option& parsed : splitWords({arguments.begin() + 1, arguments.end()}, action)) {
        const std::string value = parsed.value.empty() ? "" : parsed.value.front();
        if (parsed.string_key.empty()) {
            request.sources.push_back(value);
        } else if (parsed.string_key == "-h") {
            request.action = Action::Help;
        } else if (parsed.string_key != "-arg") {
            const Option& option = optionFor(parsed);
            if (!takes(action, option)) {
                throw Failure(usageStatus, concat("'", commandName, "' does not take ", option.name));
            }
            option.apply(request, value);
        }
    }

    request.warnings.includesStyle = action == Action::Check;
    if (request.action > Action::Check && request.action < Action::Help && !request.sources.empty()) {
        throw Failure(usageStatus, concat("'", commandName, "' takes no arguments"));
    }
    if (request.action <= Action::Check) {
        checkSources(request, commandName);
        checkCpu(request);
    }
    return request;
}

std::string helpText() {
    constexpr size_t helpColumn = 20;
    constexpr std::string_view headings[] = {"build", "build and run", "build, run and check"};
    std::string text =
        "farrier compiles scripts into standalone native executables.\n\n"
        "usage: farrier build FILE [OPTION...]          make an executable\n"
        "       farrier run [OPTION...] FILE [ARG...]   build, or reuse an earlier build, and run\n"
        "       farrier check FILE... [OPTION...]       only report errors and warnings\n"
        "       farrier targets                         list the installed targets\n"
        "       farrier warnings                        list the names of the warnings\n"
        "       farrier licenses [--target=TRIPLE]      print the notices that go with an executable\n\n";
    appendAll(text, "FILE ends in ", listOfSuffixes(),
              ", or its #! line names its language.\nWith --lang, - is standard input.\n");
    std::optional<TakenBy> group;
    for (const Option& option : options()) {
        if (std::exchange(group, option.takenBy) != option.takenBy) {
            appendAll(text, "\nOptions of ", headings[static_cast<size_t>(option.takenBy)], ":\n");
        }
        const bool isJoined = isLong(option) && !option.valueName.empty();
        std::string usage = option.isValueOptional ? concat("  ", option.name, "[=", option.valueName, ']')
                                                   : concat("  ", option.name, isJoined ? '=' : ' ', option.valueName);
        usage += usage.size() < helpColumn ? std::string(helpColumn - usage.size(), ' ')
                                           : concat('\n', std::string(helpColumn, ' '));
        appendAll(text, usage, option.help, '\n');
    }
    return text;
}

} // namespace farrier::driver
