// Reading from a channel. Bytes stay in the buffer, undecoded, until a command takes them, so the settings can change
// between any two reads and `tell` is exact.
#include "frontend/source/override.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/platform/output.h"

#include <algorithm>
#include <vector>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr size_t notFound = std::string_view::npos;

/// Where drivers read to, so that a channel's own buffer need only be as large as what has arrived.
[[clang::no_destroy]] constinit std::vector<char> spareBlock;

} // namespace

bool Channel::hasInputReady() const {
    for (const Driver* driver = top_.get(); driver != nullptr; driver = driver->below()) {
        if (!driver->givenBack_.empty() || driver->holdsInput()) {
            return true;
        }
    }
    return !input_.empty() && !needsMoreInput_;
}

size_t Channel::pendingInput() const {
    return input_.size() + top_->givenBack_.size();
}

void Channel::discardInput() {
    for (Driver* driver = top_.get(); driver != nullptr; driver = driver->below()) {
        driver->givenBack_.clear();
    }
    input_.clear();
    pastEndMark_ = 0;
    isAtEnd_ = isBlocked_ = needsMoreInput_ = skipsLineFeed_ = false;
}

/// In an encoding that does not extend ASCII, `decodeAt` looks for it.
void Channel::findEndMark(size_t from) {
    if (settings_.inputEndMark != 0 && settings_.encoding->extendsAscii()) {
        const size_t mark = input_.view().find(settings_.inputEndMark, from);
        pastEndMark_ = mark == notFound ? 0 : input_.size() - mark;
    }
}

bool Channel::fill() {
    isAtEnd_ |= pastEndMark_ != 0;
    if (isAtEnd_ || !readStatus_ || isBlocked()) {
        return false;
    }
    if (stage_ != Stage::Open || input_.size() > longestText) {
        readStatus_ = {stage_ != Stage::Open ? EINVAL : EFBIG};
        return false;
    }
    // Whoever is to answer may be waiting for a line of standard output.
    if (isBlocking_ && !base_->hasPosition()) {
        platform::flushOutput();
    }
    std::vector<char> block = std::move(spareBlock);
    // However small its buffer, a file can be asked at once for what is going to be taken anyway.
    constexpr size_t mostAtOnce = size_t{64} << 10U;
    const bool isFile = !hasTransform() && top_->hasPosition() && top_->descriptor(Direction::Read) >= 0;
    const size_t wanted =
        std::max(top_->readSize(settings_.bufferSize), isFile ? std::min(stillWanted_, mostAtOnce) : 0);
    block.resize(std::max(block.size(), wanted));
    const platform::Result<size_t> got = top_->receive({block.data(), wanted});
    const size_t count = got ? got.value : 0;
    readStatus_ = got;
    isAtEnd_ = got && count == 0;
    // After a short read, another is likely to find nothing.
    isBlocked_ = !isAtEnd_ && count < std::min(wanted, settings_.bufferSize);
    stillWanted_ -= std::min(stillWanted_, count);
    input_.append({block.data(), count});
    findEndMark(input_.size() - count);
    spareBlock = std::move(block);
    return count != 0;
}

bool Channel::fillTo(size_t count) {
    while (fill()) {
        if (unread().size() >= count) {
            return true;
        }
    }
    return false;
}

platform::Status Channel::beginReading() {
    // Only an end mark is final: a file may grow.
    isAtEnd_ &= pastEndMark_ != 0;
    isBlocked_ = false;
    return !output_.empty() && top_->hasPosition() ? tryFlush() : platform::Status{};
}

platform::Status Channel::finishReading(bool isSatisfied) {
    const platform::Status status = std::exchange(readStatus_, {});
    if (!status && status.error != EAGAIN) {
        return status;
    }
    isBlocked_ &= !isSatisfied && !isAtEnd_;
    needsMoreInput_ = isBlocked_;
    updateEvents();
    return {};
}

/// Appends the next character to `text`, reading as much as that takes.
std::optional<char32_t> Channel::decodeAt(Cursor& cursor, const Encoding& encoding, std::string& text) {
    const size_t start = text.size();
    const Cursor before = cursor;
    for (bool isLast = false; have(cursor.offset + 1);) {
        std::string_view bytes = unread().substr(cursor.offset);
        const size_t count = encoding.decode(bytes, cursor.state, text, 1, isLast);
        cursor.offset = unread().size() - bytes.size();
        if (count != 0) {
            std::string_view decoded = std::string_view(text).substr(start);
            const char32_t character = takeCharacter(decoded);
            if (character == 0 || character != static_cast<char32_t>(settings_.inputEndMark)) {
                return character;
            }
            text.resize(start);
            cursor = before;
            pastEndMark_ = input_.size() - cursor.offset;
        } else if (!bytes.empty() && !have(unread().size() + 1) && (!isAtEnd_ || std::exchange(isLast, true))) {
            break;
        }
    }
    return std::nullopt;
}

/// Appends the next character to `text`, or takes a line end.
Channel::Found Channel::translateAt(Cursor& cursor, const Encoding& encoding, std::string& text) {
    const LineEnds style = settings_.inputLineEnds;
    const Cursor before = cursor;
    const std::optional<char32_t> character = decodeAt(cursor, encoding, text);
    if (!character) {
        return Found::Nothing;
    }
    const bool isReturn = character == '\r' && style != LineEnds::Lf;
    if (!isReturn && (character != '\n' || style == LineEnds::Cr || style == LineEnds::CrLf)) {
        return Found::Character;
    }
    if (isReturn && style == LineEnds::Auto && cursor.offset == unread().size()) {
        skipsLineFeed_ = true;
    } else if (isReturn && style != LineEnds::Cr) {
        Cursor after = cursor;
        std::string next;
        const std::optional<char32_t> second = decodeAt(after, encoding, next);
        if (second == '\n') {
            cursor = after;
        } else if (style == LineEnds::Auto) {
            skipsLineFeed_ = !second;
        } else if (second || isAtEnd_) {
            return Found::Character;
        } else {
            cursor = before;
            text.pop_back();
            return Found::Nothing;
        }
    }
    text.pop_back();
    return Found::LineEnd;
}

void Channel::skipSecondHalfOfLineEnd(const Encoding& encoding) {
    Cursor cursor{.state = inputState_};
    std::string text;
    const std::optional<char32_t> next = decodeAt(cursor, encoding, text);
    skipsLineFeed_ = !next;
    if (next == '\n') {
        consume(cursor.offset);
        inputState_ = cursor.state;
    }
}

/// Where the first byte lies that may start one.
size_t Channel::findLineEnd(size_t from) const {
    const std::string_view bytes = unread();
    if (settings_.inputLineEnds != LineEnds::Auto) {
        return bytes.find(settings_.inputLineEnds == LineEnds::Lf ? '\n' : '\r', from);
    }
    const size_t lineFeed = bytes.find('\n', from);
    return std::min(lineFeed, bytes.substr(0, lineFeed).find('\r', from));
}

/// For an encoding in which line ends can be found without decoding.
Ref Channel::readLineOfBytes() {
    const LineEnds style = settings_.inputLineEnds;
    for (size_t searched = 0; have(searched + 1);) {
        const size_t end = findLineEnd(searched);
        if (end == notFound || (style == LineEnds::CrLf && !(have(end + 2) && unread()[end + 1] == '\n'))) {
            searched = end == notFound ? unread().size() : end + 1;
            continue;
        }
        const std::string_view bytes = unread();
        const bool mayBePair = bytes[end] == '\r' && style != LineEnds::Cr;
        const bool isLast = end + 1 == bytes.size();
        Ref line = decode(bytes.substr(0, end), *settings_.encoding);
        skipsLineFeed_ = mayBePair && isLast;
        input_.drop(end + (mayBePair && !isLast && bytes[end + 1] == '\n' ? 2 : 1));
        return line;
    }
    if (!isAtEnd_ || unread().empty()) {
        return Value::absent();
    }
    Ref line = decode(unread(), *settings_.encoding);
    consume(unread().size());
    return line;
}

Ref Channel::readLineOfCharacters() {
    Cursor cursor{.state = inputState_};
    std::string line;
    Found found = Found::Character;
    while (found == Found::Character) {
        found = translateAt(cursor, *settings_.encoding, line);
    }
    if (found == Found::Nothing && !isAtEnd_) {
        return Value::absent();
    }
    // To have looked past a line end is not to have met the end of the input.
    isAtEnd_ &= found == Found::Nothing;
    consume(cursor.offset);
    inputState_ = cursor.state;
    return found == Found::Nothing && line.empty() ? Ref(Value::absent()) : Ref(newString(line));
}

Ref Channel::readLine() {
    FARRIER_CHECK(expect(beginReading(), "error reading"));
    if (skipsLineFeed_) {
        skipSecondHalfOfLineEnd(*settings_.encoding);
    }
    Ref line = settings_.encoding->extendsAscii() ? readLineOfBytes() : readLineOfCharacters();
    FARRIER_CHECK(expect(finishReading(!line.isAbsent()), "error reading"));
    return line;
}

size_t Channel::takeCharacters(std::string& text, size_t count, const Encoding& encoding, bool waitsForAll) {
    const bool translates = settings_.inputLineEnds != LineEnds::Lf;
    const bool takesRuns = encoding.extendsAscii() && settings_.encoding->extendsAscii();
    size_t taken = 0;
    while (taken < count && (waitsForAll || taken == 0 || !unread().empty())) {
        if (text.size() > longestText) {
            readStatus_ = {EFBIG};
            break;
        }
        if (skipsLineFeed_) {
            skipSecondHalfOfLineEnd(encoding);
            if (!skipsLineFeed_) {
                continue;
            }
        }
        if (takesRuns && have(1)) {
            // A run is no longer than could be wanted, or each short read would search the whole buffer.
            std::string_view run = unread();
            run = run.substr(0, std::min(count - taken, run.size()) * unicode::maxSequenceLength);
            run = translates ? run.substr(0, run.find('\r')) : run;
            const size_t length = run.size();
            taken += encoding.decode(run, inputState_, text, count - taken, /*isLast=*/false);
            if (run.size() != length) {
                input_.drop(length - run.size());
                continue;
            }
        }
        Cursor cursor{.state = inputState_};
        const Found found = translateAt(cursor, encoding, text);
        consume(cursor.offset);
        inputState_ = cursor.state;
        if (found == Found::Nothing) {
            break;
        }
        if (found == Found::LineEnd) {
            text += '\n';
        }
        ++taken;
    }
    // It may have looked past the last character that was asked for, which is not to have met the end.
    isAtEnd_ &= taken < count || count == 0;
    return taken;
}

/// Where there is nothing to decode or translate.
Ref Channel::readBytes(size_t count) {
    Handle<String> bytes = newString({});
    while (bytes->size < count && bytes->size <= longestText && have(1)) {
        const std::string_view run = unread().substr(0, count - bytes->size);
        bytes = append(std::move(bytes), run);
        input_.drop(run.size());
    }
    isAtEnd_ &= bytes->size < count || count == 0;
    const platform::Status status = finishReading(bytes->size == count);
    if (bytes->size > longestText) {
        return failTooLong();
    }
    FARRIER_CHECK(expect(status, "error reading"));
    return valueOfBytes(std::move(bytes));
}

Ref Channel::read(int64_t count) {
    FARRIER_CHECK(expect(beginReading(), "error reading"));
    const auto wanted = static_cast<size_t>(std::min<uint64_t>(static_cast<uint64_t>(count), SIZE_MAX));
    const Override ahead(stillWanted_, settings_.inputEndMark == 0 ? wanted - std::min(wanted, input_.size()) : 0);
    if (settings_.hasByteEncoding() && settings_.inputLineEnds == LineEnds::Lf && !skipsLineFeed_) {
        return readBytes(wanted);
    }
    std::string text;
    const size_t taken = takeCharacters(text, wanted, *settings_.encoding, /*waitsForAll=*/true);
    const platform::Status status = finishReading(taken == wanted);
    if (text.size() > longestText) {
        return failTooLong();
    }
    FARRIER_CHECK(expect(status, "error reading"));
    return newString(text);
}

platform::Result<size_t> Channel::readSome(std::string& text, size_t count, const Encoding& encoding) {
    FARRIER_PASS_FAILURE(beginReading());
    const size_t taken = takeCharacters(text, count, encoding, /*waitsForAll=*/false);
    return {finishReading(taken != 0), taken};
}

} // namespace farrier::rt::cloverfield::commands
