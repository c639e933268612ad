// The checks of whcl: calls, words that lack their `$`, APIs that are not installed, and habits from Tcl.
#include "frontend/check/checks.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"
#include "frontend/whcl/check/children.h"
#include "frontend/whcl/check/shapes.h"
#include "frontend/whcl/parser.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

using check::Shape;
using NameSet = std::set<std::string_view>;

constexpr std::string_view apiNames[] = {"cgi",    "fs",      "json",   "math", "ob",   "os",         "PathFinder",
                                         "popen2", "require", "Script", "time", "tmpl", "regex-posix"};

constexpr std::pair<std::string_view, std::string_view> foreignCommands[] = {
    {"puts", "'echo'"},
    {"print", "'echo'"},
    {"list", "'array'"},
    {"dict", "'object'"},
    {"lappend", "'NAME.push VALUE'"},
    {"llength", "'[NAME.length]'"},
    {"lindex", "'NAME[INDEX]'"},
    {"error", "'throw'"},
    {"try", "'catch'"},
    {"var", "'decl'"},
    {"let", "'decl'"},
    {"global", "'using {NAME [alias NAME]}' after the body"},
    {"switch", "'if' and 'else if'"},
};

class WhclChecker {
public:
    explicit WhclChecker(check::Findings& findings) : findings_(findings) {}

    void walk(const ast::Node& node) {
        std::visit([&](const auto& form) { visit(node, form); }, node.form);
    }

    void report(bool isPart) {
        calls_.report(findings_);
        for (const Location use : apiUses_) {
            if (!isPart && !mayInstallAny_ && !installed_.contains(use.text())) {
                findings_.warn(WarningKind::MissingApi, use,
                               concat("whcl has no ", quote(use.text()), " until it is installed; write ",
                                      quote(concat("whcl install-api ", use.text())), " first"));
            }
        }
        for (const auto& [name, instead] : foreignCalls_) {
            if (!calls_.isDeclared(name.text())) {
                findings_.warn(WarningKind::Undeclared, name,
                               concat("whcl has no ", quote(name.text()), "; write ", instead));
            }
        }
        findings_.withdraw([&](const check::Finding& finding) {
            const std::string_view name = finding.location.text();
            return finding.kind == WarningKind::Undeclared && probed_.contains(name.substr(name.starts_with('$')));
        });
    }

private:
    void walkChildren(const ast::Node& node) {
        for (const ast::Node* child : childrenOf(node)) {
            walk(*child);
        }
    }

    template <typename Form>
    void visit(const ast::Node& node, const Form& form) {
        note(form);
        walkChildren(node);
    }

    void visit(const ast::Node& node, const ast::Block& form) {
        const size_t outer = visible_.size();
        walkChildren(node);
        visible_.resize(form.opensScope ? outer : visible_.size());
    }

    void visit(const ast::Node& node, const ast::Declare& form) {
        walkChildren(node);
        for (const ast::Binding& binding : form.bindings) {
            declare(binding.name.text(), binding.value ? shapeOf(*binding.value) : Shape{});
        }
    }

    void visit(const ast::Node& node, const ast::ScopeObject& /*form*/) {
        const Override makingKeys(declaresKeys_, true);
        walkChildren(node);
    }

    void visit(const ast::Node& node, const ast::Proc& form) {
        if (form.name && form.placement != ast::Placement::Anonymous) {
            declare(form.name->text(), shapeOf(node));
        }
        const Override notMakingKeys(declaresKeys_, false);
        const Override ownNames(visible_, {});
        calls_.beginFunction();
        for (const ast::Parameter& parameter : form.parameters) {
            declare(parameter.name.text());
        }
        const auto* imports = form.imports ? form.imports->as<ast::ObjectLiteral>() : nullptr;
        for (size_t i = 0; imports != nullptr && i < imports->members.size(); ++i) {
            visible_.push_back(bareWordOf(*imports->members[i].key));
        }
        walk(*form.body);
        calls_.endFunction();
        if (form.imports) {
            walk(*form.imports);
        }
    }

    /// A key is not text that might name a method elsewhere.
    void visit(const ast::Node& /*node*/, const ast::Property& form) {
        noteApiUse(*form.object);
        walk(*form.object);
        if (bareWordOf(*form.key).empty()) {
            walk(*form.key);
        }
    }

    void visit(const ast::Node& /*node*/, const ast::Call& form) {
        std::span<const ast::NodePtr> arguments = form.arguments;
        const ast::Node* receiver = form.callee.get();
        const ast::Node* method = nullptr;
        if (const auto* property = receiver->as<ast::Property>()) {
            receiver = property->object.get();
            method = property->key.get();
        } else if (receiver->as<ast::Variable>()) {
            noteCommand(receiver->location, countOf(arguments));
        }
        if (method == nullptr && !arguments.empty() && !bareWordOf(*arguments.front()).empty()) {
            method = arguments.front().get();
            arguments = arguments.subspan(1);
        }
        if (method != nullptr && !bareWordOf(*method).empty()) {
            noteMethodCall(*receiver, method->location, arguments);
        }
        noteApiUse(*form.callee);
        noteFalseComment(form.arguments);
        walk(*form.callee);
        for (const ast::NodePtr& argument : arguments) {
            walk(*argument);
        }
    }

    template <typename Form>
    void note(const Form& /*form*/) {}

    void note(const ast::String& form) { calls_.noteText(form.value); }
    void note(const ast::Unary& form) { expectValue(form.operand); }
    void note(const ast::Loop& form) { expectValue(form.condition); }
    void note(const ast::Assertion& form) { expectValue(form.condition); }
    void note(const ast::Echo& form) { noteFalseComment(form.arguments); }
    void note(const ast::New& form) { noteApiUse(*form.constructor); }
    void note(const ast::Alias& form) { noteStore(*form.target, {}); }
    void note(const ast::Set& form) { noteStore(*form.target, form.value ? shapeOf(*form.value) : Shape{}); }

    void note(const ast::Binary& form) {
        // Text is often compared with a bare word, but a number never is.
        const auto isNumber = [](const ast::Node& side) { return side.as<ast::Integer>() || side.as<ast::Double>(); };
        if ((form.op != "==" && form.op != "!=") || isNumber(*form.left) || isNumber(*form.right)) {
            expectValue(form.left);
            expectValue(form.right);
        }
    }

    void note(const ast::If& form) {
        for (const ast::Branch& branch : form.branches) {
            expectValue(branch.condition);
        }
    }

    void note(const ast::Step& form) {
        noteStore(*form.target, {});
        expectValue(form.amount);
    }

    void note(const ast::Catch& form) {
        if (const auto* variable = form.target ? form.target->as<ast::Variable>() : nullptr) {
            declare(variable->name);
        }
    }

    void note(const ast::Foreach& form) {
        declare(form.item.text());
        if (form.index) {
            declare(form.index->text());
        }
    }

    void note(const ast::ObjectLiteral& form) {
        for (const auto& [key, value] : form.members) {
            const auto* name = key->as<ast::String>();
            const Shape shape = shapeOf(*value);
            if (name == nullptr) {
                calls_.expectUnknownKeys();
            } else if (shape.kind != Shape::Kind::Variable || shape.name != name->value) {
                calls_.defineKey(name->value, shape);
            }
        }
    }

    void note(const ast::Eval& form) {
        if (form.runsResult) {
            expectUnknownCode();
        }
    }

    void note(const ast::Info& form) {
        if (const auto* variable = form.operand ? form.operand->as<ast::Variable>() : nullptr;
            variable != nullptr && (form.query == "is-declared" || form.query == "is-local")) {
            probed_.insert(variable->name);
        }
    }

    void declare(std::string_view name, const Shape& value = {}) {
        visible_.push_back(name);
        calls_.declare(name, value);
        if (declaresKeys_) {
            calls_.defineKey(name, value);
        }
    }

    void noteStore(const ast::Node& target, Shape value) {
        const auto* property = target.as<ast::Property>();
        if (const auto* variable = target.as<ast::Variable>()) {
            calls_.assign(variable->name);
        } else if (const auto* key = property != nullptr ? property->key->as<ast::String>() : nullptr) {
            calls_.defineKey(key->value, std::move(value));
            installed_.insert(key->value);
        } else {
            calls_.expectUnknownKeys();
        }
    }

    static std::optional<size_t> countOf(std::span<const ast::NodePtr> arguments) {
        const bool isSpread = std::ranges::any_of(
            arguments, [](const auto& each) { return std::holds_alternative<ast::Expando>(each->form); });
        return isSpread ? std::nullopt : std::optional(arguments.size());
    }

    void noteCommand(Location name, std::optional<size_t> count) {
        calls_.call(name, count);
        for (const auto& [foreign, instead] : foreignCommands) {
            if (foreign == name.text()) {
                foreignCalls_.emplace_back(name, instead);
            }
        }
    }

    void noteMethodCall(const ast::Node& receiver, Location method, std::span<const ast::NodePtr> arguments) {
        calls_.callMethod(shapeOf(receiver), method, countOf(arguments));
        const std::string_view name = method.text();
        if (name == "eval-contents" || name == "require" || name == "run" || name == "load-module") {
            expectUnknownCode();
        } else if (name == "copy-properties-to" || name == "set") {
            calls_.expectUnknownKeys();
        }
        for (size_t i = 0; name == "install-api" && i < arguments.size(); ++i) {
            const auto* api = arguments[i]->as<ast::String>();
            // These two install others for their own use.
            mayInstallAny_ |= api == nullptr || api->value == "require" || api->value == "tmpl";
            installed_.insert(api != nullptr ? std::string_view(api->value) : "");
        }
    }

    void expectUnknownCode() {
        mayInstallAny_ = true;
        calls_.expectUnknownKeys();
    }

    /// The node is called, or a property of it is used.
    void noteApiUse(const ast::Node& node) {
        const auto* property = node.as<ast::Property>();
        if (property != nullptr && property->object->location.text() == "whcl" &&
            std::ranges::count(apiNames, bareWordOf(*property->key)) > 0) {
            apiUses_.push_back(property->key->location);
        }
    }

    void expectValue(const ast::NodePtr& node) {
        const std::string_view word = node ? bareWordOf(*node) : "";
        if (!word.empty() && std::ranges::count(visible_, word) > 0) {
            const std::string meant = concat('$', word);
            findings_.warn(WarningKind::BareWord, node->location,
                           concat(quote(word), " is text here, not the variable; write ", quote(meant)), meant);
        }
    }

    void noteFalseComment(const ast::Nodes& arguments) {
        for (size_t i = 0; i + 1 < arguments.size(); ++i) {
            if (bareWordOf(*arguments[i]) == "#" && !bareWordOf(*arguments[i + 1]).empty()) {
                findings_.warn(WarningKind::IgnoredWords, arguments[i]->location, explainFalseComment(), ";#");
            }
        }
    }

    check::Findings& findings_;
    check::CallChecker calls_{"whcl"};
    /// The variables that are in scope.
    std::vector<std::string_view> visible_;
    /// In `object -scope`, whose variables become properties.
    bool declaresKeys_ = false;
    /// The names of which the program asks whether they are declared.
    NameSet probed_;
    NameSet installed_;
    bool mayInstallAny_ = false;
    std::vector<Location> apiUses_;
    std::vector<std::pair<Location, std::string_view>> foreignCalls_;
};

} // namespace
} // namespace farrier::whcl

void farrier::check::checkWhcl(const Subject& subject, Findings& findings) {
    whcl::ast::Nodes scripts;
    whcl::WhclChecker checker(findings);
    for (const auto& [path, file] : subject.sources.savedFiles()) {
        if (file == &subject.main || path.ends_with(".whcl")) {
            Diagnostics alreadyReported;
            checker.walk(*scripts.emplace_back(whcl::parse(*file, alreadyReported)));
        }
    }
    checker.report(subject.isPart);
}
