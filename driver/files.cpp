// Whole files, written through a temporary one so that no reader sees a part.
#include "driver/files.h"

#include "driver/failure.h"
#include "driver/request.h"
#include "frontend/source/concat.h"

#include <llvm/ADT/ScopeExit.h>

#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace farrier::driver {
namespace {

namespace fs = std::filesystem;

mode_t permissionsFor(FileMode mode) {
    const mode_t mask = umask(0);
    umask(mask);
    return static_cast<mode_t>(mode) & ~mask;
}

/// Gives `errno`, or 0.
int writeAndClose(int descriptor, std::string_view bytes) {
    if (descriptor < 0) {
        return errno;
    }
    const int error = writeToDescriptor(descriptor, bytes);
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Gives `errno`, or 0.
int replaceFile(const fs::path& path, std::string_view bytes, FileMode mode) {
    std::string temporary = path.parent_path() / ".farrier-XXXXXX";
    const int descriptor = mkostemp(temporary.data(), O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    // Some file systems have no permissions, and the file is of use all the same.
    fchmod(descriptor, permissionsFor(mode));
    int error = writeAndClose(descriptor, bytes);
    if (error == 0 && rename(temporary.c_str(), path.c_str()) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(temporary.c_str());
    }
    return error;
}

/// Without links, so that writing keeps a link and replaces the file that it leads to.
fs::path resolved(const std::string& path) {
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? fs::path(path) : real;
}

/// A device, a pipe or a folder, which must not be replaced.
bool isSpecial(const std::string& path) {
    struct stat status{};
    return path.ends_with('/') || (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode));
}

} // namespace

std::string readWhole(const std::string& path, size_t limit) {
    const int descriptor = path == standardStream ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        throw fileFailure("read", path, errno);
    }
    const auto closer = llvm::make_scope_exit([&] { close(descriptor); });
    struct stat status{};
    fstat(descriptor, &status);
    std::string bytes;
    // A pipe or a device states no size, so the limit is checked while reading too.
    while (std::max<size_t>(status.st_size, bytes.size()) <= limit) {
        char block[size_t{64} << 10];
        const ssize_t count = read(descriptor, block, sizeof block);
        if (count == 0) {
            return bytes;
        }
        if (count > 0) {
            bytes.append(block, count);
        } else if (errno != EINTR) {
            throw fileFailure("read", path, errno);
        }
    }
    throw Failure(faultStatus,
                  concat("cannot read ", quotePath(path), ": it is larger than the limit of ", limit >> 20, " MiB"));
}

int writeToDescriptor(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(count);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

void writeWhole(const std::string& path, std::string_view bytes, FileMode mode) {
    const int error = path == standardStream ? writeToDescriptor(STDOUT_FILENO, bytes)
                      : isSpecial(path)      ? writeAndClose(open(path.c_str(), O_WRONLY | O_CLOEXEC), bytes)
                                             : replaceFile(resolved(path), bytes, mode);
    if (error != 0) {
        throw fileFailure("write", path, error);
    }
}

bool isSameFile(const std::string& first, const std::string& second) {
    if (first == standardStream || second == standardStream || isSpecial(first)) {
        return false;
    }
    std::error_code error;
    return fs::equivalent(first, second, error) || resolved(first) == resolved(second);
}

std::string compilerPath() {
    std::error_code error;
    const fs::path path = fs::read_symlink("/proc/self/exe", error);
    return error ? resolved(program_invocation_name) : path;
}

TemporaryFolder::TemporaryFolder() {
    const char* chosen = std::getenv("TMPDIR");
    const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    path_ = resolved(parent) / "farrier-XXXXXX";
    if (mkdtemp(path_.data()) == nullptr) {
        throw fileFailure("make a temporary folder in", parent, errno);
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace farrier::driver
