# The packages that come with Tcl are built in like any other.
package require msgcat
namespace eval shop {
    msgcat::mcset de {%d apples} {%d Äpfel}
    msgcat::mcset de_CH Hello Grüezi
    msgcat::mclocale de_CH
    puts "[msgcat::mc Hello], [msgcat::mc {%d apples} 3] / [msgcat::mcpreferences]"
}
puts [clock format 0 -format %B -locale current -gmt 1]

package require opt
tcl::OptProc greet {{name "who"} {-times 1 "how often"}} {puts [string repeat $name $times]}
greet ho -times 3

package require platform
puts [platform::patterns linux-glibc2.3-x86_64]

package require http
puts [http::formatQuery q {a b&c}]
