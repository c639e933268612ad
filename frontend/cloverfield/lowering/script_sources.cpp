// Finds, or makes, the source text of scripts.
#include "frontend/cloverfield/lowering/script_sources.h"

#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/braces.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/script_text.h"
#include "frontend/source/utf8.h"

#include <numeric>

namespace farrier::cloverfield {

const SourceFile& ScriptSources::asScript(const SourceFile& file) {
    const std::string text = scriptText(file.text());
    if (text == file.text()) {
        return file;
    }
    const SourceFile* script = synthesise(text, wholeOf(file)).file;
    saved_[script] = &file;
    return *script;
}

Location ScriptSources::asSaved(Location location) const {
    const auto found = saved_.find(location.file);
    if (found == saved_.end()) {
        return location;
    }
    const SourceFile& saved = *found->second;
    const auto offsetOf = [&](uint32_t offset) {
        const LineAndColumn wanted = location.file->position(offset);
        const auto isBefore = [&](uint32_t candidate) {
            const auto start = static_cast<uint32_t>(unicode::startOfCharacter(saved.text(), candidate));
            const LineAndColumn position = saved.position(start);
            return std::pair(position.line, position.column) < std::pair(wanted.line, wanted.column);
        };
        uint32_t low = 0;
        for (auto high = static_cast<uint32_t>(saved.text().size()); low < high;) {
            const uint32_t middle = std::midpoint(low, high);
            std::tie(low, high) = isBefore(middle) ? std::pair(middle + 1, high) : std::pair(low, middle);
        }
        return low;
    };
    const uint32_t start = offsetOf(location.offset);
    return {&saved, start, offsetOf(location.offset + location.length) - start};
}

Location ScriptSources::synthesise(std::string_view text, Location origin) {
    const SourceFile*& file = synthesised_[{origin.file, origin.offset, std::string(text)}];
    if (file == nullptr) {
        file = &files_.add(origin.file->name(), std::string(text), origin.position());
    }
    return wholeOf(*file);
}

void ScriptSources::forEachSynthesised(const std::function<void(Location, const SourceFile&)>& visit) const {
    for (const auto& [key, made] : synthesised_) {
        visit({std::get<const SourceFile*>(key), std::get<uint32_t>(key)}, *made);
    }
}

Location ScriptSources::textOf(const Word& word) {
    const std::optional<Location> verbatim = word.verbatim();
    return verbatim ? *verbatim : synthesise(word.literal().value_or(""), word.location);
}

std::optional<std::vector<Word>> ScriptSources::codeList(const Word& word, Dialect dialect) {
    if (!word.literal()) {
        return std::nullopt;
    }
    const Location source = textOf(word);
    ListReader reader(source.text(), dialect);
    if (word.style == Word::Style::Braced) {
        reader.joiningLines();
    }
    std::vector<Word> words;
    while (const std::optional<ListElement> element = reader.next()) {
        const auto offset = static_cast<uint32_t>(element->source.data() - source.file->text().data());
        const Location inside{source.file, offset, static_cast<uint32_t>(element->source.size())};
        const std::string_view braced(element->source.data() - 1, element->source.size() + 2);
        words.push_back(literalWord(element->isBraced ? bracedValue(braced, dialect) : element->value(), inside));
        words.back().style = element->isBraced ? Word::Style::Braced : Word::Style::Bare;
    }
    return reader.error().empty() ? std::optional(std::move(words)) : std::nullopt;
}

} // namespace farrier::cloverfield
