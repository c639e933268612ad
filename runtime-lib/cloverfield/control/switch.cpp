// `switch`, for calls whose options or arms are computed, or whose words are wrong.
#include "frontend/cloverfield/grammar/control.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/text/primitives.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield {
namespace {

class Switch {
public:
    explicit Switch(Arguments arguments) : arguments_(arguments) {}

    Ref read() {
        ValueWords words(arguments_);
        parts_ = grammar::readSwitch(words);
        FARRIER_CHECK(words.check());
        FARRIER_NEED(arms,
                     parts_.listsArms ? readList(arguments_.back()) : newList(arguments_.subspan(parts_.subject + 1)));
        arms_ = std::move(arms);
        return {};
    }

    /// Gives the position of a body among the arms, or 0 if no pattern matches.
    std::optional<size_t> chooseBody() {
        const std::vector<Value> values = valuesOf(*arms_);
        ValueWords arms(values);
        grammar::checkArms(arms, parts_.listsArms);
        const Handle<String> subject = arms.check().isFailed() ? Handle<String>() : toText(arguments_[parts_.subject]);
        if (!subject) {
            return std::nullopt;
        }
        for (size_t i = 0; i < values.size(); i += 2) {
            const Ref isChosen = test(*subject, values[i], i + 2 == values.size());
            if (isChosen.isFailed()) {
                return std::nullopt;
            }
            if (isChosen.asInt() != 0) {
                matched_ = textOf(values[i]);
                const size_t body = grammar::bodyOfArm(arms, i);
                return arms.isSound() ? std::optional(body) : std::nullopt;
            }
        }
        return 0;
    }

    const grammar::SwitchCall& parts() const { return parts_; }
    std::string_view matchedPattern() const { return matched_->view(); }
    const Elements& arms() const { return arms_->elements; }

private:
    using Mode = grammar::SwitchCall::Mode;

    Handle<List> readList(Value word) const {
        const Ref list = resolved(word);
        if (list.is(Tag::String) && arguments_.dialect() == Dialect::Cloverfield) {
            return parseList(list.as<String>().view(), Reading::List, Dialect::Cloverfield);
        }
        return list.isFailed() ? Handle<List>() : toList(list);
    }

    /// Gives 1 or 0.
    Ref test(String& subject, Value word, bool isLast) const {
        FARRIER_NEED(pattern, toText(word));
        if (isLast && pattern->view() == grammar::defaultPattern) {
            return setMatches(subject, nullptr);
        }
        if (parts_.mode == Mode::Regexp) {
            FARRIER_TRY(found, prim::countMatches(*pattern, subject, Value::integer(0), options()));
            return found.asInt() != 0 ? setMatches(subject, pattern.get()) : found;
        }
        if (parts_.mode == Mode::Glob) {
            return truth(commands::matchesGlob(pattern->view(), subject.view(), parts_.ignoresCase));
        }
        return truth(parts_.ignoresCase ? commands::equalsIgnoringCase(pattern->view(), subject.view())
                                        : pattern->view() == subject.view());
    }

    int64_t options() const { return parts_.ignoresCase ? syntax::MatchOptions::ignoresCase : 0; }

    /// Without a pattern, they are empty.
    Ref setMatches(String& subject, String* pattern) const {
        const auto set = [&](size_t name, int64_t option) -> Ref {
            FARRIER_TRY(matched, pattern != nullptr
                                     ? prim::listMatches(*pattern, subject, Value::integer(0), options() | option)
                                     : emptyText());
            return writeVariable(arguments_[name], matched);
        };
        FARRIER_CHECK(parts_.indexVariable ? set(*parts_.indexVariable, syntax::MatchOptions::givesIndices) : Ref());
        FARRIER_CHECK(parts_.matchVariable ? set(*parts_.matchVariable, 0) : Ref());
        return truth(true);
    }

    Arguments arguments_;
    grammar::SwitchCall parts_;
    Handle<List> arms_;
    Handle<String> matched_;
};

} // namespace

Ref commands::switchCommand(Arguments arguments) {
    Switch command(arguments);
    FARRIER_CHECK(command.read());
    FARRIER_NEED(body, command.chooseBody());
    Ref result = *body > 0 ? runScript(command.arms()[*body], arguments.dialect()) : Ref();
    return result.isFailed() ? addErrorBody({grammar::armLabel(command.matchedPattern())}) : std::move(result);
}

Ref prim::chooseArm(int64_t dialect, Values words) {
    Switch command({words, static_cast<Dialect>(dialect)});
    FARRIER_CHECK(command.read());
    const grammar::SwitchCall& parts = command.parts();
    if (parts.indexVariable || parts.matchVariable) {
        return fail({"can't set a variable that a computed option of switch names: write -matchvar or -indexvar out"},
                    "TCL OPERATION SWITCH NOVAR");
    }
    FARRIER_NEED(body, command.chooseBody());
    return Value::integer(*body > 0 ? grammar::numberOfBody(*body, command.arms().size(), parts.listsArms) : 0);
}

} // namespace farrier::rt::cloverfield
