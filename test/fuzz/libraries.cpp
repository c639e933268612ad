// Hands the input to the library's own parsers, through a script: `a` is its first line, and `b` the rest.
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/modules/cgi_request.h"
#include "runtime-lib/s2/primitives.h"
#include "test/fuzz/targets.h"

#include <array>
#include <cstdlib>
#include <string>

namespace farrier::fuzz {
namespace {

using namespace rt;

constexpr std::string_view s2Library = R"(return proc(a, b) {
    catch s2.Buffer.new().appendf(a, 7, -2.5, b, [1], null);
    catch a.applyFormat(b, -9223372036854775807 - 1, 123456789012345678901234567890.5);
    catch s2.time.strftime(a, 86400);
    foreach (@[-1, 0, 1] => style) catch s2.glob(a, b, style);
    catch s2.tmpl(b);
    catch s2.tmpl(b, {codeOpen: a.substr(0, 2), codeClose: a.substr(2)});
    catch s2.json.stringify(s2.json.parse(b), 2);
    catch 0.parseNumber(a);
    catch a.unescape();
    catch s2.PathFinder.tokenizePath(a);
})";

constexpr std::string_view s2Modules = R"(return proc(a, b) {
    foreach (@['', 'Bin'] => flags) catch {
        const pattern = compile(a, flags);
        catch pattern.matchAll(b, 'be', true);
        catch pattern.split(b);
        catch pattern.replace(b, a);
    };
    s2.ob.push();
    const cgi = s2.loadModule('cgi.so').init({pushOb: false});
    catch cgi.setHeader(a, b);
    catch cgi.httpStatus(200, b);
    catch cgi.setCookie(a, {value: b, path: b});
    cgi.respond();
    const head = s2.ob.pop(-1);
    assert head.split('\n').# <= 5 && head.split('\r').# === head.split('\r\n').#;
    assert head.indexOf('\r\n\r\n') === head.# - 4;
} using {compile: s2.loadModule('regex_posix.so')})";

constexpr std::string_view tclFormats = R"({a b} {
    catch { format $a 7 -2.5 $b 123456789012345678901234567890 }
    catch { scan $b $a }
    catch { binary format $a $b {1 2} 3.5 }
    catch { binary scan $b $a x y z }
    foreach scheme {base64 hex uuencode} { catch { binary decode $scheme $b } }
    catch { clock format 86400 -format $a -gmt 1 }
    catch { clock scan $b -format $a -gmt 1 }
    catch { clock scan $a -gmt 1 }
    catch { clock format 86400 -timezone $a }
    catch { list {*}$b [lindex $b $a] }
    catch { dict size $b }
    catch { string match -nocase $a $b }
    catch { list [string is double $a] [string is entier $a] [string is boolean $a] }
    catch { package vsatisfies $a $b }
    catch { encoding convertfrom utf-8 $b }
    info complete $b
})";

constexpr std::string_view tclRegexps = R"({a b} {
    catch { regexp -inline -indices -- $a $b }
    catch { regsub -all -nocase -line -expanded -- $a $b {<\1&>} }
})";

std::array<Ref, 2> halvesOf(std::string_view input) {
    const size_t end = std::min(input.find('\n'), input.size());
    return {newString(input.substr(0, end)), newString(input.substr(std::min(end + 1, input.size())))};
}

/// A width or a count that is allowed but vast only takes time and memory.
bool asksForVastText(std::string_view input) {
    size_t digits = 0;
    for (const char byte : std::string(input) + ' ') {
        if (byte < '0' || byte > '9') {
            if (digits >= 6 && digits <= 10) {
                return true;
            }
            digits = 0;
        } else if (digits > 0 || byte != '0') {
            ++digits;
        }
    }
    return false;
}

/// The scripts catch every error of the parsers, so a failure is the fuzzer's own.
Ref succeeded(Ref result) {
    if (result.isFailed()) {
        std::abort();
    }
    return result;
}

template <const std::string_view& script>
void runS2(std::string_view input) {
    static const Value function = [] {
        rt::s2::prim::start(/*importsCanChange=*/false);
        rt::s2::prim::linkEvaluator();
        rt::s2::prim::linkNameLookup();
        return keepForever(succeeded(rt::s2::prim::evaluateScript(intern(script), intern("fuzzer"))));
    }();
    if (asksForVastText(input.substr(0, input.find('\n')))) {
        return;
    }
    const auto [first, rest] = halvesOf(input);
    succeeded(call(function, {}, {first, rest}));
}

template <const std::string_view& lambda>
void runTcl(std::string_view input) {
    static const Value function = [] {
        rt::cloverfield::prim::startProgram(intern("fuzzer"));
        rt::cloverfield::prim::openCommandTable();
        return keepForever(newString(lambda));
    }();
    if (asksForVastText(input.substr(0, input.find('\n')))) {
        return;
    }
    const auto [first, rest] = halvesOf(input);
    const Value words[] = {intern("apply"), function, first, rest};
    succeeded(rt::cloverfield::invoke(words, rt::cloverfield::Dialect::Tcl));
}

/// A query string and the body of a form are read alike.
void parseCgiRequest(std::string_view input) {
    succeeded(library::cgi::parseForm(input));
    succeeded(library::cgi::parseCookies(input));
}

constexpr Target targets[] = {
    {"library", runS2<s2Library>},       {"modules", runS2<s2Modules>},       {"cgi-request", parseCgiRequest},
    {"tcl-formats", runTcl<tclFormats>}, {"tcl-regexps", runTcl<tclRegexps>},
};

} // namespace

std::span<const Target> libraryTargets() {
    return targets;
}

} // namespace farrier::fuzz
