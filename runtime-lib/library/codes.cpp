// The numbers and names of exception codes.
#include "runtime-lib/library/codes.h"

#include "runtime-lib/library/dialect.h"

#include <string>

namespace farrier::rt::library {
namespace {

// clang-format off
constexpr CodeName sharedCodes[] = {
    {0, "CWAL_RC_OK"}, {1, "CWAL_RC_ERROR"}, {2, "CWAL_RC_OOM"}, {3, "CWAL_RC_FATAL"},
    {101, "CWAL_RC_CONTINUE"}, {102, "CWAL_RC_BREAK"}, {103, "CWAL_RC_RETURN"}, {104, "CWAL_RC_EXIT"},
    {105, "CWAL_RC_EXCEPTION"}, {106, "CWAL_RC_ASSERT"},
    {201, "CWAL_RC_MISUSE"},
    {301, "CWAL_RC_NOT_FOUND"}, {302, "CWAL_RC_ALREADY_EXISTS"}, {303, "CWAL_RC_RANGE"}, {304, "CWAL_RC_TYPE"},
    {305, "CWAL_RC_UNSUPPORTED"}, {306, "CWAL_RC_ACCESS"}, {307, "CWAL_RC_IS_VISITING"},
    {308, "CWAL_RC_IS_VISITING_LIST"}, {309, "CWAL_RC_DISALLOW_NEW_PROPERTIES"}, {310, "CWAL_RC_DISALLOW_PROP_SET"},
    {311, "CWAL_RC_DISALLOW_PROTOTYPE_SET"}, {312, "CWAL_RC_CONST_VIOLATION"}, {313, "CWAL_RC_LOCKED"},
    {401, "CWAL_RC_CYCLES_DETECTED"}, {402, "CWAL_RC_DESTRUCTION_RUNNING"}, {403, "CWAL_RC_FINALIZED"},
    {404, "CWAL_RC_HAS_REFERENCES"},
    {501, "CWAL_RC_INTERRUPTED"}, {502, "CWAL_RC_CANCELLED"},
    {601, "CWAL_RC_IO"}, {666, "CWAL_RC_CANNOT_HAPPEN"},
    {700, "CWAL_RC_JSON_INVALID_CHAR"}, {701, "CWAL_RC_JSON_INVALID_KEYWORD"},
    {702, "CWAL_RC_JSON_INVALID_ESCAPE_SEQUENCE"}, {703, "CWAL_RC_JSON_INVALID_UNICODE_SEQUENCE"},
    {704, "CWAL_RC_JSON_INVALID_NUMBER"}, {705, "CWAL_RC_JSON_NESTING_DEPTH_REACHED"},
    {706, "CWAL_RC_JSON_UNBALANCED_COLLECTION"}, {707, "CWAL_RC_JSON_EXPECTED_KEY"},
    {708, "CWAL_RC_JSON_EXPECTED_COLON"},
    {2001, "CWAL_SCR_CANNOT_CONSUME"}, {2002, "CWAL_SCR_INVALID_OP"}, {2003, "CWAL_SCR_UNKNOWN_IDENTIFIER"},
    {2004, "CWAL_SCR_CALL_OF_NON_FUNCTION"}, {2005, "CWAL_SCR_MISMATCHED_BRACE"}, {2006, "CWAL_SCR_MISSING_SEPARATOR"},
    {2007, "CWAL_SCR_UNEXPECTED_TOKEN"}, {2008, "CWAL_SCR_DIV_BY_ZERO"}, {2009, "CWAL_SCR_SYNTAX"},
    {2010, "CWAL_SCR_UNEXPECTED_EOF"}, {2011, "CWAL_SCR_EOF"}, {2012, "CWAL_SCR_TOO_MANY_ARGUMENTS"},
    {2013, "CWAL_SCR_EXPECTING_IDENTIFIER"},
    {3000, "CWAL_RC_CLIENT_BEGIN1"},
};
// clang-format on

template <typename Predicate>
const CodeName* findCode(Predicate matches) {
    for (const std::span<const CodeName> table : {std::span<const CodeName>(sharedCodes), dialect.codeNames}) {
        for (const CodeName& row : table) {
            if (matches(row)) {
                return &row;
            }
        }
    }
    return nullptr;
}

} // namespace

int32_t numberOfCode(ErrorCode code) {
    switch (code) {
    case ErrorCode::General: return codes::exception;
    case ErrorCode::Assert: return 106;
    case ErrorCode::Misuse: return 201;
    case ErrorCode::NotFound: return 301;
    case ErrorCode::AlreadyExists: return 302;
    case ErrorCode::Range:
    case ErrorCode::StackOverflow: return 303;
    case ErrorCode::Type: return 304;
    case ErrorCode::Unsupported: return 305;
    case ErrorCode::Access: return 306;
    case ErrorCode::Visiting: return 307;
    case ErrorCode::VisitingList: return 308;
    case ErrorCode::NoNewProperties: return 309;
    case ErrorCode::NoPropertyChanges: return 310;
    case ErrorCode::NoPrototypeChange: return 311;
    case ErrorCode::ConstViolation: return 312;
    case ErrorCode::Cycle: return 401;
    case ErrorCode::Io: return 601;
    case ErrorCode::InvalidJson: return codes::jsonCharacter;
    case ErrorCode::DivisionByZero: return 2008;
    case ErrorCode::Syntax: return 2009;
    }
    return codes::exception;
}

std::string_view nameOfCode(int64_t code) {
    const CodeName* found = findCode([code](const CodeName& row) { return row.code == code; });
    return found != nullptr ? found->name : std::string_view();
}

std::optional<int32_t> codeNamed(std::string_view name) {
    const CodeName* found = findCode([name](const CodeName& row) { return row.name == name; });
    return found != nullptr ? std::optional(found->code) : std::nullopt;
}

std::optional<int32_t> codeNamedBriefly(std::string_view name) {
    const auto code = codeNamed(name);
    return code ? code : codeNamed(std::string("CWAL_RC_").append(name));
}

} // namespace farrier::rt::library
