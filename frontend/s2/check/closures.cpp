// A function sees the variables of its callers. So an inner function that only runs during the outer one, as a callback
// does, is right to use them; one that is returned or stored is not.
#include "frontend/s2/check/closures.h"

#include "frontend/s2/check/children.h"
#include "frontend/source/concat.h"

#include <set>

namespace farrier::s2 {
namespace {

/// What one function does, apart from those within it.
struct Body {
    /// With the value of each that has one.
    std::map<std::string_view, ast::Ref> declared;
    std::vector<ast::Ref> names;
    /// What it returns, or stores in a property.
    std::vector<ast::Ref> handedOut;
    std::vector<const ast::Function*> inner;
    /// It has names that are not written out.
    bool isOpen = false;

    explicit Body(ast::Ref script) { read(script); }

    explicit Body(const ast::Function& function) : declared{{function.name, nullptr}} {
        for (const ast::Variable& parameter : function.parameters) {
            declared.emplace(parameter.name.text(), nullptr);
        }
        for (const ast::Ref import : function.hidesImports ? std::vector<ast::Ref>{} : function.imports) {
            declareImport(import);
        }
        read(function.body);
    }

private:
    void declareImport(ast::Ref import) {
        if (const auto* name = import->as<ast::Name>()) {
            declared.emplace(name->text, nullptr);
        } else if (const auto* object = import->as<ast::Object>()) {
            for (const ast::Entry& entry : object->entries) {
                const auto* key = entry.key != nullptr ? entry.key->as<ast::String>() : nullptr;
                declared.emplace(key != nullptr ? std::string_view(key->value) : "", nullptr);
                isOpen |= key == nullptr;
            }
        } else {
            isOpen = true;
        }
    }

    void read(ast::Ref node) {
        if (const auto* function = node->as<ast::Function>()) {
            inner.push_back(function);
            return;
        }
        if (node->as<ast::Name>()) {
            names.push_back(node);
        } else if (const auto* declaration = node->as<ast::Declare>()) {
            for (const ast::Variable& variable : declaration->variables) {
                declared.emplace(variable.name.text(), variable.value);
            }
        } else if (const auto* loop = node->as<ast::Foreach>()) {
            for (const Location name : loop->names) {
                declared.emplace(name.text(), nullptr);
            }
        } else if (const auto* jump = node->as<ast::Jump>();
                   jump && jump->keyword == Keyword::Return && jump->operand) {
            handedOut.push_back(jump->operand);
        } else if (const auto* store = node->as<ast::Assign>(); store && isPropertyOfThis(store->target)) {
            handedOut.push_back(store->value);
        }
        isOpen |= node->as<ast::String>() && node->as<ast::String>()->value == "importSymbols";
        for (const ast::Ref child : childrenOf(node)) {
            read(child);
        }
    }

    static bool isPropertyOfThis(ast::Ref target) {
        return target->as<ast::Member>() && target->as<ast::Member>()->object->location.text() == "this";
    }
};

class ClosureChecker {
public:
    ClosureChecker(const std::set<std::string_view>& globals, check::Findings& findings)
        : globals_(globals), findings_(findings) {}

    void checkWithin(const Body& body) {
        for (const ast::Function* function : body.inner) {
            const Body outer(*function);
            for (const ast::Ref value : outer.isOpen ? std::vector<ast::Ref>{} : outer.handedOut) {
                checkValue(value, outer);
            }
            checkWithin(outer);
        }
    }

private:
    void checkValue(ast::Ref value, const Body& outer) {
        if (!seen_.insert(value).second) {
            return;
        }
        if (const auto* function = value->as<ast::Function>()) {
            checkFunction(Body(*function), outer);
        } else if (const auto* name = value->as<ast::Name>()) {
            if (const auto variable = outer.declared.find(name->text);
                variable != outer.declared.end() && variable->second != nullptr) {
                checkValue(variable->second, outer);
            }
        } else if (value->as<ast::Object>() || value->as<ast::List>() || value->as<ast::Block>()) {
            for (const ast::Ref part : childrenOf(value)) {
                checkValue(part, outer);
            }
        }
    }

    void checkFunction(Body body, const Body& outer) {
        for (const ast::Ref use : body.names) {
            const std::string_view name = use->location.text();
            if (!body.isOpen && outer.declared.contains(name) && !globals_.contains(name) &&
                body.declared.emplace(name, nullptr).second) {
                findings_.warn(WarningKind::MissingUsing, use->location,
                               concat(quote(name), " is gone by the time this function is called, since s2 has no ",
                                      "closures; write ", quote(concat("using(", name, ')')),
                                      " after the parameters to keep its value"));
            }
        }
    }

    const std::set<std::string_view>& globals_;
    check::Findings& findings_;
    std::set<ast::Ref> seen_;
};

} // namespace

void checkClosures(std::span<const ast::Ref> scripts, check::Findings& findings) {
    const std::vector<Body> topLevels(scripts.begin(), scripts.end());
    std::set<std::string_view> globals;
    for (const Body& body : topLevels) {
        for (const auto& [name, value] : body.declared) {
            globals.insert(name);
        }
    }
    for (const Body& body : topLevels) {
        ClosureChecker(globals, findings).checkWithin(body);
    }
}

} // namespace farrier::s2
