# The doubt about a built-in command arises within that very command.
namespace eval own { proc namespace args { return own }; proc ask {} { namespace current } }
namespace eval tools { proc tool {} { return tool }; namespace export tool }
namespace import -force tools::tool
puts "[own::ask] [namespace current] [tool]"
