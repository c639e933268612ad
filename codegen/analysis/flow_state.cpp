#include "codegen/analysis/flow_state.h"

#include <algorithm>

namespace farrier::codegen {

void FlowState::set(size_t depth, const Type& type) {
    pages_[depth / pageSize].merged = nullptr;
    std::shared_ptr<Types>& page = pages_[depth / pageSize].types;
    const size_t index = depth % pageSize;
    if (index < page->size() && (*page)[index] == type) {
        return;
    }
    if (page.use_count() > 1) {
        page = std::make_shared<Types>(*page);
    }
    page->resize(std::max(page->size(), index + 1));
    (*page)[index] = type;
}

void FlowState::push(const Type& type) {
    if (size_ == pages_.size() * pageSize) {
        pages_.emplace_back();
    }
    set(size_++, type);
}

void FlowState::resize(size_t size) {
    while (size_ < size) {
        push({});
    }
    size_ = size;
    pages_.resize((size + pageSize - 1) / pageSize);
}

bool FlowState::merge(const FlowState& other) {
    bool grew = false;
    for (size_t page = 0; page < pages_.size(); ++page) {
        const std::shared_ptr<Types>& source = other.pages_[page].types;
        if (pages_[page].types == source || pages_[page].merged == source) {
            continue;
        }
        const size_t end = std::min(size_, (page + 1) * pageSize);
        bool matchesOther = true;
        for (size_t depth = page * pageSize; depth < end; ++depth) {
            if (Type type = (*this)[depth]; type != other[depth]) {
                grew |= type.merge(other[depth]);
                matchesOther &= type == other[depth];
                set(depth, type);
            }
        }
        if (matchesOther) {
            pages_[page] = {source};
        } else {
            pages_[page].merged = source;
        }
    }
    return grew;
}

} // namespace farrier::codegen
