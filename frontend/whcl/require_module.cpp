// The text of `whcl.require`. A program that asks for the loader has it compiled in.
#include "frontend/whcl/require_module.h"

namespace farrier::whcl {

std::string_view requireModuleText() {
    return R"whcl(
whcl install-api fs os PathFinder Script

const loader object __typename "require.whcl" pf [new whcl.PathFinder] home ""
const cache object

proc setting {flag variable fallback} {
    return ([whcl.PathFinder.__prototype.path-from-env $flag $variable] || [array $fallback])
}

proc run-file {path} { return [[whcl.Buffer.read-file $path].eval-contents $path] }

set -const loader.plugins object {
    default {
        is-virtual false
        cache-it true
        path [setting "whcl.require.path" WHCL_REQUIRE_PATH "."]
        extensions [setting "whcl.require.extensions" WHCL_REQUIRE_EXTENSIONS ".whcl"]
        load $run-file
    }
    nocache {cache-it false load $run-file}
    Script {load [proc {path} { return new whcl.Script -f $path }]}
    text {
        cache-it false
        extensions (".txt" ".whcl" ".html")
        load [proc {path} { return [[whcl.Buffer.read-file $path].take-string] }]
    }
    buffer {
        cache-it false
        extensions (".txt" ".whcl" ".html")
        load [proc {path} { return [whcl.Buffer.read-file $path] }]
    }
}

proc search {plugin name} {
    set loader.pf.path (plugin.path || loader.plugins.default.path)
    set loader.pf.extensions (plugin.extensions || loader.plugins.default.extensions)
    return [loader.pf.search $name loader.pf.SEARCH_FILES]
} using {loader $loader}

# What follows the '?' of "plugin!name?size=3&verbose".
proc parse-options {text} {
    const options object __prototype null
    foreach pair [text.split "&"] {
        decl value true
        if {[decl equals [pair.index-of "="]] > 0} {
            set value [pair.substr ($equals + 1)]
            set pair [pair.substr 0 $equals]
            if {[decl number [0[parse-number] $value]] != undefined} {
                set value $number
            } else if [keywords.has-own-property $value] {
                set value keywords[$value]
            }
        }
        set options[$pair] $value
    }
    return $options
} using {keywords {true true false false null null}}

set -const loader.add-plugin proc {name plugin} {
    if {!$plugin && [info is-container $name]} {
        foreach key value $name { loader.add-plugin $key $value }
        return this
    }
    if {!$name || ![info is-string $name] || ![info is-container $plugin] || ![info is-function plugin.load]} {
        throw "a plugin needs a name, and an object with a load method"
    }
    set loader.plugins[$name] $plugin
    return $plugin
} using {loader $loader}

set -const loader.search-and-install-plugin proc {name} {
    const path [search loader.plugins.default [concat "plugins/" $name]]
    if {$path} { return set loader.plugins[$name] [run-file $path] }
} using {loader $loader search $search run-file $run-file}

set -const loader.get-plugin proc {name} {
    if [loader.plugins.has-own-property $name] { return loader.plugins[$name] }
    const plugin [loader.search-and-install-plugin $name]
    return ($plugin || [throw concat "there is no require plugin '" $name "'"])
} using {loader $loader}

set -const loader.resolve-filename proc {name {plugin default}} {
    if [info is-string $plugin] { set plugin [loader.get-plugin $plugin] }
    if {!plugin.is-virtual} { return [search $plugin $name] }
} using {loader $loader search $search}

set -const loader.install-module proc {name value} {
    set cache[$name] $value
    return this
} using {cache $cache}

set -const loader.import proc {name} {
    if {![info is-string $name]} { throw "the name of a module must be a string" }
    decl plugin-name default
    if {[decl bang [name.index-of "!"]] > 0} {
        set plugin-name [name.substr 0 $bang]
        set name [name.substr ($bang + 1)]
    } else if [cache.has-own-property $name] {
        return cache[$name]
    }
    const plugin [loader.get-plugin $plugin-name]

    decl options
    if {[decl mark [name.index-of "?"]] >= 0} {
        if {[decl text [name.substr ($mark + 1)]]} { set options [parse-options $text] }
        set name [name.substr 0 $mark]
    }

    decl {path $name identity $name}
    if {!plugin.is-virtual} {
        set path ($name && [loader.resolve-filename $name $plugin])
        if {!$path} {
            throw concat "cannot find the module '" $name "' in " loader.pf.path " with any of " loader.pf.extensions
        }
        while {[path.index-of "./"] == 0} { set path [path.substr 2] }
        set identity ([whcl.fs.realpath $path] || $path)
    }
    if {$options || !plugin.cache-it} { return [plugin.load $path $options] }

    const key concat $plugin-name "!" $identity
    if {![cache.has-own-property $key]} { set cache[$key] [plugin.load $path $options] }
    return cache[$key]
} using {loader $loader cache $cache parse-options $parse-options}

set -const loader.import-list proc {names} {
    if {![info is-list $names] || ![names.length]} { throw "expected a list of the names of modules" }
    const modules array
    foreach name $names { modules.push [loader.import $name] }
    return $modules
} using {loader $loader}

set -const loader.require proc {names callback} {
    if [info is-string $names] { set names array $names }
    const modules [loader.import-list $names]
    if {!$callback} { return $modules }
    if [info is-function $callback] { return [callback.apply $callback $modules] }
    if {![info is-string $callback]} { throw "the callback must be a procedure or a string of code" }
    foreach index name $names { set modules[$name] modules[$index] }
    return [callback.eval-contents "require callback" [object modules $modules]]
} using {loader $loader}

decl home whcl.ARGV.flags["whcl.require.home"]
if {!$home && [decl root (whcl.ARGV.flags["whcl.home"] || [whcl.os.getenv WHCL_HOME])]} {
    set home concat $root "/require.d"
}
if {$home && [set home [whcl.fs.realpath [concat $home]]]} {
    loader.plugins.default.path.push [set loader.home $home]
}

# Inheriting a function makes the loader a command.
set loader.__prototype loader.require
return $loader
)whcl";
}

} // namespace farrier::whcl
