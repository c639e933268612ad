#include "codegen/analysis/families.h"

#include "codegen/analysis/inference.h"

namespace farrier::codegen {

Family* Families::make(unsigned depth) {
    Family& family = all_.emplace_back(Family{*this});
    family.elements.type.family = depth > 1 ? make(depth - 1) : nullptr;
    return &family;
}

Family& Families::rootOf(Family& family) {
    Family* root = &family;
    while (root->joined != nullptr) {
        root->joined = root->joined->joined != nullptr ? root->joined->joined : root->joined;
        root = root->joined;
    }
    return *root;
}

void Families::join(Family& left, Family& right) {
    Family* kept = &rootOf(left);
    Family* absorbed = &rootOf(right);
    if (absorbed == strays()) {
        std::swap(kept, absorbed);
    }
    if (kept != absorbed) {
        absorbed->joined = kept;
        newlyJoined_.push_back(absorbed);
    }
}

bool Families::settle() {
    const bool hasWork = !newlyJoined_.empty();
    while (!newlyJoined_.empty()) {
        Family& absorbed = *newlyJoined_.back();
        newlyJoined_.pop_back();
        inference_.grow(rootOf(absorbed).elements, absorbed.elements.type);
        inference_.alertReaders(absorbed.elements);
    }
    return hasWork;
}

bool Families::isOutOfEvidence(Instance& reader) {
    return !inference_.read(outOfEvidence_, reader).empty();
}

Type Families::read(Family* family, unsigned depth, Instance& reader, const Type& fields) {
    family = depth > 1 ? read(family, depth - 1, reader).family : family;
    Family* root = family != nullptr ? &rootOf(*family) : nullptr;
    Type guess = root != nullptr ? inference_.read(root->elements, reader) : Type{};
    guess.merge(fields);
    if (root == strays() || (guess.likely.empty() && isOutOfEvidence(reader))) {
        guess = inference_.read(anyElement_, reader);
        guess.family = strays();
        guess.merge({fields.may, fields.likely, fields.callees, nullptr, fields.classes});
    } else {
        guess.merge(inference_.read(strays()->elements, reader));
    }
    return guess;
}

void Families::write(Family* family, unsigned depth, const Type& element, Instance& writer) {
    inference_.grow(anyElement_, {element.may, element.likely, element.callees, nullptr, element.classes});
    if (family == nullptr && !isOutOfEvidence(writer)) {
        return;
    }
    Family* holder = family != nullptr ? &rootOf(*family) : strays();
    for (; depth > 1 && holder != strays(); --depth) {
        Family* inner = inference_.read(holder->elements, writer).family;
        if (inner == nullptr) {
            return;
        }
        holder = &rootOf(*inner);
    }
    inference_.grow(holder->elements, element);
}

void Families::stopAwaitingEvidence(const Type& anything) {
    inference_.grow(outOfEvidence_, anything);
    if (anyElement_.type.likely.empty()) {
        inference_.grow(anyElement_, anything);
    }
}

} // namespace farrier::codegen
