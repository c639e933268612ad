// Reads the lists of users and groups. `getpwnam` would bring all of glibc's name services, DNS too, into every program
// that opens a file.
#include "runtime-lib/platform/accounts.h"

#include "runtime-lib/platform/files.h"
#include "runtime-lib/platform/path_syntax.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace farrier::rt::platform {
namespace {

std::string_view takeUpTo(char separator, std::string_view& text) {
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

/// A line is `name:password:id:...`, and a user's home is its sixth field.
std::optional<Account> readAccount(std::string_view line) {
    std::array<std::string_view, 6> fields;
    for (std::string_view& field : fields) {
        field = takeUpTo(':', line);
    }
    Account account{.name = std::string(fields[0]), .home = std::string(fields[5])};
    const bool hasId =
        std::from_chars(fields[2].data(), fields[2].data() + fields[2].size(), account.id).ec == std::errc();
    return hasId ? std::optional(std::move(account)) : std::nullopt;
}

template <typename Test>
std::optional<Account> findAccountThat(Accounts accounts, Test matches) {
    const std::string list =
        hasDrives ? "" : readFile(accounts == Accounts::Users ? "/etc/passwd" : "/etc/group").value;
    for (std::string_view rest = list; !rest.empty();) {
        if (std::optional<Account> account = readAccount(takeUpTo('\n', rest)); account && matches(*account)) {
            return account;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Account> findAccount(Accounts accounts, std::string_view name) {
    return findAccountThat(accounts, [&](const Account& account) { return account.name == name; });
}

std::optional<Account> findAccount(Accounts accounts, uint32_t id) {
    return findAccountThat(accounts, [&](const Account& account) { return account.id == id; });
}

} // namespace farrier::rt::platform
