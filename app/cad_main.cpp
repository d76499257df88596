#include <unistd.h>

#include <cstdio>
#include <iostream>

#include "cad/tessellate.h"
#include "io/readers/ply.h"

// The window and the command line run this program. It writes a CAD file's mesh to standard output, as PLY.
// It reports a failure only by its exit status.
int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: arcmend-cad step|iges FILE > mesh.ply\n";
    return 2;
  }
  // OpenCASCADE's parsers print messages. They go to standard error, so that they cannot corrupt the mesh.
  std::FILE* out = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  const auto format =
      argv[1] == std::string_view("step") ? arcmend::CadFormat::Step : arcmend::CadFormat::Iges;
  const std::optional<arcmend::Mesh> mesh = arcmend::tessellate(argv[2], format);
  if (!mesh || out == nullptr) return 2;
  const std::string bytes = arcmend::binary_ply(*mesh);
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), out) == bytes.size();
  return std::fclose(out) == 0 && written ? 0 : 2;
}
