// `file attributes`, whose options are the target's own.
#include "runtime-lib/platform/file_attributes.h"

#include "runtime-lib/cloverfield/files/file_status.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/files/permissions.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/files/changes.h"
#include "runtime-lib/platform/path_syntax.h"

#include <charconv>

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::Accounts;
using platform::FileMark;
using platform::NameForm;

struct Attribute {
    std::string_view name;
    Ref (*get)(Value file);
    /// Null if it cannot be set.
    Ref (*set)(Value file, Value value);
};

/// `change` takes the path on disk, and gives a status.
template <typename Alter>
Ref alter(Value file, std::string_view what, Alter change) {
    const auto path = files::pathToAlter(nativePath(Text(file)));
    return expectSuccess(path ? change(path.value) : platform::Status{path.error},
                         concat("could not set ", what, " for file"), Text(file));
}

template <Accounts accounts>
Ref getOwner(Value file) {
    FARRIER_NEED(info, infoOf(file));
    const uint32_t id = accounts == Accounts::Users ? info->owner : info->group;
    const std::optional<platform::Account> account = platform::findAccount(accounts, id);
    return account ? Ref(newString(account->name)) : integer(id);
}

template <Accounts accounts>
Ref setOwner(Value file, Value owner) {
    constexpr bool isUser = accounts == Accounts::Users;
    constexpr std::string_view what = isUser ? "owner" : "group";
    const Ref number = probeNumber(owner);
    const std::optional<platform::Account> account =
        number.is(Tag::Int) ? platform::Account{.id = static_cast<uint32_t>(number.asInt())}
                            : platform::findAccount(accounts, Text(owner));
    if (!account) {
        return fail({"could not set ", what, " for file \"", Text(file), "\": ", isUser ? "user" : "group", " \"",
                     Text(owner), "\" does not exist"},
                    isUser ? "TCL OPERATION SETOWN NO_USER" : "TCL OPERATION SETGRP NO_GROUP");
    }
    return alter(file, what, [&](const std::string& path) { return platform::setOwner(path, accounts, account->id); });
}

/// In octal, with a folder's own bit.
Ref getPermissions(Value file) {
    FARRIER_NEED(info, infoOf(file));
    char digits[8];
    const std::string_view octal(digits, std::to_chars(digits, std::end(digits), modeOf(*info) & 077777U, 8).ptr);
    return newString(concat(std::string(octal.size() < 5 ? 5 - octal.size() : 1, '0'), octal));
}

Ref setPermissions(Value file, Value permissions) {
    std::optional<uint32_t> bits;
    if (const Ref number = probeNumber(permissions); number.is(Tag::Int)) {
        bits = static_cast<uint32_t>(number.asInt());
    } else {
        FARRIER_NEED(info, infoOf(file));
        bits = readPermissions(Text(permissions), info->permissions);
    }
    if (!bits) {
        return fail({"unknown permission string format \"", Text(permissions), "\""}, "TCL VALUE PERMISSION");
    }
    return alter(file, "permissions",
                 [&](const std::string& path) { return platform::setPermissions(path, *bits & 07777U); });
}

template <FileMark mark>
Ref getMark(Value file) {
    const auto isSet = platform::hasMark(files::bearerOfAttributes(nativePath(Text(file))), mark);
    FARRIER_CHECK(expectSuccess(isSet, "could not read", Text(file)));
    return truth(isSet.value);
}

template <FileMark mark>
Ref setMark(Value file, Value value) {
    FARRIER_NEED(isSet, toBoolean(value));
    return alter(file, "attributes", [&](const std::string& path) { return platform::setMark(path, mark, *isSet); });
}

/// A built-in file has only the one name.
template <NameForm form>
Ref getName(Value file) {
    FARRIER_NEED(info, infoOf(file));
    const std::string path = nativePath(Text(file));
    const auto name = platform::pathInForm(files::pathOnDisk(path), form);
    return newString(name ? name.value : path);
}

constexpr Attribute unixAttributes[] = {
    {"-group", getOwner<Accounts::Groups>, setOwner<Accounts::Groups>},
    {"-owner", getOwner<Accounts::Users>, setOwner<Accounts::Users>},
    {"-permissions", getPermissions, setPermissions},
};

constexpr Attribute windowsAttributes[] = {
    {"-archive", getMark<FileMark::Archive>, setMark<FileMark::Archive>},
    {"-hidden", getMark<FileMark::Hidden>, setMark<FileMark::Hidden>},
    {"-longname", getName<NameForm::Long>},
    {"-readonly", getMark<FileMark::ReadOnly>, setMark<FileMark::ReadOnly>},
    {"-shortname", getName<NameForm::Short>},
    {"-system", getMark<FileMark::System>, setMark<FileMark::System>},
};

template <size_t count>
Ref accessAttributes(const Attribute (&attributes)[count], Value file, Values words) {
    if (words.empty()) {
        Handle<List> all = newList();
        for (const Attribute& attribute : attributes) {
            FARRIER_TRY(value, attribute.get(file));
            all->elements.push(newString(attribute.name));
            all->elements.push(std::move(value));
        }
        return all;
    }
    for (size_t i = 0; i < words.size(); i += 2) {
        FARRIER_NEED(position, chooseFrom(namesOf(attributes), words[i]));
        const Attribute& attribute = attributes[*position];
        if (words.size() == 1) {
            return attribute.get(file);
        }
        if (i + 1 == words.size()) {
            return fail({"value for \"", Text(words[i]), "\" missing"}, "TCL OPERATION FATTR NOVALUE");
        }
        if (attribute.set == nullptr) {
            return fail(
                {"cannot set attribute \"", attribute.name, "\" for file \"", Text(file), "\": attribute is readonly"},
                errorCodeOf({EINVAL}));
        }
        FARRIER_CHECK(attribute.set(file, words[i + 1]));
    }
    return {};
}

} // namespace

Ref fileAttributes(Arguments arguments) {
    FARRIER_CHECK(expectKnownHome(Text(arguments[0])));
    return platform::hasDrives ? accessAttributes(windowsAttributes, arguments[0], arguments.subspan(1))
                               : accessAttributes(unixAttributes, arguments[0], arguments.subspan(1));
}

} // namespace farrier::rt::cloverfield::commands
