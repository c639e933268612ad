// `string map`. It looks for the bytes with which a key can start, and tries only the keys that start alike.
#include "runtime-lib/cloverfield/text/mapping.h"

#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/text_builder.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>
#include <utility>
#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

/// The first bytes of a text as a number, filled up with zeros.
uint64_t headOf(std::string_view text) {
    uint64_t head = 0;
    if (text.size() >= sizeof(head)) [[likely]] {
        std::memcpy(&head, text.data(), sizeof(head));
        return head;
    }
    for (size_t i = 0; i < text.size(); ++i) {
        head |= uint64_t{static_cast<unsigned char>(text[i])} << (8 * i);
    }
    return head;
}

/// The bits of a head that a text of this size fills.
uint64_t maskOfHead(size_t size) {
    static_assert(std::endian::native == std::endian::little);
    return size >= sizeof(uint64_t) ? UINT64_MAX : (uint64_t{1} << (8 * size)) - 1;
}

class Mapping : public Extension {
public:
    static constexpr std::string_view className = "string map";

    Mapping(const Elements& pairs, bool ignoresCase) : Extension{}, ignoresCase_(ignoresCase) {
        firstRules_.fill(noRule);
        rules_.reserve(pairs.size() / 2);
        for (size_t i = 0; i < pairs.size(); i += 2) {
            if (Handle<String> key = textOf(pairs[i]); key->size != 0) {
                const uint64_t mask = maskOfHead(key->size);
                sharedMask_ &= mask;
                rules_.push_back({headOf(key->view()), mask, noRule, std::move(key), textOf(pairs[i + 1])});
            }
        }
        // From the last, so that the first ends up at the front of its chain.
        for (size_t i = rules_.size(); i-- > 0;) {
            const std::string_view key = rules_[i].key->view();
            addStart(key);
            rules_[i].next = std::exchange(firstRules_[chainOf(key)], static_cast<uint32_t>(i));
        }
        if (ignoresCase) {
            starts_.addAllWide();
        }
    }

    bool ignoresCase() const { return ignoresCase_; }

    Ref apply(String& subject) const {
        const std::string_view text = subject.view();
        if (isDenseIn(text)) {
            return translateBytes(text);
        }
        ByteFinder finder(starts_, text);
        TextBuilder result;
        size_t copied = 0;
        for (size_t at = 0; (at = finder.find(at)) != std::string_view::npos;) {
            std::string_view rest(text.data() + at, text.size() - at);
            if (const String* replacement = ignoresCase_ ? takeKeyInAnyCase(rest) : takeKey(rest)) {
                if (copied == 0) {
                    result.reserve(text.size() + text.size() / 4);
                }
                [[clang::always_inline]] result += std::string_view(text.data() + copied, at - copied);
                [[clang::always_inline]] result += replacement->view();
                copied = text.size() - rest.size();
            }
            at = text.size() - rest.size();
        }
        if (copied == 0) {
            return subject;
        }
        result += text.substr(copied);
        return result.finish();
    }

private:
    static constexpr uint32_t noRule = UINT32_MAX;
    static constexpr unsigned chainBits = 5;

    struct Rule {
        uint64_t head;
        uint64_t mask;
        uint32_t next;
        Handle<String> key;
        Handle<String> replacement;
    };

    static constexpr size_t runSize = 128;

    /// Whether all keys are single bytes with short replacements, and the start of a long text has many of them.
    bool isDenseIn(std::string_view text) const {
        const auto isShort = [](const Rule& rule) {
            return rule.key->size == 1 && rule.replacement->size <= sizeof(uint64_t);
        };
        return text.size() >= 2 * runSize && !ignoresCase_ && std::ranges::all_of(rules_, isShort) &&
               starts_.countIn(text.substr(0, runSize)) > runSize / 8;
    }

    /// With a table, and so with no branch that the text decides.
    Ref translateBytes(std::string_view text) const {
        std::array<uint64_t, 256> replacements;
        std::array<uint8_t, 256> sizes;
        std::iota(replacements.begin(), replacements.end(), 0);
        sizes.fill(1);
        for (size_t i = rules_.size(); i-- > 0;) {
            replacements[rules_[i].head] = headOf(rules_[i].replacement->view());
            sizes[rules_[i].head] = static_cast<uint8_t>(rules_[i].replacement->size);
        }
        TextBuilder result;
        result.reserve(text.size());
        for (size_t start = 0; start < text.size(); start += runSize) {
            std::array<char, runSize * sizeof(uint64_t)> run;
            char* end = run.data();
            for (const char byte : text.substr(start, runSize)) {
                std::memcpy(end, &replacements[static_cast<uint8_t>(byte)], sizeof(uint64_t));
                end += sizes[static_cast<uint8_t>(byte)];
            }
            result += std::string_view(run.data(), end);
        }
        return result.finish();
    }

    /// Is the same for a key and for each text that starts with it.
    size_t chainOf(std::string_view text) const {
        constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;
        const uint64_t start = ignoresCase_ ? lowerCase(takeCharacter(text)) : headOf(text) & sharedMask_;
        return static_cast<size_t>(start * goldenRatio >> (64 - chainBits));
    }

    void addStart(std::string_view key) {
        if (!ignoresCase_) {
            starts_.add(key[0]);
        } else if (const char32_t first = lowerCase(takeCharacter(key)); first < 0x80) {
            starts_.add(static_cast<char>(first));
            starts_.add(static_cast<char>(upperCase(first)));
        }
    }

    // These two take the first key that the text starts with, and give its replacement. Without one, they move on.

    const String* takeKey(std::string_view& text) const {
        const uint64_t head = headOf(text);
        for (uint32_t i = firstRules_[chainOf(text)]; i != noRule; i = rules_[i].next) {
            const Rule& rule = rules_[i];
            if ((head & rule.mask) == rule.head && rule.key->size <= text.size() &&
                (rule.key->size <= sizeof(head) || text.starts_with(rule.key->view()))) {
                text.remove_prefix(rule.key->size);
                return rule.replacement.get();
            }
        }
        text.remove_prefix(1);
        return nullptr;
    }

    const String* takeKeyInAnyCase(std::string_view& text) const {
        for (uint32_t i = firstRules_[chainOf(text)]; i != noRule; i = rules_[i].next) {
            if (takePrefixIgnoringCase(text, rules_[i].key->view())) {
                return rules_[i].replacement.get();
            }
        }
        takeCharacter(text);
        return nullptr;
    }

    bool ignoresCase_;
    std::vector<Rule> rules_;
    /// The bits of a head that even the shortest key fills.
    uint64_t sharedMask_ = UINT64_MAX;
    std::array<uint32_t, size_t{1} << chainBits> firstRules_;
    ByteSet starts_;
};

} // namespace

Ref applyMapping(Value pairs, String& subject, bool ignoresCase) {
    FARRIER_NEED(list, toList(pairs));
    if (const auto* known = list->view ? extensionAs<Mapping>(*list->view) : nullptr;
        known != nullptr && known->ignoresCase() == ignoresCase) {
        return known->apply(subject);
    }
    if (list->elements.size() % 2 != 0) {
        return fail({"char map list unbalanced"}, "TCL OPERATION MAP UNBALANCED");
    }
    const Handle<Mapping> mapping = makeExtension<Mapping>(Tag::Datum, list->elements, ignoresCase);
    // A list that is read as a dict too keeps that view, which costs more to make again.
    if (!list->view || list->view->tag() != Tag::Dict) {
        list->cache(list->view, *mapping);
    }
    return mapping->apply(subject);
}

} // namespace farrier::rt::cloverfield::commands
