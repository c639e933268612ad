// Where the C library looks for the names of hosts, services, users and groups.
#pragma once

#include <initializer_list>
#include <nss.h>
#include <utility>

namespace farrier::rt::platform {

/// /etc/nsswitch.conf may name shared libraries, which a static executable cannot load safely. So it is overruled with
/// the sources that glibc has built in.
inline void useBuiltInNameServices() {
    static constinit bool isDone = false;
    if (!std::exchange(isDone, true)) {
        __nss_configure_lookup("hosts", "files dns");
        for (const char* database : {"services", "passwd", "group"}) {
            __nss_configure_lookup(database, "files");
        }
    }
}

} // namespace farrier::rt::platform
