// Finds, or makes, the source text of scripts.
#include "frontend/cloverfield/lowering/script_sources.h"

#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/braces.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/script_text.h"
#include "frontend/source/paths.h"

namespace farrier::cloverfield {

const SourceFile& ScriptSources::asScript(const SourceFile& file) {
    const std::string text = scriptText(file.text());
    return text == file.text() ? file : *synthesise(text, wholeOf(file)).file;
}

const SourceFile* ScriptSources::load(const std::string& path, const SourceFile& from) {
    const SourceFile* file = files_.load(path, diagnostics_);
    if (file == nullptr) {
        file = files_.load(pathBeside(from.name(), path), diagnostics_);
    }
    return file != nullptr ? &asScript(*file) : nullptr;
}

const SourceFile& ScriptSources::included(const std::string& path, const std::string& bytes) {
    const SourceFile*& file = included_[path];
    if (file == nullptr) {
        file = &files_.add(path, scriptText(readSavedScript(bytes).text));
    }
    return *file;
}

Location ScriptSources::synthesise(std::string_view text, Location origin) {
    const SourceFile*& file = synthesised_[{origin.file, origin.offset, std::string(text)}];
    if (file == nullptr) {
        file = &files_.add(origin.file->name(), std::string(text), origin.position());
    }
    return wholeOf(*file);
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
    if (word.form == Word::Form::Braced) {
        reader.joiningLines();
    }
    std::vector<Word> words;
    while (const std::optional<ListElement> element = reader.next()) {
        const auto offset = static_cast<uint32_t>(element->source.data() - source.file->text().data());
        const Location inside{source.file, offset, static_cast<uint32_t>(element->source.size())};
        const std::string_view braced(element->source.data() - 1, element->source.size() + 2);
        words.push_back(literalWord(element->isBraced ? bracedValue(braced, dialect) : element->value(), inside));
        words.back().form = element->isBraced ? Word::Form::Braced : Word::Form::Bare;
    }
    return reader.error().empty() ? std::optional(std::move(words)) : std::nullopt;
}

} // namespace farrier::cloverfield
