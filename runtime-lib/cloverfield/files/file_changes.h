// The subcommands of `file` that change the file system.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

Ref fileCopy(Arguments arguments);
Ref fileDelete(Arguments arguments);
Ref fileLink(Arguments arguments);
Ref fileMkdir(Arguments arguments);
Ref fileReadlink(Arguments arguments);
Ref fileRename(Arguments arguments);
Ref fileTempfile(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
