// `switch`, for calls whose arms are computed or whose words are wrong.
#include "runtime-lib/cloverfield/list.h"
#include "runtime-lib/cloverfield/scripts.h"
#include "runtime-lib/cloverfield/variables.h"

namespace farrier::rt::cloverfield::commands {
namespace {

class Switch {
public:
    explicit Switch(Arguments arguments) : arguments_(arguments) {}

    Ref run() {
        FARRIER_CHECK(readOptions());
        if (arguments_.size() < 2) {
            return failUsage("switch ?-option ...? string ?pattern body ...? ?default body?");
        }
        FARRIER_NEED(arms, arguments_.size() == 2 ? readArms(arguments_[1]) : newList(arguments_.subspan(1)));
        const Elements& words = arms->elements;
        FARRIER_CHECK(check(words));
        for (uint32_t i = 0; i < words.size(); i += 2) {
            const bool isDefault = i + 2 == words.size() && Text(words[i]) == "default";
            FARRIER_TRY(isChosen, isDefault ? setMatches(std::nullopt) : matches(words[i]));
            if (isChosen.bits != 0) {
                while (Text(words[i + 1]) == "-") {
                    i += 2;
                }
                return runScript(words[i + 1], arguments_.dialect());
            }
        }
        return {};
    }

private:
    enum class Option : uint8_t { Exact, Glob, IndexVariable, MatchVariable, NoCase, Regexp, Last };

    Ref readOptions() {
        static constexpr std::string_view names[] = {"-exact",  "-glob",   "-indexvar", "-matchvar",
                                                     "-nocase", "-regexp", "--"};
        Option option = Option::Exact;
        while (option != Option::Last && arguments_.size() > 2 && Text(arguments_[0]).view().starts_with('-')) {
            FARRIER_NEED(index, chooseFrom(names, arguments_[0]));
            option = static_cast<Option>(*index);
            arguments_ = arguments_.from(1);
            if (option == Option::IndexVariable || option == Option::MatchVariable) {
                (option == Option::IndexVariable ? indices_ : matches_) = arguments_.asPassed(0);
                arguments_ = arguments_.from(1);
            } else if (option == Option::NoCase) {
                ignoresCase_ = true;
            } else if (option != Option::Last) {
                mode_ = option;
            }
        }
        if ((indices_ || matches_) && mode_ != Option::Regexp) {
            return fail({indices_ ? "-indexvar" : "-matchvar", " option requires -regexp option"},
                        "TCL OPERATION SWITCH MODERESTRICTION");
        }
        return {};
    }

    Handle<List> readArms(Value list) const {
        if (arguments_.dialect() == Dialect::Tcl || !list.is(Tag::String)) {
            return toList(list);
        }
        return parseList(list.as<String>().view(), "list", Dialect::Cloverfield);
    }

    static Ref check(const Elements& words) {
        if (words.empty()) {
            return failUsage("switch ?-option ...? string {?pattern body ...? ?default body?}");
        }
        if (words.size() % 2 != 0) {
            return fail({"extra switch pattern with no body"}, "TCL OPERATION SWITCH BADARM");
        }
        if (Text(words[words.size() - 1]) == "-") {
            return fail({"no body specified for pattern \"", Text(words[words.size() - 2]), "\""},
                        "TCL OPERATION SWITCH BADARM");
        }
        return {};
    }

    Ref matches(Value pattern) const {
        if (mode_ == Option::Regexp) {
            FARRIER_TRY(found, regexp(pattern, {}));
            return found.asInt() != 0 ? setMatches(pattern) : found;
        }
        const Text subject(arguments_[0]);
        if (mode_ == Option::Glob) {
            return truth(matchesGlob(Text(pattern), subject, ignoresCase_));
        }
        return truth(ignoresCase_ ? equalsIgnoringCase(Text(pattern), subject) : Text(pattern) == subject.view());
    }

    Ref regexp(Value pattern, std::vector<Value> words) const {
        if (ignoresCase_) {
            words.emplace_back(intern("-nocase"));
        }
        words.insert(words.end(), {intern("--"), pattern, arguments_[0]});
        return regexpCommand({words, arguments_.dialect()});
    }

    /// Without a pattern, they are empty.
    Ref setMatches(std::optional<Value> pattern) const {
        if (matches_) {
            FARRIER_TRY(texts, pattern ? regexp(*pattern, {intern("-inline")}) : emptyText());
            FARRIER_CHECK(writeVariable(*matches_, texts));
        }
        if (indices_) {
            FARRIER_TRY(ranges, pattern ? regexp(*pattern, {intern("-inline"), intern("-indices")}) : emptyText());
            FARRIER_CHECK(writeVariable(*indices_, ranges));
        }
        return truth(true);
    }

    /// From the subject on, once the options are read.
    Arguments arguments_;
    Option mode_ = Option::Exact;
    bool ignoresCase_ = false;
    std::optional<Value> indices_;
    std::optional<Value> matches_;
};

} // namespace

Ref switchCommand(Arguments arguments) {
    return Switch(arguments).run();
}

} // namespace farrier::rt::cloverfield::commands
