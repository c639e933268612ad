// Starting programs on Windows.
#include "runtime-lib/platform/child_process.h"

#include "runtime-lib/platform/command_line.h"
#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/system_path.h"
#include "runtime-lib/platform/windows/failures.h"
#include "runtime-lib/platform/windows/handles.h"

#include <algorithm>
#include <array>
#include <vector>

namespace farrier::rt::platform {
namespace {

/// An exception that ends a program becomes its status. These are the signals that Unix has for the same faults.
Ending endingOf(DWORD status) {
    constexpr DWORD errorBits = 0xC000'0000;
    switch (status) {
    case STATUS_FLOAT_DENORMAL_OPERAND:
    case STATUS_FLOAT_DIVIDE_BY_ZERO:
    case STATUS_FLOAT_INEXACT_RESULT:
    case STATUS_FLOAT_INVALID_OPERATION:
    case STATUS_FLOAT_OVERFLOW:
    case STATUS_FLOAT_STACK_CHECK:
    case STATUS_FLOAT_UNDERFLOW:
    case STATUS_INTEGER_DIVIDE_BY_ZERO:
    case STATUS_INTEGER_OVERFLOW: return {8, "SIGFPE", "floating-point exception"};
    case STATUS_PRIVILEGED_INSTRUCTION:
    case STATUS_ILLEGAL_INSTRUCTION: return {4, "SIGILL", "illegal instruction"};
    case STATUS_ACCESS_VIOLATION:
    case STATUS_ARRAY_BOUNDS_EXCEEDED:
    case STATUS_STACK_OVERFLOW:
    case STATUS_GUARD_PAGE_VIOLATION: return {11, "SIGSEGV", "segmentation violation"};
    case STATUS_CONTROL_C_EXIT: return {2, "SIGINT", "interrupt"};
    default:
        // `exit -1` sets the same bits, and all those below them.
        return (status & 0xFF00'0000) == errorBits ? Ending{6, "SIGABRT", "SIGABRT"}
                                                   : Ending{static_cast<int32_t>(status)};
    }
}

/// Gives the full path, with backslashes.
Result<std::string> findProgram(std::string name) {
    constexpr size_t longestPath = 32768;
    std::ranges::replace(name, '/', '\\');
    Status failure{ENOENT};
    std::wstring found(longestPath, L'\0');
    for (const char* extension : {"", ".com", ".exe", ".bat", ".cmd"}) {
        const DWORD size =
            SearchPathW(nullptr, toWide(name + extension).c_str(), nullptr, longestPath, found.data(), nullptr);
        std::string path = toUtf8(std::wstring_view(found).substr(0, size));
        // Windows ignores these at the end of a name, so they could hide that it is a batch file's.
        path.erase(path.find_last_not_of(". ") + 1);
        const Result<FileInfo> info = fileInfo(path);
        if (!info || info.value.kind != FileKind::Regular) {
            continue;
        }
        if (DWORD type = 0; mayAccess(path, Access::Execute) || GetBinaryTypeW(toWide(path).c_str(), &type) != 0) {
            return success(std::move(path));
        }
        failure = {ENOEXEC};
    }
    return {failure};
}

bool isBatchFile(const std::string& path) {
    const char* extension = &path[path.size() - std::min<size_t>(path.size(), 4)];
    return _stricmp(extension, ".bat") == 0 || _stricmp(extension, ".cmd") == 0;
}

/// Not the one that PATH or COMSPEC names, whose rules might be others.
std::wstring batchInterpreter() {
    std::wstring folder(MAX_PATH, L'\0');
    folder.resize(GetSystemDirectoryW(folder.data(), folder.size()));
    return folder + L"\\cmd.exe";
}

/// Gives the child its three streams, and no other handle.
class Startup {
public:
    Startup() = default;
    Startup(const Startup&) = delete;
    Startup& operator=(const Startup&) = delete;
    ~Startup() {
        if (info_.lpAttributeList != nullptr) {
            DeleteProcThreadAttributeList(info_.lpAttributeList);
        }
        std::ranges::for_each(handles_, CloseHandle);
    }

    Status prepare(ChildStreams streams) {
        for (const int descriptor : {streams.input, streams.output, streams.error}) {
            FARRIER_PASS_FAILURE(addInheritable(descriptor));
        }
        info_.StartupInfo = {.cb = sizeof info_,
                             .dwFlags = STARTF_USESTDHANDLES,
                             .hStdInput = handles_[0],
                             .hStdOutput = handles_[1],
                             .hStdError = handles_[2]};
        SIZE_T size = 0;
        InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
        attributes_.resize(size);
        auto* list = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes_.data());
        FARRIER_PASS_FAILURE(statusOfCall(InitializeProcThreadAttributeList(list, 1, 0, &size)));
        info_.lpAttributeList = list;
        return statusOfCall(UpdateProcThreadAttribute(list, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles_.data(),
                                                      handles_.size() * sizeof(HANDLE), nullptr, nullptr));
    }

    STARTUPINFOW* info() { return &info_.StartupInfo; }

private:
    Status addInheritable(int descriptor) {
        const HANDLE self = GetCurrentProcess();
        HANDLE handle = INVALID_HANDLE_VALUE;
        if (descriptor == noDescriptor) {
            SECURITY_ATTRIBUTES inherited{.nLength = sizeof inherited, .bInheritHandle = TRUE};
            handle = CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                                 OPEN_EXISTING, 0, nullptr);
        } else if (DuplicateHandle(self, handleOf(descriptor), self, &handle, 0, TRUE, DUPLICATE_SAME_ACCESS) == 0) {
            handle = INVALID_HANDLE_VALUE;
        }
        FARRIER_PASS_FAILURE(statusOfCall(handle != INVALID_HANDLE_VALUE));
        handles_.push_back(handle);
        return {};
    }

    STARTUPINFOEXW info_{};
    std::vector<HANDLE> handles_;
    std::vector<char> attributes_;
};

} // namespace

ChildProcess::~ChildProcess() {
    if (handle_ != 0) {
        CloseHandle(reinterpret_cast<HANDLE>(handle_));
    }
}

Result<ChildProcess> ChildProcess::start(std::span<const std::string> arguments, ChildStreams streams) {
    if (arguments.empty() || std::ranges::any_of(arguments, holdsNul)) {
        return {{EINVAL}};
    }
    FARRIER_PASS_FAILURE(checkPath(arguments[0]));
    const Result<std::string> program = findProgram(arguments[0]);
    FARRIER_PASS_FAILURE(program);
    std::vector<std::string> words(arguments.begin(), arguments.end());
    words[0] = program.value;
    const bool isBatch = isBatchFile(program.value);
    const std::optional<std::string> line = isBatch ? batchLineOf(words) : commandLineOf(words);
    if (!line) {
        return {{EINVAL}};
    }
    Startup startup;
    FARRIER_PASS_FAILURE(startup.prepare(streams));

    flushOutput();
    PROCESS_INFORMATION child{};
    const DWORD flags = EXTENDED_STARTUPINFO_PRESENT | (GetConsoleCP() == 0 ? CREATE_NO_WINDOW : 0);
    const Status status = statusOfCall(CreateProcessW((isBatch ? batchInterpreter() : toWide(program.value)).c_str(),
                                                      toWide(*line).data(), nullptr, nullptr, /*bInheritHandles=*/TRUE,
                                                      flags, nullptr, nullptr, startup.info(), &child));
    FARRIER_PASS_FAILURE(status.error == ENAMETOOLONG ? Status{E2BIG} : status);
    CloseHandle(child.hThread);
    return success(ChildProcess(child.dwProcessId, reinterpret_cast<intptr_t>(child.hProcess)));
}

Result<Ending> ChildProcess::wait() {
    const ChildProcess closedOnReturn(id_, std::exchange(handle_, 0));
    const auto handle = reinterpret_cast<HANDLE>(closedOnReturn.handle_);
    DWORD status = 0;
    if (WaitForSingleObject(handle, INFINITE) != WAIT_OBJECT_0 || GetExitCodeProcess(handle, &status) == 0) {
        return {{ECHILD}};
    }
    return success(endingOf(status));
}

} // namespace farrier::rt::platform
