// Gathers the names that the optional pattern of `info commands` and its kin matches.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/namespace.h"

#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {

class NameSearch {
public:
    explicit NameSearch(Arguments arguments);

    /// Whether the pattern names a namespace, which is then the only one to look in.
    bool isQualified() const { return pattern_.size() != written_->size; }
    /// That namespace, or else the current one. Null if it does not exist.
    Namespace* space() const { return space_; }
    /// Without its qualifiers.
    std::string_view pattern() const { return pattern_; }

    /// Names must differ from each other, but for those of different tables.
    void consider(String& name);

    /// Considers the names in a table whose slots `counts` accepts. A pattern without wildcards is one lookup.
    template <typename Counts>
    void considerSlots(const Table& table, Counts counts) {
        if (isExact_) {
            if (Slot* slot = found_.empty() ? table.find(pattern_) : nullptr; slot != nullptr && counts(*slot)) {
                found_.emplace_back(table.entryAtOffset(table.offsetOf(*slot))->key.value().as<String>());
            }
            return;
        }
        beginTable();
        for (uint32_t position = 0; const Table::Entry* entry = table.next(position);) {
            if (counts(const_cast<Slot&>(entry->slot))) {
                consider(entry->key.value().as<String>());
            }
        }
    }

    /// The same for the commands or variables of a namespace.
    template <typename Member, typename Counts>
    void considerAll(const Table& table, Counts counts) {
        considerSlots(table, [&](const Slot& slot) { return counts(slot.value().as<Member>()); });
    }

    size_t size() const { return found_.size(); }
    void sortFrom(size_t first);
    /// Otherwise in the order in which they were considered.
    Ref result() const;

private:
    void beginTable();

    Handle<String> written_;
    std::string_view pattern_;
    bool isExact_;
    Namespace* space_;
    /// Without their qualifiers.
    boost::container::small_vector<Handle<String>, 2> found_;
    /// Those that earlier tables had.
    Table earlier_;
};

} // namespace farrier::rt::cloverfield
