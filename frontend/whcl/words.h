// The tokens of one command or expression, taken from the front as they are understood.
#pragma once

#include "frontend/whcl/token.h"

#include <span>
#include <string_view>
#include <vector>

namespace farrier::whcl {

class Words {
public:
    /// Line ends among `tokens` are dropped. `whole` is the place to blame when a word is missing.
    Words(std::span<const Token> tokens, Location whole) : whole_(whole) {
        for (const Token& token : tokens) {
            if (token.kind != TokenKind::Newline) {
                tokens_.push_back(&token);
            }
        }
    }

    explicit Words(const Token& group) : Words(group.children, group.location) {}

    Location whole() const { return whole_; }
    size_t size() const { return tokens_.size() - taken_; }
    bool empty() const { return size() == 0; }
    const Token& front() const { return *tokens_[taken_]; }
    const Token& back() const { return *tokens_.back(); }
    std::span<const Token* const> all() const { return std::span(tokens_).subspan(taken_); }
    /// The words that are left, of which there must be one.
    Location rest() const { return front().location.through(back().location); }

    bool startsWith(TokenKind kind) const { return !empty() && front().kind == kind; }
    bool isOnly(TokenKind kind) const { return size() == 1 && front().kind == kind; }

    const Token& take() { return *tokens_[taken_++]; }
    const Token* takeIf(TokenKind kind) { return startsWith(kind) ? &take() : nullptr; }
    void dropRest() { taken_ = tokens_.size(); }
    void narrowToRest() { whole_ = rest(); }

    const Token* takeLastIf(TokenKind kind) {
        const Token* last = !empty() && back().kind == kind ? &back() : nullptr;
        if (last) {
            tokens_.pop_back();
        }
        return last;
    }

    /// Takes a flag, keyword or operator that is spelt exactly so.
    bool accept(std::string_view spelling) {
        const bool found = !empty() && front().text() == spelling;
        taken_ += found ? 1 : 0;
        return found;
    }

private:
    std::vector<const Token*> tokens_;
    size_t taken_ = 0;
    Location whole_;
};

} // namespace farrier::whcl
