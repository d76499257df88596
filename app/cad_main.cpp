#include <algorithm>
#include <cstdio>
#include <iostream>

#include "cad/scene.h"
#include "cad/tessellate.h"
#include "platform/process.h"

namespace arcmend {
namespace {

constexpr int failure = static_cast<int>(CadFault::Garbled);

/// Returns the exit status.
int write_mesh_of(const std::filesystem::path& path, CadFormat format) {
  // The libraries' parsers print messages. They go to standard error, so that they cannot corrupt the mesh.
  std::FILE* out = become_helper();
  if (out == nullptr) return failure;
  const bool has_surfaces = format == CadFormat::Step || format == CadFormat::Iges;
  const CadOutcome outcome = has_surfaces ? tessellate(path, format) : read_scene(path, format);
  if (outcome.fault) return static_cast<int>(*outcome.fault);
  const std::string bytes = cad_output(outcome.mesh, outcome.lost);
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), out) == bytes.size();
  return std::fclose(out) == 0 && written ? 0 : failure;
}

}  // namespace
}  // namespace arcmend

// The window and the command line run this program. It writes a file's mesh to standard output, as PLY. They
// learn of a failure only from its exit status, which is a CadFault.
int main(int argc, char** argv) {
  const std::vector<std::string> arguments = arcmend::program_arguments(argc, argv);
  const auto& words = arcmend::cad_format_words;
  const auto format = std::ranges::find(words, arguments.size() == 2 ? arguments[0] : "") - words.begin();
  if (format == std::ssize(words)) {
    std::cerr << "Usage: arcmend-cad step|iges|3mf|gltf|glb FILE > mesh.ply\n";
    return arcmend::failure;
  }
  try {
    return arcmend::write_mesh_of(arguments[1], static_cast<arcmend::CadFormat>(format));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  } catch (...) {
    // OpenCASCADE's exceptions are not standard ones.
    std::cerr << "The file is damaged.\n";
  }
  return arcmend::failure;
}
