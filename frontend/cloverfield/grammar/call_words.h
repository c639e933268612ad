// The words of a call, as the readers in this folder see them.
//
// A reader says which word plays which part in a command. The compiler runs it on the words as they are written, and
// the runtime on their values, so the two cannot disagree about what a call means.
#pragma once

#include "frontend/cloverfield/text/fault.h"

#include <cstdint>
#include <initializer_list>
#include <span>

namespace farrier::cloverfield::grammar {

/// Reading stops at the first fault, or at the first word that is needed and cannot be known. Every later answer is
/// empty, so a reader need not check after each question; its caller asks `isSound` at the end.
class CallWords {
public:
    static constexpr size_t many = SIZE_MAX;

    /// Not counting the command's name.
    size_t size() const { return size_; }
    bool isSound() const { return !hasStopped_; }
    const std::optional<Fault>& fault() const { return fault_; }

    std::string_view text(size_t index);
    /// How many elements it has as a list.
    size_t length(size_t index);
    /// These two are false past the end.
    bool is(size_t index, std::string_view keyword);
    bool startsWithOneOf(size_t index, std::string_view characters);
    /// The position of the name that the word stands for.
    std::optional<size_t> choose(size_t index, std::span<const std::string_view> names,
                                 std::string_view kind = "option");

    void refuse(std::initializer_list<std::string_view> message, std::string_view errorCode);
    void refuseUsage(std::string_view usage);
    /// Whether there are so many words. If not, refuses them.
    bool expectCount(size_t least, size_t most, std::string_view usage);

protected:
    explicit CallWords(size_t size) : size_(size) {}
    ~CallWords() = default;

private:
    // The first two give nothing for a word that cannot be known.
    virtual std::optional<std::string_view> textAt(size_t index) = 0;
    virtual std::optional<size_t> lengthAt(size_t index) = 0;
    /// False where it is plain without the text that the word is no keyword with such a start.
    virtual bool mayStartWith(size_t index, std::string_view characters) = 0;

    size_t size_;
    bool hasStopped_ = false;
    std::optional<Fault> fault_;
};

} // namespace farrier::cloverfield::grammar
