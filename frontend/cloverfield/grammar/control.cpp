// Reads `if`, `switch` and the loops.
#include "frontend/cloverfield/grammar/control.h"

#include "frontend/cloverfield/text/error_text.h"

#include "frontend/cloverfield/text/choices.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield::grammar {
namespace {

bool expectIfWord(CallWords& words, size_t index, std::string_view what) {
    if (index >= words.size()) {
        const std::string_view previous = index == 0 ? "if" : words.text(index - 1);
        words.refuse({"wrong # args: no ", what, " \"", previous, "\" argument"}, "TCL WRONGARGS");
    }
    return words.isSound();
}

constexpr std::string_view switchOptions[] = {"-exact", "-glob", "-indexvar", "-matchvar", "-nocase", "-regexp", "--"};

void readSwitchOptions(CallWords& words, SwitchCall& call) {
    using enum SwitchCall::Mode;
    std::string_view modeOption;
    size_t& next = call.subject;
    // The last two words are never options.
    while (next + 2 < words.size() && words.startsWithOneOf(next, "-")) {
        const std::optional<size_t> chosen = words.choose(next++, switchOptions);
        const std::string_view option = chosen ? switchOptions[*chosen] : "--";
        if (option == "--") {
            return;
        }
        if (option == "-nocase") {
            call.ignoresCase = true;
        } else if (option.ends_with("var")) {
            (option == "-indexvar" ? call.indexVariable : call.matchVariable) = next++;
            if (next + 2 > words.size()) {
                words.refuse({"missing variable name argument to ", option, " option"}, "TCL OPERATION SWITCH NOVAR");
            }
        } else if (modeOption.empty()) {
            modeOption = option;
            call.mode = option == "-exact" ? Exact : option == "-glob" ? Glob : Regexp;
        } else {
            words.refuse({"bad option \"", words.text(next - 1), "\": ", modeOption, " option already found"},
                         "TCL OPERATION SWITCH DOUBLEOPT");
        }
    }
}

bool hasCommentForPattern(CallWords& arms) {
    for (size_t i = 0; i < arms.size(); i += 2) {
        if (arms.startsWithOneOf(i, "#")) {
            return true;
        }
    }
    return false;
}

} // namespace

IfCall readIf(CallWords& words) {
    IfCall call;
    size_t next = 0;
    for (size_t test = 0; expectIfWord(words, test, "expression after"); test = next + 1) {
        const size_t body = test + (words.is(test + 1, "then") ? 2 : 1);
        call.clauses.push_back({test, body});
        next = body + 1;
        if (!expectIfWord(words, body, "script following") || !words.is(next, "elseif")) {
            break;
        }
    }
    if (next < words.size()) {
        const size_t body = next + (words.is(next, "else") ? 1 : 0);
        call.otherwise = body;
        if (expectIfWord(words, body, "script following") && body + 1 < words.size()) {
            words.refuse({R"(wrong # args: extra words after "else" clause in "if" command)"}, "TCL WRONGARGS");
        }
    }
    return call;
}

LoopCall readWhile(CallWords& words) {
    words.expectCount(2, 2, "while test command");
    return {.test = 0, .body = 1};
}

LoopCall readFor(CallWords& words) {
    words.expectCount(4, 4, "for start test next command");
    return {.start = 0, .test = 1, .step = 2, .body = 3};
}

std::vector<Iteration> readForeach(CallWords& words, std::string_view command) {
    if (words.size() < 3 || words.size() % 2 == 0) {
        words.refuseUsage(concat(command, " varList list ?varList list ...? command"));
    }
    std::vector<Iteration> iterations;
    for (size_t i = 0; i + 1 < words.size(); i += 2) {
        if (words.length(i) == 0) {
            words.refuse({command, " varlist is empty"},
                         command == "lmap" ? "TCL OPERATION LMAP NEEDVARS" : "TCL OPERATION FOREACH NEEDVARS");
        }
        iterations.push_back({i, i + 1});
    }
    return iterations;
}

Iteration readDictLoop(CallWords& words, std::string_view subcommand) {
    const bool isFilter = subcommand == "filter";
    if (isFilter) {
        words.expectCount(4, 4, "dict filter dictionary script {keyVarName valueVarName} filterScript");
    } else if (words.size() != 3) {
        words.refuseUsage(concat("dict ", subcommand, " {keyVarName valueVarName} dictionary script"));
    }
    const Iteration iteration = isFilter ? Iteration{2, 0} : Iteration{0, 1};
    if (words.length(iteration.variables) != 2) {
        words.refuse({"must have exactly two variable names"}, concat("TCL SYNTAX dict ", subcommand));
    }
    return iteration;
}

DictFilter readDictFilter(CallWords& words) {
    static constexpr std::string_view types[] = {"key", "script", "value"};
    words.expectCount(2, CallWords::many, "dict filter dictionary filterType ?arg ...?");
    return static_cast<DictFilter>(words.choose(1, types, "filterType").value_or(0));
}

SwitchCall readSwitch(CallWords& words) {
    SwitchCall call;
    readSwitchOptions(words, call);
    words.expectCount(call.subject + 2, CallWords::many,
                      "switch ?-option ...? string ?pattern body ...? ?default body?");
    if ((call.indexVariable || call.matchVariable) && call.mode != SwitchCall::Mode::Regexp) {
        words.refuse({call.indexVariable ? "-indexvar" : "-matchvar", " option requires -regexp option"},
                     "TCL OPERATION SWITCH MODERESTRICTION");
    }
    call.listsArms = call.subject + 2 == words.size();
    return call;
}

std::string_view switchOptionOf(std::string_view word) {
    const std::optional<size_t> found = findChoice(switchOptions, word);
    return found ? switchOptions[*found] : "";
}

void checkArms(CallWords& arms, bool areListed) {
    if (arms.size() == 0) {
        arms.refuseUsage("switch ?-option ...? string {?pattern body ...? ?default body?}");
    } else if (arms.size() % 2 != 0 && areListed && hasCommentForPattern(arms)) {
        arms.refuse({"extra switch pattern with no body, this may be due to a comment incorrectly placed outside of a "
                     "switch body - see the \"switch\" documentation"},
                    "TCL OPERATION SWITCH BADARM COMMENT?");
    } else if (arms.size() % 2 != 0) {
        arms.refuse({"extra switch pattern with no body"}, "TCL OPERATION SWITCH BADARM");
    } else if (arms.is(arms.size() - 1, "-")) {
        arms.refuse({"no body specified for pattern \"", arms.text(arms.size() - 2), "\""},
                    "TCL OPERATION SWITCH BADARM FALLTHROUGH");
    }
}

size_t bodyOfArm(CallWords& arms, size_t pattern) {
    size_t body = pattern + 1;
    while (arms.is(body, "-")) {
        body += 2;
    }
    return body;
}

std::string armLabel(std::string_view pattern) {
    return quoteForError(pattern, 50) + " arm";
}

} // namespace farrier::cloverfield::grammar
