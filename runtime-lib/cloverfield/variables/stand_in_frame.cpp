// Enters and leaves the frame that stands in for a sealed procedure's.
#include "runtime-lib/cloverfield/variables/stand_in_frame.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/variables/links.h"

namespace farrier::rt::cloverfield {

using syntax::VariableLabel;

StandInFrame::StandInFrame(const VariableLabel& label, const Address& address) {
    if (!label.has(VariableLabel::HidesLocals) && !label.has(VariableLabel::HasNoFrame)) {
        return;
    }
    name_ = &intern(label.name);
    linkSlot(link_, address.linkForName());
    layout_ = {&name_, syntax::isQualified(label.name) ? 0U : 1U, ScopeLayout::barrier | ScopeLayout::hidesGlobals};
    scope_ = {currentScope, &layout_, &link_, nullptr};
    hasOwnFrame_ = label.has(VariableLabel::HasNoFrame);
    if (!hasOwnFrame_) {
        hiddenScope_ = std::exchange(running.frame->scope, &scope_);
        return;
    }
    Namespace* space =
        label.procedure.empty() ? nullptr : findNamespace(globalNamespace(), syntax::qualifiersOf(label.procedure));
    procedure_ = newString(syntax::tailOf(label.procedure));
    pushFrame(space != nullptr ? *space : currentNamespace(), &scope_, true).words =
        Values(static_cast<const Value*>(&procedure_), 1);
}

StandInFrame::~StandInFrame() {
    if (name_ != nullptr) {
        if (hasOwnFrame_) {
            popFrame();
        } else {
            running.frame->scope = hiddenScope_;
        }
        link_.clear();
        Handle<Object>::adopt(scope_.object);
    }
}

} // namespace farrier::rt::cloverfield
