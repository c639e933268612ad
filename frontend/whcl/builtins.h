// The reserved words of whcl: builtin commands and builtin values.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace farrier::whcl {

enum class BuiltinValue : uint8_t {
    True,
    False,
    Null,
    Undefined,
    This,
    Using,
    Whcl,
    File,
    FileDirectory,
    Line,
    Column,
    FileLineColumn,
};

std::optional<BuiltinValue> findBuiltinValue(std::string_view name);
std::string_view spelling(BuiltinValue value);

bool isBuiltinCommand(std::string_view name);
std::span<const std::string_view> builtinCommandNames();

/// The first words that `info` takes.
std::span<const std::string_view> infoQueryNames();

} // namespace farrier::whcl
