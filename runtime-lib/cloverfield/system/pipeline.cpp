// Starts the programs of a pipeline, and turns the ways in which they end into Tcl's errors.
#include "runtime-lib/cloverfield/system/pipeline.h"

#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/cloverfield/system/failures.h"
#include "runtime-lib/cloverfield/system/redirections.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/pipes.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// Why a pipeline counts as failed.
struct Complaint {
    std::string message;
    std::string errorCode = "NONE";
};

/// The last program to fail gives the code. An exit status is the more telling message, since a signal may only be the
/// broken pipe that it caused.
std::optional<Complaint> waitForAll(std::span<platform::ChildProcess> children) {
    std::optional<Complaint> complaint;
    bool hasBadStatus = false;
    for (platform::ChildProcess& child : children) {
        const platform::Result<platform::Ending> waited = child.wait();
        const platform::Ending& ending = waited.value;
        if (!waited) {
            complaint = {concat("error waiting for process to exit: ", waited.message()), errorCodeOf(waited)};
        } else if (ending.wasKilled()) {
            const std::string id = concat(child.id());
            const std::array<std::string_view, 4> code{"CHILDKILLED", id, ending.signalName, ending.signalMessage};
            complaint = {concat("child killed: ", ending.signalMessage, '\n'), stringOf(*listOfTexts(code))};
        } else if (ending.status != 0) {
            complaint = {"", concat("CHILDSTATUS ", child.id(), ' ', ending.status)};
            hasBadStatus = true;
        }
    }
    if (complaint && hasBadStatus) {
        complaint->message = "child process exited abnormally";
    }
    return complaint;
}

} // namespace

Ref Pipeline::start(const PipelinePlan& plan, Taken taken) {
    if (!platform::canStartPrograms) {
        return expectSuccess({ENOTSUP}, "couldn't execute", plan.stages[0].arguments[0]);
    }
    FARRIER_CHECK(exportEnvironment());
    // The children's ends of everything. This program must not keep them, or no child would see its input end.
    Redirections ends;
    FARRIER_CHECK(ends.open(plan.redirections));
    if (taken.input && !ends.input) {
        auto pipe = platform::makePipe();
        FARRIER_CHECK(expectSuccess(pipe, "couldn't create input pipe for command"));
        input = std::move(pipe.value.writing);
        ends.input = ends.keep(std::move(pipe.value.reading));
    }
    if (taken.output && !ends.output) {
        auto pipe = platform::makePipe();
        FARRIER_CHECK(expectSuccess(pipe, "couldn't create output pipe for command"));
        output = std::move(pipe.value.reading);
        ends.output = ends.keep(std::move(pipe.value.writing));
    }
    if (taken.error && !ends.error && !plan.joinsErrorToOutput) {
        auto file = platform::makeScratchFile();
        FARRIER_CHECK(expectSuccess(file, "couldn't create error file for command"));
        errors_ = std::move(file.value);
        ends.error = errors_.descriptor();
    }
    platform::ChildStreams whole = ends.orStandardStreams();
    whole.error = plan.joinsErrorToOutput ? whole.output : whole.error;

    files::enterWorkingFolder();
    platform::File fromEarlier;
    for (const Stage& stage : plan.stages) {
        const bool isLast = &stage == &plan.stages.back();
        auto pipe = isLast ? platform::Result<platform::Pipe>() : platform::makePipe();
        FARRIER_CHECK(expectSuccess(pipe, "couldn't create pipe"));
        const int onward = isLast ? whole.output : pipe.value.writing.descriptor();
        FARRIER_CHECK(startStage(stage, {.input = fromEarlier.isOpen() ? fromEarlier.descriptor() : whole.input,
                                         .output = onward,
                                         .error = stage.pipesError ? onward : whole.error}));
        fromEarlier = std::move(pipe.value.reading);
    }
    return {};
}

Ref Pipeline::startStage(const Stage& stage, platform::ChildStreams streams) {
    FARRIER_CHECK(expectKnownHome(stage.arguments[0]));
    // A path from the script's folder means nothing to other programs.
    std::vector<std::string> arguments;
    for (const std::string& argument : stage.arguments) {
        arguments.push_back(files::pathOnDisk(arguments.empty() ? withHome(argument) : argument));
    }
    auto child = platform::ChildProcess::start(arguments, streams);
    FARRIER_CHECK(expectSuccess(child, "couldn't execute", stage.arguments[0]));
    children_.push_back(std::move(child.value));
    return {};
}

Ref Pipeline::processIds() const {
    Handle<List> ids = newList();
    for (const platform::ChildProcess& child : children_) {
        ids->elements.push(integer(child.id()));
    }
    return ids;
}

Ref Pipeline::finish(std::string text, bool keepsNewline) {
    std::optional<Complaint> complaint = waitForAll(children_);
    if (errors_.isOpen() && errors_.seek(0, platform::SeekFrom::Start)) {
        if (std::string errors = textOfOutput(errors_.readToEnd().value); !errors.empty()) {
            complaint = {std::move(errors), complaint.value_or(Complaint{}).errorCode};
        }
    }
    if (complaint) {
        text += complaint->message;
    }
    if (!keepsNewline && text.ends_with('\n')) {
        text.pop_back();
    }
    return complaint ? fail({text}, complaint->errorCode) : Ref(newString(text));
}

std::string textOfOutput(std::string_view bytes) {
    std::string text(decode(bytes, *systemEncoding)->view());
    size_t kept = std::min(text.find('\r'), text.size());
    for (size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
    return text;
}

} // namespace farrier::rt::cloverfield::commands
