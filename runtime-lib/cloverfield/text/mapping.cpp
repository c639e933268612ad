// `string map`. It looks for the bytes with which a key can start, and tries only the keys that start alike.
#include "runtime-lib/cloverfield/text/mapping.h"

#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/text_builder.h"

#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

class Mapping : public Extension {
public:
    static constexpr std::string_view className = "string map";

    Mapping(const Elements& pairs, bool ignoresCase) : Extension{}, ignoresCase_(ignoresCase) {
        firstRules_.fill(noRule);
        rules_.reserve(pairs.size() / 2);
        // From the last, so that the first ends up at the head of its chain.
        for (size_t end = pairs.size(); end > 0; end -= 2) {
            if (Handle<String> key = textOf(pairs[end - 2]); key->size != 0) {
                addRule(std::move(key), textOf(pairs[end - 1]));
            }
        }
        if (ignoresCase) {
            starts_.addAllWide();
        }
    }

    bool ignoresCase() const { return ignoresCase_; }

    Ref apply(String& subject) const {
        const std::string_view text = subject.view();
        ByteFinder finder(starts_, text);
        TextBuilder result;
        size_t copied = 0;
        for (size_t at = 0; (at = finder.find(at)) != std::string_view::npos;) {
            std::string_view rest(text.data() + at, text.size() - at);
            if (const String* replacement = takeKey(rest)) {
                if (copied == 0) {
                    result.reserve(text.size() + text.size() / 4);
                }
                result += std::string_view(text.data() + copied, at - copied);
                result += replacement->view();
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
    static constexpr size_t chainCount = 32;

    struct Rule {
        Handle<String> key;
        Handle<String> replacement;
        uint32_t next;
    };

    char32_t folded(char32_t character) const { return ignoresCase_ ? lowerCase(character) : character; }

    void addRule(Handle<String> key, Handle<String> replacement) {
        std::string_view rest = key->view();
        const char32_t first = folded(takeCharacter(rest));
        if (!ignoresCase_) {
            starts_.add(key->view()[0]);
        } else if (first < 0x80) {
            starts_.add(static_cast<char>(first));
            starts_.add(static_cast<char>(upperCase(first)));
        }
        uint32_t& head = firstRules_[first % chainCount];
        rules_.push_back({std::move(key), std::move(replacement), head});
        head = static_cast<uint32_t>(rules_.size() - 1);
    }

    /// Takes the first key that the text starts with, and gives its replacement. Without one, takes a character.
    const String* takeKey(std::string_view& text) const {
        std::string_view afterFirst = text;
        for (uint32_t i = firstRules_[folded(takeCharacter(afterFirst)) % chainCount]; i != noRule;
             i = rules_[i].next) {
            const std::string_view key = rules_[i].key->view();
            if (ignoresCase_ ? takePrefixIgnoringCase(text, key) : takePrefix(text, key)) {
                return rules_[i].replacement.get();
            }
        }
        text = afterFirst;
        return nullptr;
    }

    bool ignoresCase_;
    std::vector<Rule> rules_;
    /// By the first character of the key.
    std::array<uint32_t, chainCount> firstRules_;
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
