// The commands that run scripts, as the rehearsal follows them.
#include "frontend/cloverfield/grammar/completions.h"
#include "frontend/cloverfield/grammar/control.h"
#include "frontend/cloverfield/loading/computed_values.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/override.h"

namespace farrier::cloverfield {
namespace {

/// A word that is not known is taken for no keyword.
class GuessedWords final : public grammar::CallWords {
public:
    explicit GuessedWords(Guesses words) : CallWords(words.size()), words_(words) {}

private:
    std::optional<std::string_view> textAt(size_t index) override { return words_[index].sure(); }
    std::optional<size_t> lengthAt(size_t index) override {
        return splitList(words_[index].sure().value_or("")).value_or(std::vector<std::string>{}).size();
    }
    bool mayStartWith(size_t index, std::string_view /*characters*/) override { return textAt(index).has_value(); }

    Guesses words_;
};

/// The value of an expression, if it is sure.
using Decision = std::optional<std::string>;

std::optional<double> numberIn(const Decision& text) {
    const ScannedNumber number = parseNumber(text.value_or(""));
    if (number.kind == ScannedNumber::Kind::Integer) {
        return static_cast<double>(number.integer);
    }
    return number.kind == ScannedNumber::Kind::Double ? std::optional(number.real) : std::nullopt;
}

std::optional<bool> truthIn(const Decision& text) {
    const std::optional<double> number = numberIn(text);
    return number ? std::optional(*number != 0) : parseBooleanWord(text.value_or(""));
}

Decision decisionOf(std::optional<bool> truth, bool isNegated = false) {
    return truth ? Decision(*truth != isNegated ? "1" : "0") : std::nullopt;
}

Decision applyOperator(Operator operation, const Decision& left, const Decision& right) {
    if (operation == Operator::And || operation == Operator::Or) {
        const bool decisive = operation == Operator::Or;
        if (truthIn(left) == decisive || truthIn(right) == decisive) {
            return decisionOf(decisive);
        }
        return truthIn(left) && truthIn(right) ? decisionOf(!decisive) : std::nullopt;
    }
    const std::optional<double> first = numberIn(left);
    const std::optional<double> second = numberIn(right);
    const std::optional<bool> isSameText = left && right ? areEqual(*left, *right) : std::nullopt;
    const bool areNumbers = first && second;
    switch (operation) {
    case Operator::TextEqual:
    case Operator::TextNotEqual: return decisionOf(isSameText, operation == Operator::TextNotEqual);
    case Operator::Equal:
    case Operator::NotEqual:
        return decisionOf(areNumbers ? first == second : isSameText, operation == Operator::NotEqual);
    case Operator::Less:
    case Operator::GreaterOrEqual:
        return areNumbers ? decisionOf(first < second, operation != Operator::Less) : std::nullopt;
    case Operator::Greater:
    case Operator::LessOrEqual:
        return areNumbers ? decisionOf(first > second, operation != Operator::Greater) : std::nullopt;
    default: return std::nullopt;
    }
}

} // namespace

Decision Rehearsal::decide(const Expression& expression) {
    if (expression.kind == Expression::Kind::Operand) {
        const Guess guess = value(expression.word);
        return Decision(guess.sure());
    }
    std::vector<Decision> operands;
    for (const Expression& operand : expression.operands) {
        // All but the first may be skipped, as after `&&`.
        const Override sure(now_.isSure, now_.isSure && operands.empty());
        operands.push_back(decide(operand));
        flow_ = operands.size() > 1 ? Flow::Onward : flow_;
    }
    if (expression.kind == Expression::Kind::Unary && expression.operators.front() == Operator::Not) {
        return decisionOf(truthIn(operands.front()), true);
    }
    if (expression.kind != Expression::Kind::Chain) {
        return std::nullopt;
    }
    Decision result = operands.front();
    for (size_t i = 1; i < operands.size(); ++i) {
        result = applyOperator(expression.operators[i - 1], result, operands[i]);
    }
    return result;
}

std::optional<bool> Rehearsal::decide(const Call& call, size_t index) {
    if (!call.isLiteral(index)) {
        return std::nullopt;
    }
    const ParsedExpression parsed = parseExpression(sources_.textOf(*call.words[index]), now_.origin.dialect, depth_);
    const Override deciding(now_.isDeciding, true);
    return parsed.error || depth_ >= maxNestingDepth ? std::nullopt : truthIn(decide(parsed.root));
}

void Rehearsal::skip(const Call& call, size_t body) {
    if (call.isLiteral(body)) {
        plan_.deadCode.push_back(sources_.textOf(*call.words[body]));
    }
}

Guess Rehearsal::onIf(const Call& call) {
    Guess result = Guess::none();
    bool isUndecided = false;
    bool isTaken = false;
    const auto take = [&](size_t body, std::optional<bool> holds) {
        isUndecided |= !holds;
        isTaken |= holds == true;
        if (holds == false) {
            skip(call, body);
        } else {
            const auto run = [&] { return evaluate(call, body, 1); };
            result.add(isUndecided ? branch(run) : run());
        }
    };
    GuessedWords words(call.values);
    const grammar::IfCall parts = grammar::readIf(words);
    for (const auto [test, body] : parts.clauses) {
        take(body, isTaken ? false : decide(call, test));
    }
    if (parts.otherwise) {
        take(*parts.otherwise, !isTaken);
    }
    return isTaken ? result : Guess();
}

Guess Rehearsal::onSwitch(const Call& call) {
    GuessedWords words(call.values);
    const grammar::SwitchCall parts = grammar::readSwitch(words);
    const auto listed = parts.listsArms && call.isLiteral(call.size() - 1)
                            ? sources_.codeList(*call.words.back(), now_.origin.dialect)
                            : std::nullopt;
    Guess result;
    for (size_t i = 1; listed && i < listed->size(); i += 2) {
        result.add(branch([&] { return script(sources_.textOf((*listed)[i])); }));
    }
    for (size_t i = parts.subject + 2; i < call.size(); i += 2) {
        result.add(branch([&] { return evaluate(call, i, 1); }));
    }
    return result;
}

void Rehearsal::repeat(const Call& call, size_t body) {
    const Override repeats(now_.mayRepeat, true);
    branch([&] { return evaluate(call, body, 1); });
}

Guess Rehearsal::onWhile(const Call& call) {
    const Override repeats(now_.mayRepeat, true);
    decide(call, 0);
    repeat(call, 1);
    return {};
}

Guess Rehearsal::onFor(const Call& call) {
    evaluate(call, 0, 1);
    decide(call, 1);
    repeat(call, 2);
    repeat(call, 3);
    return {};
}

Guess Rehearsal::onForeach(const Call& call) {
    for (size_t pair = 0; pair + 2 < call.size(); pair += 2) {
        const std::vector<std::string> names = splitList(call.text(pair)).value_or(std::vector<std::string>{});
        std::vector<Guess> columns(names.size(), Guess::none());
        for (const std::string& list : names.empty() ? Guess::none() : call.values[pair + 1]) {
            const std::vector<std::string> elements = splitList(list).value_or(std::vector<std::string>{});
            for (size_t i = 0; i < elements.size(); ++i) {
                columns[i % names.size()].add(elements[i]);
            }
        }
        for (size_t i = 0; i < names.size(); ++i) {
            assign(names[i], columns[i].size() > 0 ? columns[i] : Guess());
        }
    }
    repeat(call, std::max<size_t>(call.size(), 1) - 1);
    return {};
}

Guess Rehearsal::onDict(const Call& call) {
    const std::string_view subcommand = call.text(0);
    if ((subcommand == "for" || subcommand == "map") && call.size() == 4) {
        return onForeach(
            {call.location, {call.values.begin() + 1, call.values.end()}, {call.words.begin() + 1, call.words.end()}});
    }
    variables_.doubt(*now_.frame, call.text(1));
    if (subcommand == "with" || subcommand == "update" || (subcommand == "filter" && call.text(2) == "script")) {
        repeat(call, call.size() - 1);
    }
    return {};
}

Guess Rehearsal::onTime(const Call& call) {
    repeat(call, 0);
    return {};
}

Guess Rehearsal::onCatch(const Call& call) {
    const Override restored(now_, now_);
    now_.mayFail = true;
    now_.isDeciding = false;
    evaluate(call, 0, 1);
    for (size_t i = 1; i < call.size(); ++i) {
        assign(call.text(i), {});
    }
    return std::exchange(flow_, Flow::Onward) == Flow::Failed ? Guess("1") : Guess();
}

Guess Rehearsal::onTry(const Call& call) {
    GuessedWords words(call.values);
    const grammar::TryCall parts = grammar::readTry(words);
    {
        const Override optional(now_.mayFail, now_.mayFail || !parts.handlers.empty());
        mayRun([&] { evaluate(call, 0, 1); });
    }
    for (const grammar::TryCall::Handler& handler : parts.handlers) {
        mayRun([&] { evaluate(call, handler.script.value_or(call.size()), 1); });
    }
    evaluate(call, parts.finally.value_or(call.size()), 1);
    return {};
}

Guess Rehearsal::onReturn(const Call& call) {
    if (now_.result != nullptr) {
        now_.result->add(call.size() == 1 ? call.values.front() : Guess());
    }
    // With options, such as `-level 0`, it need not leave.
    flow_ = call.size() <= 1 ? Flow::Left : flow_;
    return {};
}

Guess Rehearsal::onExit(const Call& /*call*/) {
    // Only where the lowering stops too: elsewhere, a later procedure of that name may come to be meant.
    const bool isTopLevel = now_.frame == &globalFrame_ && !now_.mayRepeat;
    flow_ = isTopLevel ? Flow::Left : flow_;
    return {};
}

Guess Rehearsal::onExpr(const Call& call) {
    if (call.size() == 1) {
        decide(call, 0);
    }
    return {};
}

Guess Rehearsal::onSubst(const Call& call) {
    if (call.size() != 1 || !call.isLiteral(0)) {
        return {};
    }
    const Word word = Parser(sources_.textOf(*call.words[0]), now_.origin.dialect, depth_).parseSubstitutions({});
    return branch([&] { return depth_ < maxNestingDepth ? value(word) : Guess(); });
}

Guess Rehearsal::onEval(const Call& call) {
    return evaluate(call, 0);
}

GuessedFrame* Rehearsal::frameAt(std::string_view level) {
    const Level parsed = parseLevel(level).value_or(Level{});
    if (parsed.isAbsolute) {
        return &globalFrame_;
    }
    GuessedFrame* frame = now_.frame;
    for (uint32_t up = 0; up < parsed.count && frame->caller != nullptr; ++up) {
        frame = frame->caller;
    }
    return frame;
}

Guess Rehearsal::onUplevel(const Call& call) {
    const bool hasLevel = call.size() > 1 && parseLevel(call.text(0));
    const Override frame(now_.frame, frameAt(hasLevel ? call.text(0) : "1"));
    return evaluate(call, hasLevel ? 1 : 0);
}

Guess Rehearsal::onNamespace(const Call& call) {
    if (call.text(0) == "current") {
        return Guess("::" + now_.frame->space);
    }
    if (call.text(0) != "eval" || call.size() < 3) {
        lookForScripts(call);
        return computeBuiltin("namespace", call.values);
    }
    noteSideEffect();
    GuessedFrame frame{GuessedFrame::Kind::Namespace, fullNamespaceName(now_.frame->space, *call.values[1].begin()),
                       now_.frame};
    const Override inner(now_.frame, &frame);
    return evaluate(call, 2);
}

Rehearsal::Procedure& Rehearsal::procedureAt(const Word& body, std::string_view parameters, const std::string& space) {
    const Location source = sources_.textOf(body);
    Procedure*& procedure = proceduresByBody_[{source.file, source.offset, space}];
    if (procedure == nullptr) {
        procedure =
            &procedures_.emplace_back(Procedure{Signature(parameters), source, space, now_.origin, now_.isHidden});
    }
    return *procedure;
}

Guess Rehearsal::onProc(const Call& call) {
    noteSideEffect();
    if (call.isLiteral(2) && !now_.isHidden) {
        trial_.writtenBodies.emplace(call.words[2]->literal().value_or(""));
    } else {
        trial_.isNeeded |= now_.index == nullptr;
    }
    if (call.size() == 3 && call.isLiteral(2)) {
        const std::string name = fullName(now_.frame->space, *call.values[0].begin());
        proceduresByName_[name] = proceduresByTail_[std::string(tailOf(name))] =
            &procedureAt(*call.words[2], call.text(1), std::string(qualifiersOf(name)));
    }
    return {};
}

Guess Rehearsal::onApply(const Call& call) {
    const Override hidden(now_.isHidden, now_.isHidden || !call.isLiteral(0));
    const Word lambda = call.isLiteral(0)
                            ? *call.words[0]
                            : literalWord(std::string(call.text(0)), sources_.synthesise(call.text(0), call.location));
    const auto fields = sources_.codeList(lambda, now_.origin.dialect);
    if (!fields || fields->size() < 2) {
        return {};
    }
    const std::string space = fields->size() > 2 ? fullNamespaceName("", (*fields)[2].literal().value_or("")) : "";
    return callProcedure(procedureAt((*fields)[1], (*fields)[0].literal().value_or(""), space), call.from(1));
}

} // namespace farrier::cloverfield
