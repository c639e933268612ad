// The machine's names on Linux.
#include "runtime-lib/platform/machine.h"

#include <cstdio>
#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

namespace farrier::rt::platform {

Machine describeMachine() {
    utsname names{};
    uname(&names);
    return {names.nodename, names.machine, names.release};
}

/// `getpwuid` would load shared libraries, which a static executable cannot do safely.
std::string loginName() {
    std::FILE* accounts = std::fopen("/etc/passwd", "re");
    if (accounts == nullptr) {
        return {};
    }
    const passwd* account = fgetpwent(accounts);
    while (account != nullptr && account->pw_uid != getuid()) {
        account = fgetpwent(accounts);
    }
    std::string name = account != nullptr ? account->pw_name : "";
    std::fclose(accounts);
    return name;
}

} // namespace farrier::rt::platform
