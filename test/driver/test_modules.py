"""The modules of whcl and s2, where a test needs an environment or looks at the executable."""
from harness.workspace import Workspace

SHOW_REQUEST = """
const cgi [whcl install-api cgi]
cgi init [object {pushOb false}]
echo cgi.request.GET cgi.request.POST cgi.request.COOKIES cgi.request.ENV.PATH_INFO cgi.request.ENV.PRIVATE
"""
FORM = "Application/X-WWW-Form-Urlencoded; charset=UTF-8"


class Cgi(Workspace):
    def request(self, body: str = "", **variables: str) -> str:
        executable = self.folder / "show.whcl.exe"
        if not executable.exists():
            self.build("show.whcl", SHOW_REQUEST, "-O0")
        return self.output_of(executable, stdin=body, environment=variables).strip()

    def test_fields_are_decoded_and_get_their_apparent_type(self) -> None:
        self.assertEqual(
            self.request(QUERY_STRING="n=-3&r=1.5&s=1.&t=a+b%26&on&no=&l[]=1&l%5B%5D=null&&=5&big=99999999999999999999",
                         HTTP_COOKIE='id=7;  name="x%20y" ; flag', PATH_INFO="/a", PRIVATE="1"),
            '{"n": -3, "r": 1.5, "s": "1.", "t": "a b&", "on": true, "no": "", "l": [1, null], '
            '"big": "99999999999999999999"} undefined {"id": 7, "name": "x y", "flag": true} /a undefined')

    def test_a_body_is_read_by_its_type_and_length(self) -> None:
        for body, content_type, length, expected in [
            ("a=1&b=22", FORM, "7", '{"a": 1, "b": 2}'),
            ('{"a": ["1"]}', "application/json", "12", '{"a": ["1"]}'),
            ('{"a": ', "application/json", "6", "undefined"),
            ("a=1", FORM, "2000000000", "undefined"),
            ("a=1", FORM, "-3", "undefined"),
            ("a=1", "image/png", "3", "undefined"),
        ]:
            with self.subTest(body=body, length=length):
                self.assertEqual(self.request(body, CONTENT_TYPE=content_type, CONTENT_LENGTH=length),
                                 f"undefined {expected} undefined  undefined")

    def test_a_file_is_sent_past_all_buffers(self) -> None:
        self.write("page.txt", "the file\n")
        source = "s2.ob.push(); s2.loadModule('cgi.so').init().respondPassthrough('page.txt', true); assert false;"
        self.assertEqual(self.call(self.build("send.s2", source, "-O0")).stdout, b"Status: 200 OK\r\n\r\nthe file\n")


class Linking(Workspace):
    def test_a_program_carries_only_the_modules_that_it_loads(self) -> None:
        telltales = {"hashing": b"SHA3", "cgi": b"Set-Cookie", "popen2": b"/bin/sh", "regex_posix": b"NOSUB"}
        for module in ["hashing", "cgi"]:
            executable = self.build("one.s2", f"print(s2.loadModule('{module}.so'));", "-O0").read_bytes()
            self.assertEqual([name for name, telltale in telltales.items() if telltale in executable], [module])

    def test_a_tcl_program_carries_only_the_dealings_with_the_system_that_it_has(self) -> None:
        telltales = {"exec": b"child process exited abnormally", "socket": b"/etc/resolv.conf",
                     "zlib": b"incorrect header check", "chan": b"can't create pipe"}
        for source, expected in {"chan puts [open out.txt w] hi": [], "open [lindex $argv 0]": ["exec"],
                                 "socket localhost [lindex $argv 0]": ["socket"],
                                 "zlib inflate [lindex $argv 0]": ["zlib"], "chan pipe": ["chan"]}.items():
            executable = self.build("one.tcl", source, "-O0").read_bytes()
            self.assertEqual([name for name, telltale in telltales.items() if telltale in executable], expected, source)

    def test_a_computed_name_finds_any_module(self) -> None:
        for name, source in {"any.s2": "print(s2.loadModule(s2.ARGV.0).flavor);",
                             "any.whcl": "echo [whcl load-module whcl.ARGV.0].flavor"}.items():
            module = "regex_posix.so" if name.endswith("s2") else "regex-posix.so"
            self.assertEqual(self.output_of(self.build(name, source, "-O0"), module), "posix\n")
