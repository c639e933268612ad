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

namespace farrier::driver {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

constexpr std::string_view helpHint = "; see 'farrier --help'";

constexpr std::pair<std::string_view, Command> commands[] = {
    {"build", Command::Build},       {"run", Command::Run},           {"check", Command::Check},
    {"targets", Command::Targets},   {"help", Command::Help},         {"--help", Command::Help},
    {"-h", Command::Help},           {"--version", Command::Version}, {"version", Command::Version},
    {"licenses", Command::Licenses},
};

Command commandNamed(const std::string& word) {
    NearestName nearest(word);
    for (const auto& [name, command] : commands) {
        if (name == word) {
            return command;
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

/// Takes the words that Boost's own rules would misread.
std::vector<po::option> parseSpecialWords(Words& words, Command command) {
    std::vector<po::option> parsed;
    // Wabbish's reference compiler needs -arg before a program may read its arguments.
    if (words.front() == "-arg") {
        parsed.emplace_back("-arg", Words{}).unregistered = true;
        words.erase(words.begin());
    } else if (command == Command::Run && isFileName(words.front())) {
        // Everything after the script is the script's own.
        for (const std::string& word : std::exchange(words, {})) {
            parsed.emplace_back("", Words{word}).position_key = INT_MAX;
        }
    }
    return parsed;
}

std::vector<po::option> splitWords(const Words& words, Command command) {
    namespace style = po::command_line_style;
    const po::options_description description = describeOptions();
    try {
        return po::command_line_parser(words)
            .options(description)
            .style(style::unix_style & ~style::allow_guessing & ~style::allow_sticky)
            .extra_style_parser([&](Words& rest) { return parseSpecialWords(rest, command); })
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

bool takes(Command command, const Option& option) {
    switch (command) {
    case Command::Build: return true;
    case Command::Run: return option.takenBy != TakenBy::Build;
    case Command::Licenses: return option.name == "--target" || option.name == "--help";
    default: return option.takenBy == TakenBy::All;
    }
}

void checkSources(Invocation& invocation, const std::string& commandName) {
    Words& sources = invocation.sources;
    if (sources.empty()) {
        throw Failure(usageStatus, concat("'", commandName, "' needs a script", helpHint));
    }
    if (invocation.command == Command::Run) {
        invocation.programArguments.assign(sources.begin() + 1, sources.end());
        sources.resize(1);
    } else if (invocation.command == Command::Build && sources.size() > 1) {
        throw Failure(usageStatus, concat("'build' takes one script, but ", quotePath(sources[1]), " is a second"));
    }
}

void checkCpu(const Invocation& invocation) {
    const std::string triple(invocation.target->triple);
    if (invocation.cpu == "native") {
        if (invocation.target->architecture() != hostTarget().architecture()) {
            throw Failure(usageStatus, concat("--cpu=native names this machine's CPU, which cannot run ", triple));
        }
    } else if (!invocation.cpu.empty() && !codegen::isKnownCpu(triple, invocation.cpu)) {
        throw Failure(usageStatus, concat("unknown CPU ", quote(invocation.cpu), " for ", triple));
    }
}

} // namespace

Invocation parseCommandLine(const Words& arguments) {
    if (arguments.empty()) {
        throw Failure(usageStatus, concat("no command: use build, run, check or targets", helpHint));
    }
    const std::string& commandName = arguments.front();
    const Command command = commandNamed(commandName);
    Invocation invocation{.command = command, .target = &hostTarget()};

    for (const po::option& parsed : splitWords({arguments.begin() + 1, arguments.end()}, command)) {
        const std::string value = parsed.value.empty() ? "" : parsed.value.front();
        if (parsed.string_key.empty()) {
            invocation.sources.push_back(value);
        } else if (parsed.string_key == "-h") {
            invocation.command = Command::Help;
        } else if (parsed.string_key != "-arg") {
            const Option& option = optionFor(parsed);
            if (!takes(command, option)) {
                throw Failure(usageStatus, concat("'", commandName, "' does not take ", option.name));
            }
            option.apply(invocation, value);
        }
    }

    if ((invocation.command == Command::Targets || invocation.command == Command::Licenses) &&
        !invocation.sources.empty()) {
        throw Failure(usageStatus, concat("'", commandName, "' takes no arguments"));
    }
    if (invocation.command <= Command::Check) {
        checkSources(invocation, commandName);
        checkCpu(invocation);
    }
    return invocation;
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
        "       farrier licenses [--target=TRIPLE]      print the notices that go with an executable\n\n";
    appendAll(text, "FILE ends in ", listOfSuffixes(),
              ", or its #! line names its language.\nWith --lang, - is standard input.\n");
    std::optional<TakenBy> group;
    for (const Option& option : options()) {
        if (std::exchange(group, option.takenBy) != option.takenBy) {
            appendAll(text, "\nOptions of ", headings[static_cast<size_t>(option.takenBy)], ":\n");
        }
        const bool isJoined = isLong(option) && !option.valueName.empty();
        std::string usage = concat("  ", option.name, isJoined ? '=' : ' ', option.valueName);
        usage.resize(helpColumn, ' ');
        appendAll(text, usage, option.help, '\n');
    }
    return text;
}

} // namespace farrier::driver
