#include "codegen/analysis/type.h"

#include "codegen/analysis/classes.h"
#include "codegen/analysis/families.h"

#include <algorithm>
#include <iterator>

namespace farrier::codegen {

namespace {

constexpr size_t maxCallees = 16;

} // namespace

const Callees* CalleeSets::make(std::vector<uint32_t> functions, bool others) {
    return &sets_.try_emplace({functions, others}, Callees{functions, others, this}).first->second;
}

const Callees* CalleeSets::join(const Callees* left, const Callees* right) {
    std::vector<uint32_t> functions;
    std::ranges::set_union(left->functions, right->functions, std::back_inserter(functions));
    const bool tooMany = functions.size() > maxCallees;
    if (tooMany) {
        forgotten_.insert(forgotten_.end(), functions.begin(), functions.end());
        // Keeping the first of them lets a set that only grows come to rest.
        functions.resize(maxCallees);
    }
    return make(std::move(functions), tooMany || left->others || right->others);
}

Type Type::only(TagSet tags) const {
    const TagSet kept = may & tags;
    return {kept, kept.isSingle() ? kept : likely & tags, kept.overlaps(Tag::Function) ? callees : nullptr,
            kept.overlaps(tags::container) ? family : nullptr, kept.overlaps(Tag::Object) ? classes : nullptr};
}

Type Type::asGuessFor(const Type& proved) const {
    return {{},
            likely & proved.may,
            proved.callees != nullptr ? callees : nullptr,
            proved.may.overlaps(tags::container) ? family : nullptr,
            proved.may.overlaps(Tag::Object) ? classes : nullptr};
}

bool Type::merge(const Type& other) {
    const Type before = *this;
    may |= other.may;
    likely |= other.likely;
    if (other.callees != nullptr && other.callees != callees) {
        callees = callees == nullptr ? other.callees : callees->owner->join(callees, other.callees);
    }
    if (other.classes != nullptr && other.classes != classes) {
        classes = classes == nullptr ? other.classes : classes->owner->join(classes, other.classes);
    }
    if (family == nullptr) {
        family = other.family;
    } else if (other.family != nullptr && other.family != family) {
        family->owner.join(*family, *other.family);
    }
    return *this != before;
}

std::string describe(TagSet tags) {
    std::string text;
    if (tags::any.within(tags)) {
        text = "any";
        tags = tags - tags::any;
    }
    for (; !tags.empty(); tags = tags - tags.lowest()) {
        text += text.empty() ? "" : "|";
        text += nameOf(tags.lowest());
    }
    return text.empty() ? "never" : text;
}

std::string describe(const Type& type) {
    const TagSet guess = type.likely - Tag::Absent;
    const bool saysMore = !guess.empty() && guess != type.may - Tag::Absent && !tags::any.within(guess);
    return describe(type.may) + (saysMore ? "~" + describe(guess) : "");
}

} // namespace farrier::codegen
