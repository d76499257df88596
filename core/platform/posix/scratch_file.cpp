#include "platform/scratch_file.h"

#include <sys/mman.h>
#include <unistd.h>

#include <fstream>

namespace arcmend {

// It is in memory, so nothing is left behind if the process is killed. Its name is its descriptor.
ScratchFile::ScratchFile(std::string_view bytes)
    : path_("/proc/self/fd/" + std::to_string(memfd_create("scratch", MFD_CLOEXEC))) {
  std::ofstream(path_, std::ios::binary) << bytes;
}

ScratchFile::~ScratchFile() { close(std::stoi(path_.filename().string())); }

}  // namespace arcmend
