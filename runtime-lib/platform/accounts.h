// Users and groups, as /etc/passwd and /etc/group list them. Windows has none of these.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::rt::platform {

enum class Accounts : uint8_t { Users, Groups };

struct Account {
    std::string name;
    uint32_t id = 0;
    /// Empty for a group.
    std::string home;
};

std::optional<Account> findAccount(Accounts accounts, std::string_view name);
std::optional<Account> findAccount(Accounts accounts, uint32_t id);

} // namespace farrier::rt::platform
