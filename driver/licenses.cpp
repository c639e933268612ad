// The notices that must go with an executable, which cmake/Notices.cmake puts into each pack.
#include "driver/licenses.h"

#include "driver/files.h"

namespace farrier::driver {

std::string licensesOf(const Target& target) {
    return readWhole(packOf(target).folder + "/licenses.txt");
}

} // namespace farrier::driver
