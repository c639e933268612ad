// The words that s2 keeps for itself, and the tags of `typeinfo` and `pragma`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::s2 {

enum class Keyword : uint8_t {
    None,
    /// Has no meaning, but cannot name a variable.
    Reserved,
    Affirm,
    Assert,
    Break,
    Breakpoint,
    Catch,
    Column,
    Const,
    Continue,
    Define,
    Do,
    Enum,
    Eval,
    Exception,
    Exit,
    False,
    Fatal,
    File,
    FileDirectory,
    FileLineColumn,
    For,
    Foreach,
    Function,
    If,
    Import,
    Inherits,
    Line,
    NameOf,
    New,
    Null,
    Pragma,
    Return,
    S2,
    S2Out,
    Scope,
    Throw,
    True,
    TypeInfo,
    TypeName,
    Undefined,
    Unset,
    Using,
    Var,
    While,
};

Keyword findKeyword(std::string_view word);
std::string_view spelling(Keyword keyword);

enum class TypeQuery : uint8_t {
    CanNew,
    HasArray,
    HasBuffer,
    HasEnum,
    HasException,
    HasHash,
    HasNative,
    HasObject,
    HasPrototype,
    IsArray,
    IsBool,
    IsBuffer,
    IsCallable,
    IsContainer,
    IsDeclared,
    IsDerefable,
    IsDouble,
    IsEnum,
    IsException,
    IsFunction,
    IsHash,
    IsInteger,
    IsIterating,
    IsIteratingList,
    IsIteratingProps,
    IsList,
    IsLocal,
    IsNative,
    IsNewing,
    IsNumber,
    IsNumeric,
    IsObject,
    IsString,
    IsTuple,
    IsUnique,
    MayIterate,
    MayIterateList,
    MayIterateProps,
    Name,
    RefCount,
};

/// A tag is written with all of its hyphens or with none.
std::optional<TypeQuery> findTypeQuery(std::string_view tag);
std::string_view spelling(TypeQuery query);
std::string suggestTypeQuery(std::string_view tag);

enum class PragmaKind : uint8_t {
    BuildOption,
    ExceptionStackTrace,
    ResultCode,
    RefCount,
    SweepInterval,
    TraceAssert,
    TraceSweep,
    TraceTokenStack,
    VacuumInterval,
};

std::optional<PragmaKind> findPragma(std::string_view tag);
std::string_view spelling(PragmaKind pragma);
std::string suggestPragma(std::string_view tag);

} // namespace farrier::s2
