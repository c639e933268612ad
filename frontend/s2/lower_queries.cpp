// Lowers the keywords that look like functions, and assertions.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

/// The tags for which a query is true, if the tag decides it.
std::optional<TagSet> decidingTags(TypeQuery query) {
    switch (query) {
    case TypeQuery::IsArray: return Tag::Array;
    case TypeQuery::IsBool: return Tag::Bool;
    case TypeQuery::IsContainer:
    case TypeQuery::MayIterateProps: return tags::object;
    case TypeQuery::IsDerefable: return TagSet::range(Tag::Int, Tag::Native);
    case TypeQuery::IsDouble: return Tag::Double;
    case TypeQuery::IsFunction: return Tag::Function;
    case TypeQuery::IsInteger: return Tag::Int;
    case TypeQuery::IsList: return Tag::Array | Tag::Tuple;
    case TypeQuery::IsNumber: return tags::number;
    case TypeQuery::IsObject: return Tag::Object;
    case TypeQuery::IsString: return Tag::String;
    case TypeQuery::IsTuple: return Tag::Tuple;
    case TypeQuery::IsUnique: return Tag::Datum;
    default: return std::nullopt;
    }
}

const Primitive& answerer(TypeQuery query) {
    switch (query) {
    case TypeQuery::CanNew: return prim::canNew;
    case TypeQuery::HasArray: return prim::hasArray;
    case TypeQuery::HasBuffer: return prim::hasBuffer;
    case TypeQuery::HasEnum: return prim::hasEnum;
    case TypeQuery::HasException: return prim::hasException;
    case TypeQuery::HasHash: return prim::hasHash;
    case TypeQuery::HasNative: return prim::hasNative;
    case TypeQuery::HasObject: return prim::hasObject;
    case TypeQuery::HasPrototype: return prim::hasPrototype;
    case TypeQuery::IsBuffer: return prim::isBuffer;
    case TypeQuery::IsCallable: return prim::isCallable;
    case TypeQuery::IsEnum: return prim::isEnum;
    case TypeQuery::IsException: return prim::isException;
    case TypeQuery::IsHash: return prim::isHash;
    case TypeQuery::IsIterating: return prim::isIterating;
    case TypeQuery::IsIteratingList: return prim::isIteratingList;
    case TypeQuery::IsIteratingProps: return prim::isIteratingProps;
    case TypeQuery::IsNative: return prim::isNative;
    case TypeQuery::IsNewing: return prim::isNewing;
    case TypeQuery::IsNumeric: return prim::isNumeric;
    case TypeQuery::MayIterate: return prim::mayIterate;
    case TypeQuery::MayIterateList: return prim::mayIterateList;
    case TypeQuery::RefCount: return prim::referenceCount;
    default: return prim::typeName;
    }
}

/// What a setting of the reference's memory manager starts as. Here it is only remembered.
int64_t initialSetting(PragmaKind kind) {
    switch (kind) {
    case PragmaKind::SweepInterval: return 1;
    case PragmaKind::VacuumInterval: return 5;
    default: return 0;
    }
}

} // namespace

core::Node* Lowering::lower(Location at, const ast::Assert& assertion) {
    Node* failure =
        assertion.isFatal
            ? builder_.unwind(at, Unwind::Fatal, builder_.string(concat("Assertion failed: ", assertion.source)))
            : builder_.raise(at, ErrorCode::Assert, concat("Affirmation failed: ", assertion.source));
    return builder_.ifElse(condition(assertion.condition), builder_.boolean(true), failure, core::Expect::True);
}

core::Node* Lowering::lower(Location at, const ast::TypeInfo& info) {
    const auto* name = info.operand ? info.operand->as<ast::Name>() : nullptr;
    if (info.query == TypeQuery::IsDeclared || info.query == TypeQuery::IsLocal) {
        Node* found = info.query == TypeQuery::IsLocal ? builder_.probe(at, Target::local(name->text))
                                                       : probeVariable(at, name->text);
        return negation(builder_.isType(found, Tag::Absent));
    }
    features_.asksIsNewing |= info.query == TypeQuery::IsNewing;
    if (!info.operand || (name && info.query == TypeQuery::Name)) {
        Node* value = orIfAbsent(probeName(at, name ? name->text : "this"), builder_.undefined());
        return apply(at, answerer(info.query), {value});
    }
    if (const auto deciding = decidingTags(info.query)) {
        return builder_.isType(lower(info.operand), *deciding);
    }
    return apply(at, answerer(info.query), {lower(info.operand)});
}

core::Node* Lowering::lower(Location at, const ast::Pragma& pragma) {
    const auto operand = [&] { return pragma.operand ? lower(pragma.operand) : builder_.absent(); };
    switch (pragma.kind) {
    case PragmaKind::BuildOption: return lowerBuildOption(at, *literalText(pragma.operand));
    case PragmaKind::ResultCode: return apply(at, prim::resultCode, {}, {*literalText(pragma.operand)});
    case PragmaKind::RefCount: return apply(at, prim::referenceCount, {operand()});
    case PragmaKind::ExceptionStackTrace: return apply(at, prim::stackTraceSetting, {operand()});
    default:
        return apply(at, prim::tuningSetting, {builder_.integer(initialSetting(pragma.kind)), operand()},
                     {std::string(spelling(pragma.kind))});
    }
}

/// The answers are the same on every target.
core::Node* Lowering::lowerBuildOption(Location at, std::string_view name) {
    if (name == "CWAL_OBASE_ISA_HASH" || name == "CWAL_SIZE_T_BITS") {
        return builder_.integer(name == "CWAL_SIZE_T_BITS" ? 64 : 1);
    }
    if (name == "CWAL_CFLAGS" || name == "CWAL_CPPFLAGS" || name == "CWAL_VERSION_STRING") {
        return builder_.string(name == "CWAL_VERSION_STRING" ? "farrier" : "");
    }
    if (name == "DEBUG" || name == "S2_OS_UNIX") {
        return builder_.boolean(name == "S2_OS_UNIX");
    }
    if (name == "S2_AMALGAMATION_BUILD" || name == "S2_OS_WINDOWS") {
        return builder_.undefined();
    }
    return raiseWithWarning(at, ErrorCode::Misuse, concat("There is no build option ", quote(name)));
}

core::Node* Lowering::lower(Location at, const ast::NewException& exception) {
    Node* code = exception.code ? lower(exception.code) : builder_.undefined();
    return apply(at, prim::newException, {code, lower(exception.message)});
}

} // namespace farrier::s2
