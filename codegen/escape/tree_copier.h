// Copies a tree along with the scopes, variables and labels within it.
#pragma once

#include "codegen/escape/tree_editor.h"

#include <unordered_map>

namespace farrier::codegen {

/// As it is, the copy refers to the same variables and labels outside the tree as the original.
class TreeCopier {
public:
    /// The copy is for `scope`, in the editor's function. Its variables are Hidden unless it `keepsNames`.
    TreeCopier(TreeEditor& editor, core::Scope& scope, bool keepsNames)
        : editor_(editor), scope_(&scope), keepsNames_(keepsNames) {}
    TreeCopier(const TreeCopier&) = delete;
    TreeCopier& operator=(const TreeCopier&) = delete;
    virtual ~TreeCopier() = default;

    virtual core::Node* copy(const core::Node& node);
    void replace(const core::Variable& original, core::Variable& standIn) { variables_[&original] = &standIn; }

protected:
    virtual const core::Label* replaceOuter(const core::Label& label) { return &label; }

    TreeEditor& editor() const { return editor_; }
    core::Scope& scope() const { return *scope_; }

private:
    void copyVariables(const core::Scope& original);

    TreeEditor& editor_;
    core::Scope* scope_;
    bool keepsNames_;
    std::unordered_map<const core::Variable*, core::Variable*> variables_;
    std::unordered_map<const core::Label*, const core::Label*> labels_;
};

} // namespace farrier::codegen
