// Calls of methods and constructors, where the class is plain to see: `my`, an object with a name, `[Class new]`, and a
// variable that its body sets only to that.
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

constexpr std::string_view methodsOfAll[] = {"destroy", "eval", "variable", "varname", "<cloned>"};

class MethodCalls final : public Check {
public:
    explicit MethodCalls(const Program& program) : program_(program), definitions_(program.definitions) {}

    void onEnterBody(Walker& /*walker*/) override { variables_.emplace_back(); }
    void onLeaveBody(Walker& /*walker*/) override { variables_.pop_back(); }

    void onCall(Walker& walker, const Call& call) override {
        noteVariables(walker, call);
        const std::optional<std::string_view> method = call.literal(0);
        if (!method || !call.builtin.empty() || call.isDefiner || walker.isQuiet()) {
            return;
        }
        const Body& body = walker.body();
        const std::string full = (call.name ? definitions_.resolve(body.space, *call.name) : std::nullopt).value_or("");
        if (call.name == "my" && body.kind == Body::Kind::Method) {
            checkMethod(walker, call, body.owner, /*mayBeOfSubclass=*/true);
        } else if (!full.empty() && definitions_.classes.contains(full)) {
            checkCreation(walker, call, full);
        } else if (const auto object = definitions_.objects.find(full); object != definitions_.objects.end()) {
            checkMethod(walker, call, definitions_.resolve(object->second.second, object->second.first).value_or(""));
        } else if (const auto variable = variables_.back().find(soleVariableOf(call.head).value_or(""));
                   variable != variables_.back().end()) {
            checkMethod(walker, call, variable->second);
        } else {
            checkMethod(walker, call, classMadeBy(walker, call.head));
        }
    }

private:
    /// The class of `[Class new ...]`, or "".
    std::string classMadeBy(const Walker& walker, const Word& word) const {
        if (word.parts.size() != 1 || word.parts[0].commands.size() != 1) {
            return "";
        }
        const std::vector<Word>& words = word.parts[0].commands[0].words;
        const bool creates = words.size() > 1 && (words[1].literal() == "new" || words[1].literal() == "create");
        return creates ? definitions_.resolve(walker.body().space, words[0].literal().value_or("")).value_or("") : "";
    }

    void noteVariables(const Walker& walker, const Call& call) {
        ByName<std::string>& variables = variables_.back();
        if (const auto name = call.builtin == "set" ? call.literal(0) : std::nullopt;
            name && call.arguments.size() == 2) {
            const std::string made = classMadeBy(walker, *call.arguments[1]);
            std::string& known = variables.try_emplace(std::string(*name), made).first->second;
            known = known == made ? made : "";
            return;
        }
        // Any other command that is given the name may set the variable.
        for (size_t i = 0; !variables.empty() && i < call.arguments.size(); ++i) {
            if (call.code.find(*call.arguments[i]) == nullptr) {
                forEachName(*call.arguments[i], [&](std::string_view name) { variables[std::string(name)].clear(); });
            }
        }
    }

    /// Adds the class and those that it inherits from. False if the build does not know all about them.
    bool collectAncestors(const std::string& name, std::vector<const Class*>& family) const {
        const auto found = definitions_.classes.find(name);
        if (name.empty() || found == definitions_.classes.end() || !found->second.isCreated || found->second.isOpen) {
            return false;
        }
        if (std::ranges::count(family, &found->second) > 0) {
            return true;
        }
        family.push_back(&found->second);
        return std::ranges::all_of(found->second.parents, [&](const auto& parent) {
            return fullName("", parent.first) == "oo::object" ||
                   collectAncestors(definitions_.resolve(parent.second, parent.first).value_or(""), family);
        });
    }

    void checkCreation(Walker& walker, const Call& call, const std::string& name) const {
        std::vector<const Class*> family;
        const std::string_view method = call.literal(0).value_or("");
        if (!collectAncestors(name, family)) {
            return;
        }
        if (method != "new" && method != "create") {
            constexpr std::string_view ofClasses[] = {"create", "destroy", "new"};
            if (method != "destroy" && !definitions_.classes.contains("") &&
                !definitions_.classes.contains("oo::class")) {
                walker.warn(
                    explainUnknownWord(WarningKind::UnknownMethod, name, "method", *call.arguments[0], ofClasses));
            }
            return;
        }
        Signatures constructors;
        for (const Class* each : family) {
            constructors.insert(constructors.begin(), each->constructors.begin(), each->constructors.end());
            if (!constructors.empty() && each->parents.size() < 2) {
                break;
            }
        }
        const size_t first = std::min<size_t>(method == "create" ? 2 : 1, call.arguments.size());
        checkCount(walker, call, first, constructors,
                   concat(call.name.value_or(""), method == "create" ? " create name" : " new"));
    }

    void checkMethod(Walker& walker, const Call& call, const std::string& name, bool mayBeOfSubclass = false) const {
        std::vector<const Class*> family;
        const std::string_view method = call.literal(0).value_or("");
        if (!collectAncestors(name, family) || std::ranges::count(methodsOfAll, method) > 0) {
            return;
        }
        // Single objects, and the root of all classes, may have been given further methods.
        for (const auto& [other, each] : definitions_.classes) {
            if (other.empty() || !each.isCreated || mayBeOfSubclass) {
                family.push_back(&each);
            }
        }
        Signatures signatures;
        std::vector<std::string_view> names;
        for (const Class* each : family) {
            for (const auto& [defined, ways] : each->methods) {
                names.push_back(defined);
                signatures.insert(signatures.begin(), ways.begin(), defined == method ? ways.end() : ways.begin());
            }
        }
        std::ranges::sort(names);
        names.erase(std::ranges::unique(names).begin(), names.end());
        checkCount(walker, call, 1, signatures, concat(call.head.location.text(), ' ', method));
        if (signatures.empty() && !std::ranges::binary_search(names, "unknown")) {
            const check::Finding finding =
                explainUnknownWord(WarningKind::UnknownMethod, name, "method", *call.arguments[0], names);
            const bool knowsAll = program_.isWhole && std::ranges::none_of(family, &Class::isOpen);
            if (knowsAll || check::looksLikeSlip(method, finding.replacement.value_or(""))) {
                walker.warn(finding);
            }
        }
    }

    const Program& program_;
    const Definitions& definitions_;
    /// For each body: the class of each variable, or "".
    std::vector<ByName<std::string>> variables_;
};

} // namespace

std::unique_ptr<Check> checkMethodCalls(const Program& program) {
    return std::make_unique<MethodCalls>(program);
}

} // namespace farrier::cloverfield::checks
