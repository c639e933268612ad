// Runs definitions, and holds the commands of `oo::define` and `oo::objdefine` that are no slots.
#include "runtime-lib/cloverfield/objects/define.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/objects/compiled_code.h"
#include "runtime-lib/cloverfield/objects/foundation.h"
#include "runtime-lib/cloverfield/objects/lifetime.h"

namespace farrier::rt::cloverfield::oo {
namespace {

bool isDefinition(const Frame& frame) {
    return frame.method != nullptr && frame.method->link == nullptr;
}

Ref failMonkeyBusiness(std::string_view message) {
    return fail({message}, "TCL OO MONKEY_BUSINESS");
}

Ref failDefinitionUsage(Values words, std::string_view usage) {
    return failUsage(std::string(Text(words[0]).view()).append(" ").append(usage));
}

/// The command of the namespace that `name` is, or uniquely starts.
Command* definitionNamed(const Namespace& space, std::string_view name) {
    if (name.empty() || syntax::isQualified(name)) {
        return nullptr;
    }
    if (Command* exact = commandIn(space, name)) {
        return exact;
    }
    std::vector<Handle<Command>> matches = membersOf<Command>(space.commands);
    std::erase_if(matches, [&](const Handle<Command>& command) { return !command->name->view().starts_with(name); });
    return matches.size() == 1 ? matches[0].get() : nullptr;
}

/// `written` are the words up to the name of the definition, and `arguments` start with that.
Ref runOneDefinition(Values written, const Arguments& arguments) {
    FARRIER_NEED(name, toText(arguments[0]));
    Command* command = definitionNamed(currentNamespace(), name->view());
    if (command == nullptr) {
        return invoke(arguments, arguments.dialect());
    }
    const Handle<List> target = listOf({*newString(command->absoluteName())});
    Ref result = runFound(command, WordList(*target, arguments.subspan(1)), arguments.dialect());
    return result.isFailed() ? rewordUsage(*target, written) : std::move(result);
}

Ref unknownDefinition(Command& /*self*/, Values words, Dialect dialect) {
    if (words.size() < 2) {
        return fail({"bad call of unknown handler"}, "TCL OO BAD_UNKNOWN");
    }
    FARRIER_NEED(name, toText(words[1]));
    Command* command = isDefinition(*running.frame) ? definitionNamed(currentNamespace(), name->view()) : nullptr;
    return command != nullptr
               ? runFound(command, words.subspan(1), dialect)
               : fail({"invalid command name \"", name->view(), "\""}, "TCL LOOKUP COMMAND", name->view());
}

template <Defining what>
Ref defineCommandOf(Command& /*self*/, Values words, Dialect dialect) {
    if (words.size() < 3) {
        return failDefinitionUsage(words,
                                   what == Defining::Class ? "className arg ?arg ...?" : "objectName arg ?arg ...?");
    }
    FARRIER_NEED(object, requireObject(words[1]));
    if (what == Defining::Class && object->asClass() == nullptr) {
        return fail({Text(words[1]), " does not refer to a class"}, "TCL LOOKUP CLASS", Text(words[1]));
    }
    return runDefinition(*object, what, words, {words.subspan(2), dialect});
}

String* internedName(Value word) {
    const Handle<String> text = toText(word);
    return text ? &intern(text->view()) : nullptr;
}

Handle<Method> newScriptMethod(const Defined& defined, String& name, Value parameters, Value body, Dialect dialect) {
    Handle<Procedure> procedure = newProcedure(parameters, body, dialect);
    if (!procedure) {
        return {};
    }
    Handle<Method> method = makeExtension<Method>(Tag::Datum, name, defined.object, defined.asClass != nullptr);
    procedure->name = name;
    method->procedure = std::move(procedure);
    adoptCompiledBody(*method, body);
    return method;
}

// Each of these is given the words after its name, in a number that it accepts.

Ref defineMethod(const Defined& defined, Arguments arguments) {
    FARRIER_NEED(name, internedName(arguments[0]));
    FARRIER_NEED(method, newScriptMethod(defined, *name, arguments[1], arguments[2], arguments.dialect()));
    defined.edit().methods.insert(*name).assign(std::move(method));
    return {};
}

/// An empty body takes the constructor or destructor away.
Ref defineSpecial(const Defined& defined, Handle<Method>& place, std::string_view name, Value parameters,
                  const Arguments& arguments) {
    FARRIER_NEED(method, newScriptMethod(defined, intern(name), parameters, arguments.back(), arguments.dialect()));
    defined.edit();
    place = Text(method->procedure->body) == "" ? Handle<Method>() : std::move(method);
    return {};
}

Ref defineConstructor(const Defined& defined, Arguments arguments) {
    return defineSpecial(defined, defined.asClass->constructor, "<constructor>", arguments[0], arguments);
}

Ref defineDestructor(const Defined& defined, Arguments arguments) {
    return defineSpecial(defined, defined.asClass->destructor, "<destructor>", emptyText(), arguments);
}

Ref defineForward(const Defined& defined, Arguments arguments) {
    FARRIER_NEED(name, internedName(arguments[0]));
    addMethod(defined.object, defined.edit(), *name).prefix = newList(arguments.subspan(1));
    return {};
}

template <bool isPublic>
Ref defineVisibility(const Defined& defined, Arguments arguments) {
    Definitions& definitions = defined.edit();
    for (const Value word : arguments) {
        FARRIER_NEED(name, internedName(word));
        Method* method = definitions.methodNamed(name->view());
        (method != nullptr ? *method : addMethod(defined.object, definitions, *name)).isPublic = isPublic;
    }
    return {};
}

Method* existingMethod(const Definitions& definitions, Value word) {
    Method* method = definitions.methodNamed(Text(word));
    if (method == nullptr) {
        fail({"method ", Text(word), " does not exist"}, "TCL LOOKUP METHOD", Text(word));
    }
    return method;
}

Ref deleteMethods(const Defined& defined, Arguments arguments) {
    Definitions& definitions = defined.edit();
    for (const Value word : arguments) {
        FARRIER_NEED(method, existingMethod(definitions, word));
        definitions.methods.remove(*method->name);
    }
    return {};
}

Ref renameMethod(const Defined& defined, Arguments arguments) {
    Definitions& definitions = defined.edit();
    FARRIER_NEED(method, existingMethod(definitions, arguments[0]));
    FARRIER_NEED(name, internedName(arguments[1]));
    if (name == method->name) {
        return fail({"cannot rename method to itself"}, "TCL OO RENAME_TO_SELF");
    }
    if (definitions.methodNamed(name->view()) != nullptr) {
        return fail({"method called ", name->view(), " already exists"}, "TCL OO RENAME_OVER");
    }
    definitions.methods.insert(*name).assign(*method);
    definitions.methods.remove(*std::exchange(method->name, name));
    return {};
}

Ref defineClassOfObject(const Defined& defined, Arguments arguments) {
    const Foundation& foundation = foundationOf(defined.object);
    const Class* own = defined.object.asClass();
    if (own == foundation.objectClass.get()) {
        return failMonkeyBusiness("may not modify the class of the root object class");
    }
    if (own == foundation.classClass.get()) {
        return failMonkeyBusiness("may not modify the class of the class of classes");
    }
    FARRIER_NEED(type, classForDefinition(arguments[0], "the class of an object must be a class"));
    if (type == own) {
        return failMonkeyBusiness("may not change classes into an instance of themselves");
    }
    if (type != defined.object.type.get()) {
        changeClass(defined.object, *type);
    }
    return {};
}

Ref defineSelf(Command& /*self*/, Values words, Dialect dialect) {
    if (words.size() < 2) {
        return failDefinitionUsage(words, "arg ?arg ...?");
    }
    FARRIER_NEED(defined, currentlyDefined(false));
    return runDefinition(defined->object, Defining::ClassObject, words, {words.subspan(1), dialect});
}

struct DefinitionRow {
    std::string_view name;
    Ref (*function)(const Defined& defined, Arguments arguments);
    uint8_t least;
    uint8_t most;
    std::string_view usage;
    bool isForClasses = true;
    bool isForObjects = true;
};

constexpr uint8_t many = Subcommand::many;

constexpr DefinitionRow definitionRows[] = {
    {"class", defineClassOfObject, 1, 1, "className", false, true},
    {"constructor", defineConstructor, 2, 2, "arguments body", true, false},
    {"deletemethod", deleteMethods, 1, many, "name ?name ...?"},
    {"destructor", defineDestructor, 1, 1, "body", true, false},
    {"export", defineVisibility<true>, 1, many, "name ?name ...?"},
    {"forward", defineForward, 2, many, "name cmdName ?arg ...?"},
    {"method", defineMethod, 3, 3, "name args body"},
    {"renamemethod", renameMethod, 2, 2, "oldName newName"},
    {"unexport", defineVisibility<false>, 1, many, "name ?name ...?"},
};

struct DefinitionCommand : Command {
    static constexpr std::string_view className = "definition command";

    DefinitionCommand(const DefinitionRow& row, bool isForClass) : Command(forward), row(row), isForClass(isForClass) {}

    static Ref forward(Command& self, Values words, Dialect dialect) {
        const auto& command = static_cast<DefinitionCommand&>(self);
        const DefinitionRow& row = command.row;
        if (words.size() - 1 < row.least || (row.most != many && words.size() - 1 > row.most)) {
            return failDefinitionUsage(words, row.usage);
        }
        FARRIER_NEED(defined, currentlyDefined(command.isForClass));
        FARRIER_CHECK(row.function(*defined, {words.subspan(1), dialect}));
        return emptyText();
    }

    const DefinitionRow& row;
    bool isForClass;
};

} // namespace

Definitions& Defined::edit() const {
    if (asClass == nullptr) {
        return editOwn(object);
    }
    noteChange(*asClass);
    return *asClass;
}

std::optional<Defined> currentlyDefined(bool isClass) {
    if (!isDefinition(*running.frame)) {
        failMonkeyBusiness(
            "this command may only be called from within the context of an ::oo::define or ::oo::objdefine command");
        return std::nullopt;
    }
    Object& object = *running.frame->method->object;
    if (object.isDead() || (isClass && object.asClass() == nullptr)) {
        failMonkeyBusiness(object.isDead() ? "this command cannot be called when the object has been deleted"
                                           : "attempt to misuse API");
        return std::nullopt;
    }
    return Defined{object, isClass ? object.asClass() : nullptr};
}

Class* classForDefinition(Value name, std::string_view refusal) {
    Frame* outside = running.frame;
    while (isDefinition(*outside)) {
        outside = outside->caller;
    }
    const FrameVisit visit(*outside);
    return requireClass(name, refusal);
}

Method& addMethod(Object& declarer, Definitions& definitions, String& name) {
    const Handle<Method> method = makeExtension<Method>(Tag::Datum, name, declarer, &definitions != declarer.own());
    definitions.methods.insert(name).assign(method);
    return *method;
}

Ref runDefinition(Object& object, Defining what, Values words, Arguments arguments) {
    const Handle<Object> keepAlive = object;
    Namespace* space = foundationOf(object).home->child(what == Defining::Class ? "define" : "objdefine");
    if (space == nullptr) {
        return failMonkeyBusiness("cannot process definitions; support namespace deleted");
    }
    MethodCall definition(object, nullptr, words, 0);
    const FrameEntry frame(*space, words);
    running.frame->method = &definition;
    if (arguments.size() > 1) {
        return runOneDefinition(words.first(words.size() - arguments.size() + 1), arguments);
    }
    Ref result = runScript(codeOfDefinition(arguments[0]), arguments.dialect());
    if (result.isFailed()) {
        static constexpr std::string_view subjects[] = {"class ", "object ", "class object "};
        addErrorBody({"in definition script for ", subjects[static_cast<size_t>(what)],
                      quoteForError(Text(nameOf(object)), 30)});
    }
    return result;
}

void defineDefinitionCommands(Namespace& home) {
    defineNative(home, "define", defineCommandOf<Defining::Class>);
    defineNative(home, "objdefine", defineCommandOf<Defining::Object>);
    defineNative(home, "UnknownDefinition", unknownDefinition);
    for (const bool isForClass : {true, false}) {
        Namespace& space = makeNamespace(home, isForClass ? "define" : "objdefine");
        space.unknownHandler = intern("::oo::UnknownDefinition");
        // Its `variable` is not the built-in one.
        space.hidesBuiltins = true;
        space.builtinView = newStamp();
        for (const DefinitionRow& row : definitionRows) {
            if (isForClass ? row.isForClasses : row.isForObjects) {
                defineCommand(space, row.name, *makeExtension<DefinitionCommand>(Tag::Datum, row, isForClass));
            }
        }
    }
    defineNative(makeNamespace(home, "define"), "self", defineSelf);
}

} // namespace farrier::rt::cloverfield::oo
