// Compiles the text that `evalContents` is likely to be given. The runtime finds such a function by its name and its
// text, so a wrong guess does no harm.
#include "frontend/s2/lowering.h"
#include "frontend/s2/templates.h"

namespace farrier::s2 {
namespace {

/// What text that is run without a name is called: the type that held it.
constexpr std::string_view stringName = "string";
constexpr std::string_view bufferName = "buffer";

std::optional<std::string_view> literalOption(ast::Ref options, std::string_view name) {
    const auto* object = options ? options->as<ast::Object>() : nullptr;
    for (const ast::Entry& entry : object ? std::span(object->entries) : std::span<const ast::Entry>()) {
        if (literalText(entry.key) && *literalText(entry.key) == name && literalText(entry.value)) {
            return *literalText(entry.value);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Lowering::KnownText> Lowering::guessText(Ref expr) {
    if (const std::string* text = literalText(expr)) {
        return KnownText{std::string(stringName), *text};
    }
    if (const auto* name = expr->as<ast::Name>()) {
        const auto found = textsOfVariables_.find(name->text);
        return found != textsOfVariables_.end() ? std::optional(found->second) : std::nullopt;
    }
    const auto* call = expr->as<ast::Call>();
    return call ? guessTemplateScript(*call) : std::nullopt;
}

std::optional<Lowering::KnownText> Lowering::guessTemplateScript(const ast::Call& call) {
    const auto* member = call.callee->as<ast::Member>();
    const std::string* method = member ? propertyName(*member) : nullptr;
    const bool isTemplate = method && *method == "tmpl" && !call.arguments.empty();
    const std::optional<KnownText> source = isTemplate ? guessText(call.arguments.front().value) : std::nullopt;
    if (!source) {
        return std::nullopt;
    }
    const Ref options = call.arguments.size() > 1 ? call.arguments[1].value : nullptr;
    TemplateScript script =
        scriptOfTemplate(source->text, [&](std::string_view name) { return literalOption(options, name); });
    return script.fault.empty() ? std::optional(KnownText{std::string(bufferName), std::move(script.text)})
                                : std::nullopt;
}

void Lowering::noteTextOfVariable(std::string_view name, Ref value) {
    if (std::optional<KnownText> text = session_.compilesText ? guessText(value) : std::nullopt) {
        textsOfVariables_.insert_or_assign(name, std::move(*text));
    }
}

void Lowering::noteTextToRun(const ast::Call& call, std::string_view method) {
    if (!session_.compilesText) {
        return;
    }
    std::optional<KnownText> known =
        method == "evalContents" ? guessText(call.callee->as<ast::Member>()->object) : guessTemplateScript(call);
    if (!known) {
        return;
    }
    for (const ast::Element& argument : call.arguments) {
        if (const std::string* name = method == "evalContents" ? literalText(argument.value) : nullptr) {
            known->name = *name;
        }
    }
    addTextToRun(std::move(*known));
}

void Lowering::addTextToRun(KnownText known) {
    if (std::ranges::find(textsToRun_, known) == textsToRun_.end()) {
        textsToRun_.push_back(std::move(known));
    }
}

core::Nodes Lowering::compileKnownTexts() {
    // The text may never run, and its faults are raised if it does.
    const Override<Diagnostics> unheard(session_.diagnostics, {});
    Nodes steps;
    // The texts may hold further ones.
    for (size_t index = 0; features_.evaluates && index < textsToRun_.size(); ++index) {
        const auto [name, text] = textsToRun_[index];
        const SourceFile*& file = session_.knownTexts[{name, text}];
        if (!file) {
            file = &session_.sources.add(name, text);
        }
        const Override<Frame> frame(frame_, {FrameKind::Script});
        const core::Function& function = lowerSharingScope(*file);
        steps.push_back(apply({}, prim::addCompiledText,
                              {builder_.string(name), builder_.string(text), builder_.closure({}, function)}));
    }
    return steps;
}

} // namespace farrier::s2
