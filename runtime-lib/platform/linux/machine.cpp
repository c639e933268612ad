// The machine's names on Linux.
#include "runtime-lib/platform/machine.h"

#include "runtime-lib/platform/accounts.h"

#include <sys/utsname.h>
#include <unistd.h>

namespace farrier::rt::platform {

Machine describeMachine() {
    utsname names{};
    uname(&names);
    return {names.machine, names.release};
}

std::string loginName() {
    return findAccount(Accounts::Users, getuid()).value_or(Account{}).name;
}

} // namespace farrier::rt::platform
