// Finds the parameters that a procedure or method treats as code.
#include "frontend/cloverfield/foresight/foresight.h"

#include "frontend/cloverfield/objects/objects.h"
#include "frontend/cloverfield/text/names.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// The words of `[list ...]`, after the name.
std::optional<std::vector<const Word*>> listedBy(const Word& word) {
    if (word.isWrittenList()) {
        return presentWords(word.subwords);
    }
    if (word.parts.size() != 1 || word.parts[0].kind != Part::Kind::Script || word.parts[0].commands.size() != 1) {
        return std::nullopt;
    }
    std::vector<const Word*> words = presentWords(word.parts[0].commands[0].words);
    if (words.empty() || tailOf(words[0]->literal().value_or("")) != "list") {
        return std::nullopt;
    }
    words.erase(words.begin());
    return words;
}

class HelperReader {
public:
    explicit HelperReader(Lowering& lowering)
        : lowering_(lowering), signature_(*lowering.context.frame->signature), space_(lowering.context.space) {}

    void readCommand(Words words) {
        const std::string_view name = words.empty() ? "" : tailOf(words[0]->literal().value_or(""));
        if (words.size() < 2) {
            return;
        }
        if (name == "list" || name == "tailcall") {
            // Such a command is nearly always meant for the caller.
            space_ = std::nullopt;
            if (namesBody(words.subspan(1))) {
                readLambda(words.subspan(1));
            }
            readCommand(words.subspan(1));
        } else if (name == "proc" && words.size() == 4) {
            noteBody(*words[2], *words[3], sourceOf(*words[1]).value_or(WordSource{"procedure"}), space_);
        } else if (name == "apply") {
            readLambda(listedBy(*words[1]).value_or(std::vector<const Word*>{}));
        } else if (name == "expr" && words.size() == 2) {
            note(*words[1], TextKind::Expression);
        } else if (name == "if" || name == "while") {
            note(*words[1], TextKind::Expression);
            noteScripts(words.subspan(2, words.size() > 2 ? 1 : 0));
            noteScripts(words.last(words.size() > 3 ? 1 : 0));
        } else if (name == "for" && words.size() == 5) {
            note(*words[2], TextKind::Expression);
            noteScripts(std::array{words[1], words[3], words[4]});
        } else if (name == "catch" || name == "time" || name == "try") {
            note(*words[1], TextKind::Script);
        } else if (name == "foreach" || name == "lmap" || (name == "eval" && words.size() == 2) ||
                   (name == "uplevel" && words.size() <= 3)) {
            note(*words.back(), TextKind::Script);
        } else {
            readCallOfHelper(words);
        }
    }

private:
    std::optional<size_t> parameterIn(const Word& word) const { return lowering_.context.frame->parameterIn(word); }

    std::optional<WordSource> sourceOf(const Word& word) const {
        if (const std::optional<std::string_view> text = word.literal()) {
            return WordSource{std::string(*text)};
        }
        const std::optional<size_t> parameter = parameterIn(word);
        return parameter ? std::optional(WordSource{.parameter = parameter}) : std::nullopt;
    }

    void add(CodeParameter parameter) const {
        const Frame& frame = *lowering_.context.frame;
        const std::string tail = frame.method != nullptr ? tailOfMethod(frame.method->name) : frame.facts.tail;
        lowering_.survey.codeParameters[tail].insert(std::move(parameter));
    }

    void note(const Word& word, TextKind kind) const {
        if (const std::optional<size_t> position = parameterIn(word)) {
            add({*position, kind});
        }
    }

    void noteScripts(Words words) const {
        for (const Word* word : words) {
            note(*word, TextKind::Script);
        }
    }

    void noteBody(const Word& parameters, const Word& body, std::optional<WordSource> name,
                  std::optional<std::string> space) const {
        const std::optional<size_t> position = parameterIn(body);
        if (const std::optional<WordSource> listed = sourceOf(parameters); listed && position) {
            add({*position, TextKind::Procedure, *listed, std::move(name), std::move(space)});
        }
    }

    /// With no `apply` in sight, only the usual names tell a lambda from any other pair.
    bool namesBody(Words fields) const {
        const std::optional<size_t> second = fields.size() > 1 ? parameterIn(*fields[1]) : std::nullopt;
        const std::string_view name = second ? signature_.parameters[*second].name : std::string_view();
        return (name == "body" || name == "script" || name == "code") &&
               findBuiltin(fields[0]->literal().value_or("")) == nullptr;
    }

    void readLambda(Words fields) const {
        if (fields.size() == 2 || fields.size() == 3) {
            const std::optional<std::string_view> space = fields.size() == 3 ? fields[2]->literal() : "";
            noteBody(*fields[0], *fields[1], std::nullopt,
                     space ? std::optional(fullNamespaceName("", *space)) : std::nullopt);
        }
    }

    void readCallOfHelper(Words words) const {
        const auto [parameters, arguments] = helperCalledBy(lowering_, words);
        for (const CodeParameter& parameter : parameters != nullptr ? *parameters : std::set<CodeParameter>{}) {
            const auto passed = [&](const WordSource& source) {
                return !source.parameter                      ? source
                       : *source.parameter < arguments.size() ? sourceOf(*arguments[*source.parameter])
                                                              : std::nullopt;
            };
            const std::optional<WordSource> code = passed({.parameter = parameter.position});
            const std::optional<WordSource> listed = passed(parameter.parameters);
            if (code && code->parameter && listed) {
                add({*code->parameter, parameter.kind, *listed,
                     parameter.name ? passed(*parameter.name).value_or(WordSource{"procedure"}) : parameter.name,
                     parameter.space});
            }
        }
    }

    Lowering& lowering_;
    const Signature& signature_;
    std::optional<std::string> space_;
};

} // namespace

void noteCodeParameters(Lowering& lowering, Words words) {
    if (lowering.context.frame->signature != nullptr && !lowering.isAtRunTime()) {
        HelperReader(lowering).readCommand(words);
    }
}

std::pair<const std::set<CodeParameter>*, Words> helperCalledBy(const Lowering& lowering, Words words) {
    const auto& helpers = lowering.plan.codeParameters;
    const std::optional<std::string_view> name = words[0]->literal();
    const bool isMethod = !name || name == "my";
    if (helpers.empty() || (isMethod && words.size() < 2)) {
        return {};
    }
    const auto found = isMethod ? helpers.find(tailOfMethod(words[1]->literal().value_or("")))
                                : helpers.find(tailOf(name.value_or("")));
    // A procedure that is named like a built-in command hides that in few places.
    const bool isBuiltin = !isMethod && findBuiltin(name.value_or("")) != nullptr;
    return {found != helpers.end() && !isBuiltin ? &found->second : nullptr, words.subspan(isMethod ? 2 : 1)};
}

} // namespace farrier::cloverfield
