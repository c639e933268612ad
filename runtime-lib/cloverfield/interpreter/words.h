// The words of a command that is put together at run time.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"

#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {

/// Borrows its values. A command seldom has so many that it allocates.
class WordList {
public:
    WordList() = default;
    [[gnu::always_inline]] WordList(const List& prefix, Values rest) {
        for (const Value word : prefix.elements) {
            add(word);
        }
        add(rest);
    }

    /// Field by field, since a processor stalls on one load of what two stores have just written.
    void add(Value word) { words_.emplace_back(word.tag, word.bits); }
    [[gnu::always_inline]] void add(Values words) {
        for (const Value& word : words) {
            add(Value(word.tag, word.bits));
        }
    }

    operator Values() const { return {words_.data(), words_.size()}; }

private:
    boost::container::small_vector<Value, 6> words_;
};

} // namespace farrier::rt::cloverfield
