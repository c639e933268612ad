// Gathers the names that the optional pattern of `info commands` and its kin matches.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/namespace.h"

#include <set>

namespace farrier::rt::cloverfield {

class NameSearch {
public:
    explicit NameSearch(Arguments arguments);

    /// Whether the pattern names a namespace, which is then the only one to look in.
    bool isQualified() const { return isQualified_; }
    /// That namespace, or else the current one. Null if it does not exist.
    Namespace* space() const { return space_; }
    /// Without its qualifiers.
    std::string_view pattern() const { return pattern_; }

    void consider(std::string_view name);

    /// Considers the members of a namespace's table that `counts` accepts. A pattern without wildcards is one lookup.
    template <typename Member, typename Counts>
    void considerAll(const Table& table, Counts counts) {
        if (pattern_.find_first_of("*?[\\") == std::string::npos) {
            if (const Slot* slot = table.find(std::string_view(pattern_)); slot && counts(slot->value().as<Member>())) {
                consider(pattern_);
            }
            return;
        }
        for (uint32_t position = 0; const Table::Entry* entry = table.next(position);) {
            if (counts(entry->slot.value().as<Member>())) {
                consider(entry->key.value().as<String>().view());
            }
        }
    }

    size_t size() const { return found_.size(); }
    void sortFrom(size_t first);
    /// Otherwise in the order in which they were considered.
    Ref result() const;

private:
    std::string pattern_;
    bool isQualified_ = false;
    Namespace* space_;
    std::set<std::string, std::less<>> seen_;
    std::vector<std::string_view> found_;
};

} // namespace farrier::rt::cloverfield
