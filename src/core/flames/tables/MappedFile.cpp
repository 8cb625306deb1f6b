// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/MappedFile.hpp"

#include "core/support/Error.hpp"

#include <cerrno>
#include <cstring>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ignis {

MappedFile::MappedFile(const std::string& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_NONBLOCK);
    struct stat status {};
    const bool opened = descriptor >= 0 && fstat(descriptor, &status) == 0;
    if (opened && S_ISREG(status.st_mode) && status.st_size > 0) {
        size_ = status.st_size;
        start_ = mmap(nullptr, size_, PROT_READ, MAP_SHARED, descriptor, 0);
    }
    const int cause = errno;
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (!opened || start_ == MAP_FAILED) {
        throw InputError(std::string("cannot be read: ") + std::strerror(cause));
    }
}

MappedFile::~MappedFile() {
    if (start_ != nullptr) {
        munmap(start_, size_);
    }
}

} // namespace ignis
