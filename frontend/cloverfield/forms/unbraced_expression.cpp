// `expr $a + $b`, and conditions without braces.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/source/concat.h"

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// An expression whose operands are substituted into its text. While they are all numbers, it reads the same as if
/// it had been braced.
class ExpressionTemplate {
public:
    ExpressionTemplate(Lowering& lowering, const CallSite& call) : lowering_(lowering), call_(call) {
        for (const Word* word : call.arguments) {
            isPlain_ = isPlain_ && word->modifiers.empty() && word->style != Word::Style::Parenthesised;
            texts_.back() += word == call.arguments[0] ? "" : " ";
            for (const Part& part : word->parts) {
                add(part);
            }
        }
    }

    /// Null if it would not read the same.
    Node* lower() {
        std::vector<Variable*> numbers;
        std::string source = texts_[0];
        for (size_t i = 1; isPlain_ && i < texts_.size(); ++i) {
            numbers.push_back(lowering_.build.temporary("number"));
            appendAll(source, "${", lowering_.addPlaceholder(numbers.back()), '}', texts_[i]);
        }
        const ParsedExpression parsed =
            parseExpression(lowering_.sources.synthesise(source, call_[0].location), Dialect::Tcl, lowering_.depth());
        if (!isPlain_ || parsed.error) {
            return nullptr;
        }
        Nodes values;
        for (const Word& operand : operands_) {
            values.push_back(lowering_.value(operand));
        }
        return lowering_.letAll(values,
                                [&](std::span<Variable* const> held) { return guard(parsed.root, held, numbers); });
    }

private:
    void add(const Part& part) {
        if (part.kind != Part::Kind::Text) {
            operands_.emplace_back().parts.push_back(part);
            operands_.back().location = part.location;
            texts_.emplace_back();
            return;
        }
        const auto has = [&](std::string_view text) { return part.text.find(text) != std::string::npos; };
        isPlain_ = isPlain_ && part.text.find_first_of("\"{[$\\") == std::string::npos && !has("eq") && !has("ne") &&
                   !has("in ") && !part.text.ends_with("in") && !has("ni");
        texts_.back() += part.text;
    }

    Node* guard(const Expression& expression, std::span<Variable* const> held, std::span<Variable* const> numbers) {
        core::Builder& build = lowering_.build;
        Nodes pieces{build.string(texts_[0])};
        std::vector<Arm> misfits;
        for (size_t i = 0; i < held.size(); ++i) {
            pieces.insert(pieces.end(), {build.use(held[i]), build.string(texts_[i + 1])});
            misfits.push_back({build.isType(build.use(numbers[i]), tags::all - prim::numeric), build.boolean(false)});
        }
        Node* text = lowering_.apply(call_.location, prim::joinText, std::move(pieces));
        Node* evaluated = lowering_.callBuiltin(call_.location, "expr", {text}, Touches::Anything);
        Node* node = build.ifElse(lowering_.choose(misfits, build.boolean(true)), lowering_.expression(expression),
                                  evaluated, core::Expect::True);
        for (size_t i = held.size(); i-- > 0;) {
            node = build.let(numbers[i], lowering_.apply(call_.location, prim::normalise, {build.use(held[i])}), node);
        }
        return node;
    }

    Lowering& lowering_;
    const CallSite& call_;
    /// The text before each operand, and after the last.
    std::vector<std::string> texts_{1};
    std::vector<Word> operands_;
    bool isPlain_ = true;
};

} // namespace

Node* lowerUnbracedExpression(Lowering& lowering, const CallSite& call) {
    Node* node = ExpressionTemplate(lowering, call).lower();
    return node != nullptr
               ? node
               : lowering.callBuiltin(call.location, "expr", lowering.values(call.arguments), Touches::Anything);
}

} // namespace farrier::cloverfield
