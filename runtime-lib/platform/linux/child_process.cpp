// Starting programs on Linux.
#include "runtime-lib/platform/child_process.h"

#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/files.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/system_path.h"

#include <algorithm>
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <vector>

namespace farrier::rt::platform {
namespace {

constexpr Ending signals[] = {
    {SIGABRT, "SIGABRT", "SIGABRT"},
    {SIGALRM, "SIGALRM", "alarm clock"},
    {SIGBUS, "SIGBUS", "bus error"},
    {SIGFPE, "SIGFPE", "floating-point exception"},
    {SIGHUP, "SIGHUP", "hangup"},
    {SIGILL, "SIGILL", "illegal instruction"},
    {SIGINT, "SIGINT", "interrupt"},
    {SIGIO, "SIGIO", "input/output possible on file"},
    {SIGKILL, "SIGKILL", "kill signal"},
    {SIGPIPE, "SIGPIPE", "write on pipe with no readers"},
    {SIGPROF, "SIGPROF", "profiling alarm"},
    {SIGPWR, "SIGPWR", "power-fail restart"},
    {SIGQUIT, "SIGQUIT", "quit signal"},
    {SIGSEGV, "SIGSEGV", "segmentation violation"},
    {SIGSYS, "SIGSYS", "bad argument to system call"},
    {SIGTERM, "SIGTERM", "software termination signal"},
    {SIGTRAP, "SIGTRAP", "trace trap"},
    {SIGUSR1, "SIGUSR1", "user-defined signal 1"},
    {SIGUSR2, "SIGUSR2", "user-defined signal 2"},
    {SIGVTALRM, "SIGVTALRM", "virtual time alarm"},
    {SIGXCPU, "SIGXCPU", "exceeded CPU time limit"},
    {SIGXFSZ, "SIGXFSZ", "exceeded file size limit"},
};

Ending endingBySignal(int number) {
    const Ending* known = std::ranges::find(signals, number, &Ending::status);
    return known != std::end(signals) ? *known : Ending{number, "unknown signal", "unknown signal"};
}

/// The children that nobody waits for.
std::vector<pid_t>& orphans() {
    [[clang::no_destroy]] static std::vector<pid_t> ids;
    return ids;
}

void reapOrphans() {
    std::erase_if(orphans(), [](pid_t id) { return waitpid(id, nullptr, WNOHANG) != 0; });
}

Status checkProgram(const std::string& path) {
    const Result<FileInfo> info = fileInfo(path);
    FARRIER_PASS_FAILURE(info);
    return {info.value.kind == FileKind::Regular && mayAccess(path, Access::Execute) ? 0 : EACCES};
}

/// `posix_spawnp` would search too, but under an emulator it cannot tell that it found nothing.
Result<std::string> findProgram(const std::string& name) {
    if (name.empty() || name.find('/') != std::string::npos) {
        return {checkProgram(name), name};
    }
    const std::string folders = getEnvironment("PATH").value_or("/bin:/usr/bin");
    Status failure{ENOENT};
    for (size_t start = 0, end = 0; start <= folders.size(); start = end + 1) {
        end = std::min(folders.find(':', start), folders.size());
        std::string path = (end == start ? "." : folders.substr(start, end - start)) + '/' + name;
        const Status status = checkProgram(path);
        if (status) {
            return success(std::move(path));
        }
        failure = status.error == EACCES ? status : failure;
    }
    return {failure};
}

/// What the child does to its descriptors before it becomes the program.
class Redirections {
public:
    Redirections() { posix_spawn_file_actions_init(&actions_); }
    Redirections(const Redirections&) = delete;
    Redirections& operator=(const Redirections&) = delete;
    ~Redirections() { posix_spawn_file_actions_destroy(&actions_); }

    Status add(int stream, int descriptor) {
        if (descriptor == noDescriptor) {
            return {mayAccess("/dev/null", Access::Write)
                        ? posix_spawn_file_actions_addopen(&actions_, stream, "/dev/null", O_RDWR, 0)
                        : posix_spawn_file_actions_addclose(&actions_, stream)};
        }
        // An earlier stream has been replaced by the time that this one is set.
        if (descriptor < stream) {
            descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
            FARRIER_PASS_FAILURE(Status::of(descriptor));
            copies_.push_back(File::adopt(descriptor));
        }
        return {posix_spawn_file_actions_adddup2(&actions_, descriptor, stream)};
    }

    const posix_spawn_file_actions_t* actions() const { return &actions_; }

private:
    posix_spawn_file_actions_t actions_{};
    std::vector<File> copies_;
};

} // namespace

ChildProcess::~ChildProcess() {
    if (handle_ != 0) {
        orphans().push_back(static_cast<pid_t>(handle_));
        reapOrphans();
    }
}

Result<ChildProcess> ChildProcess::start(std::span<const std::string> arguments, ChildStreams streams) {
    if (arguments.empty() || std::ranges::any_of(arguments, holdsNul)) {
        return {{EINVAL}};
    }
    const Result<std::string> program = findProgram(arguments[0]);
    FARRIER_PASS_FAILURE(program);
    Redirections redirections;
    FARRIER_PASS_FAILURE(redirections.add(STDIN_FILENO, streams.input));
    FARRIER_PASS_FAILURE(redirections.add(STDOUT_FILENO, streams.output));
    FARRIER_PASS_FAILURE(redirections.add(STDERR_FILENO, streams.error));
    std::vector<char*> words;
    for (const std::string& argument : arguments) {
        words.push_back(const_cast<char*>(argument.c_str()));
    }
    words.push_back(nullptr);

    flushOutput();
    reapOrphans();
    // A parent may have left this signal ignored, and then the system keeps no child's status.
    std::signal(SIGCHLD, SIG_DFL);
    pid_t id = 0;
    FARRIER_PASS_FAILURE(
        Status{posix_spawn(&id, program.value.c_str(), redirections.actions(), nullptr, words.data(), environ)});
    return success(ChildProcess(id, id));
}

Result<Ending> ChildProcess::wait() {
    const auto id = static_cast<pid_t>(std::exchange(handle_, 0));
    if (id == 0) {
        return {{ECHILD}};
    }
    int status = 0;
    while (waitpid(id, &status, 0) < 0) {
        FARRIER_PASS_FAILURE(Status{errno == EINTR ? 0 : errno});
    }
    return success(WIFSIGNALED(status) ? endingBySignal(WTERMSIG(status)) : Ending{WEXITSTATUS(status)});
}

} // namespace farrier::rt::platform
