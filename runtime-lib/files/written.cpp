// Which built-in files the program has written.
#include "runtime-lib/files/written.h"

#include "frontend/source/concat.h"
#include "runtime-lib/files/paths.h"
#include "runtime-lib/platform/executable.h"
#include "runtime-lib/platform/files.h"

namespace farrier::rt::files {
namespace {

/// A build path on each line, after an empty one.
std::string& writtenList() {
    static std::string& list = *new std::string('\n' + platform::readFile(writtenListPath()).value);
    return list;
}

} // namespace

bool wasWritten(const std::string& buildPath) {
    return writtenList().find(concat('\n', buildPath, '\n')) != std::string::npos;
}

void noteWritten(const std::string& buildPath) {
    if (wasWritten(buildPath)) {
        return;
    }
    writtenList() += buildPath + '\n';
    if (const auto list = platform::File::open(writtenListPath(), {.write = true, .create = true, .append = true})) {
        static_cast<void>(list.value.write(buildPath + '\n'));
    }
}

std::string writtenListPath() {
    const std::string& executable = platform::executablePath();
    return childOf(parentOf(executable), concat('.', lastNameOf(executable), ".written"));
}

} // namespace farrier::rt::files
