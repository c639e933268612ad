// Hands a program's scripts to the trial run, and reads what that has defined.
#include "frontend/cloverfield/loading/trial_run.h"

#include "frontend/cloverfield/loading/guess.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/dialect.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/script_text.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Reads what `inputOfTrial` gives. Writes the namespace and the three arguments of each `proc` that has succeeded.
constexpr std::string_view trialProgram = R"tcl(
fconfigure stdin -encoding utf-8 -translation lf
fconfigure stdout -encoding utf-8 -translation lf
lassign [read stdin] listedFiles loaders mainPath mainCommands
foreach {path text} $listedFiles {
    set files([file normalize $path]) $text
}

# Each file and each definition earns more commands. Code that runs out of them is at work, and no longer loading.
set allowance 50000
set renewals 20000
set overruns 0
proc renew {} {
    if {[incr ::renewals -1] > 0} {
        interp limit stage commands -value {}
        interp limit stage commands -value [expr {[stage eval {::tcl::info::cmdcount}] + $::allowance}]
    }
}
proc attempt {script} {
    if {$::overruns < 8 && [catch {renew; stage eval $script} - options]
            && [lrange [dict get [dict merge {-errorcode {}} $options] -errorcode] 0 1] eq "TCL LIMIT"} {
        incr ::overruns
        set ::allowance 10000
    }
}

proc stageSource {args} {
    set path [lindex $args end]
    set text $::files([file normalize $path])
    renew
    set outer [stage eval ::tcl::info::script]
    stage eval [list ::tcl::info::script $path]
    try {stage eval $text} finally {stage eval [list ::tcl::info::script $outer]}
}
proc stageFile {subcommand args} {
    switch -- $subcommand {
        dirname - extension - join - rootname - split - tail {file $subcommand {*}$args}
        normalize {lindex $args 0}
        exists - isfile - readable {info exists ::files([file normalize [lindex $args 0]])}
        default {error "not in a trial run"}
    }
}
proc noteDefinition {command code args} {
    if {$code == 0} {
        puts [list [stage eval ::tcl::namespace::current] {*}[lrange $command 1 end]]
        renew
    }
}

interp create -safe stage
foreach {name target} {source stageSource file stageFile ::tcl::NoteDefinition noteDefinition} {
    interp alias stage $name {} $target
}
stage eval {
    # Nothing waits, and nothing differs from one build to the next.
    foreach name {after clock fconfigure flush pid puts update vwait} {
        proc $name args {return 0}
    }
    expr {srand(1)}
    array set env {}
    lassign {0 {} {}} argc argv auto_path
    unset name
    trace add execution proc leave ::tcl::NoteDefinition
}
stage eval [list set argv0 $mainPath]
stage eval [list info script $mainPath]
foreach loader $loaders {
    attempt [list package ifneeded {*}$loader]
}
foreach command $mainCommands {
    attempt $command
}
foreach loader $loaders {
    attempt [list package require [lindex $loader 0]]
}
)tcl";

std::string inputOfTrial(const TrialPlan& trial, const SourceFile* main, const SourceSet& files) {
    std::vector<std::string> scripts;
    for (const auto& [path, file] : files.programFiles()) {
        if (file.bytes && (path.ends_with(".tcl") || path.ends_with(".tm"))) {
            scripts.insert(scripts.end(), {path, scriptText(*file.bytes)});
        }
    }
    // One at a time, so that a command which needs the real world does not end the trial.
    std::vector<std::string> commands;
    if (main != nullptr) {
        for (const WrittenCommand& command : Parser(wholeOf(*main), Dialect::Tcl).parseScript().commands) {
            commands.emplace_back(command.location.text());
        }
    }
    const std::string parts[] = {listOfTexts(scripts), listOfTexts(trial.loaders), main != nullptr ? main->name() : "",
                                 listOfTexts(commands)};
    return listOfTexts(parts);
}

} // namespace

bool seemsToDefineProcedure(std::string_view text) {
    for (size_t at = text.find("proc "); at != std::string_view::npos; at = text.find("proc ", at + 1)) {
        const size_t before = text.substr(0, at).find_last_not_of(" \t:");
        if (before == std::string_view::npos || text[before] == '\n' || text[before] == ';') {
            return true;
        }
    }
    return text == "proc" || text == "::proc";
}

std::vector<ForeseenProcedure> foreseeProcedures(const TrialPlan& trial, const SourceFile* main, SourceSet& files,
                                                 const LoweringOptions& options) {
    // A loop that makes procedures by the thousand would take longer to build than the evaluator ever costs it.
    constexpr size_t mostProcedures = 1000;
    constexpr size_t mostBytes = size_t{1} << 19U;
    if (!trial.isNeeded || options.runTrial == nullptr || options.evaluateAll) {
        return {};
    }
    const std::string report = options.runTrial(trialProgram, inputOfTrial(trial, main, files));
    const std::vector<std::string> words = splitList(report).value_or(std::vector<std::string>{});

    // Of the definitions of one name, the last counts.
    std::vector<ForeseenProcedure> procedures;
    std::set<std::string> names;
    size_t bytes = 0;
    for (size_t end = words.size() - words.size() % 4; end > 0; end -= 4) {
        const std::string& body = words[end - 1];
        std::string name = fullName(fullNamespaceName("", words[end - 4]), words[end - 3]);
        if (!trial.writtenBodies.contains(body) && names.insert(name).second) {
            const SourceFile& source = files.add(concat("(procedure ::", name, ')'), body);
            procedures.push_back({std::move(name), words[end - 2], &source});
        }
    }
    std::ranges::reverse(procedures);
    const auto isTooMuch = [&](const ForeseenProcedure& procedure) {
        bytes += procedure.body->text().size();
        return bytes > mostBytes || &procedure == procedures.data() + std::min(mostProcedures, procedures.size());
    };
    procedures.erase(std::ranges::find_if(procedures, isTooMuch), procedures.end());
    return procedures;
}

} // namespace farrier::cloverfield
