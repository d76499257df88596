#include "cad/scene.h"

#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <algorithm>
#include <assimp/DefaultLogger.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <charconv>
#include <map>

#include "cad/three_mf.h"
#include "io/file.h"
#include "io/readers/readings.h"
#include "io/scan_limits.h"
#include "platform/paths.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;

/// glTF is always in metres.
constexpr double gltf_unit_mm = 1000;

/// Decodes the escapes of a URI, such as %20.
std::string unescaped(std::string_view uri) {
  std::string name;
  while (!uri.empty()) {
    const std::string_view digits = uri.substr(1, 2);
    unsigned code = 0;
    const bool is_escape = uri[0] == '%' && digits.size() == 2 &&
                           std::from_chars(digits.begin(), digits.end(), code, 16).ptr == digits.end() &&
                           code != 0;
    name += is_escape ? static_cast<char>(code) : uri[0];
    uri.remove_prefix(is_escape ? 3 : 1);
  }
  return name;
}

/// Gives Assimp the ordinary files in one folder and below it, and nothing else. Links are followed before a
/// path is judged.
class FolderFiles : public Assimp::IOSystem {
 public:
  explicit FolderFiles(const fs::path& folder) : folder_(real_path(folder)) {}

  bool Exists(const char* name) const override { return !resolved(name).empty(); }
  char getOsSeparator() const override { return '/'; }
  void Close(Assimp::IOStream* stream) override { delete stream; }

  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    const fs::path file = resolved(name);
    refused_ = file.empty();
    if (refused_) return nullptr;
    std::string& bytes = contents_[file];
    if (bytes.empty()) bytes = read_file(file, most_cad_megabytes);
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }

  /// Whether the last file that was asked for was missing or out of bounds.
  bool refused() const { return refused_; }

 private:
  /// Empty if the file may not be opened.
  fs::path resolved(const char* name) const {
    std::error_code error;
    fs::path file = real_path(seen_from(folder_, unescaped(name)));
    const bool is_inside = std::ranges::mismatch(folder_, file).in1 == folder_.end();
    if (!is_inside || !fs::is_regular_file(file, error)) file.clear();
    return file;
  }

  fs::path folder_;
  std::map<fs::path, std::string> contents_;
  bool refused_ = false;
};

/// Assimp drops faces whose vertex numbers are wrong, and says so only in its log.
class DropWatch : public Assimp::LogStream {
 public:
  DropWatch() {
    Assimp::DefaultLogger::create("", Assimp::Logger::NORMAL, 0)->attachStream(this, Assimp::Logger::Warn);
  }
  ~DropWatch() override {
    Assimp::DefaultLogger::get()->detachStream(this, Assimp::Logger::Warn);
    Assimp::DefaultLogger::kill();
  }
  DropWatch(const DropWatch&) = delete;
  DropWatch& operator=(const DropWatch&) = delete;

  void write(const char* message) override {
    dropped_ = dropped_ || std::string_view(message).find("dropped") != std::string_view::npos;
  }
  bool dropped() const { return dropped_; }

 private:
  bool dropped_ = false;
};

using Matrix = aiMatrix4x4t<double>;

struct Instance {
  const aiMesh* mesh;
  Matrix pose;
};

std::vector<Instance> instances_in(const aiScene& scene) {
  std::vector<Instance> instances;
  std::vector<std::pair<const aiNode*, Matrix>> waiting{{scene.mRootNode, Matrix()}};
  while (!waiting.empty()) {
    const auto [node, parent] = waiting.back();
    waiting.pop_back();
    const Matrix pose = parent * static_cast<Matrix>(node->mTransformation);
    for (const unsigned k : std::span(node->mMeshes, node->mNumMeshes))
      instances.push_back({scene.mMeshes[k], pose});
    for (const aiNode* child : std::span(node->mChildren, node->mNumChildren))
      waiting.emplace_back(child, pose);
  }
  return instances;
}

/// A triangle with a corner that has no reading is dropped. That corner is kept, for the caller to count.
Mesh mesh_of(const std::vector<Instance>& instances, double unit_mm) {
  MeshBuilder builder(0);
  std::vector<Vec3> points;
  std::vector<Vec3> unmeasured;
  for (const Instance& instance : instances) {
    const bool is_mirrored = instance.pose.Determinant() < 0;
    const auto vertex = [&](unsigned k) {
      const aiVector3t<double> p =
          instance.pose * static_cast<aiVector3t<double>>(instance.mesh->mVertices[k]);
      return unit_mm * Vec3{p.x, p.y, p.z};
    };
    for (const aiFace& face : std::span(instance.mesh->mFaces, instance.mesh->mNumFaces)) {
      if (face.mNumIndices == 1) points.push_back(vertex(face.mIndices[0]));
      if (face.mNumIndices != 3) continue;
      std::array<Vec3, 3> corners{vertex(face.mIndices[0]), vertex(face.mIndices[1]),
                                  vertex(face.mIndices[2])};
      if (is_mirrored) std::swap(corners[1], corners[2]);
      if (std::ranges::all_of(corners, is_measured)) {
        builder.add(corners);
      } else {
        unmeasured.push_back({no_reading, 0, 0});
      }
    }
  }
  Mesh mesh = std::move(builder).finish();
  append(mesh.vertices, mesh.triangles.empty() ? points : unmeasured);
  return mesh;
}

/// `expected` is the number of triangles, if that is known from elsewhere.
CadOutcome imported(const fs::path& path, CadFormat format, double unit_mm,
                    std::optional<std::size_t> expected = {}) {
  std::string bytes = read_file(path, most_cad_megabytes);
  if (format == CadFormat::Gltf) bytes = decode_text(bytes);
  DropWatch watch;
  Assimp::Importer importer;
  auto* files = new FolderFiles(folder_of(path));  // The importer deletes it.
  importer.SetIOHandler(files);
  const std::string extension(cad_format_words[static_cast<std::size_t>(format)]);
  const aiScene* scene = importer.ReadFileFromMemory(bytes.data(), bytes.size(),
                                                     aiProcess_ValidateDataStructure, extension.c_str());
  if (scene == nullptr) return {files->refused() ? CadFault::CompanionMissing : CadFault::Garbled};
  if (scene->mRootNode == nullptr || watch.dropped()) return {CadFault::Garbled};
  const std::vector<Instance> instances = instances_in(*scene);
  std::size_t faces = 0;
  for (const Instance& instance : instances) faces += instance.mesh->mNumFaces;
  if (faces > most_records) return {CadFault::TooManyRecords};
  if (faces != expected.value_or(faces)) return {CadFault::Garbled};
  CadOutcome outcome{.mesh = mesh_of(instances, unit_mm)};
  if (outcome.mesh.vertices.empty()) return {CadFault::Garbled};
  return outcome;
}

}  // namespace

CadOutcome read_scene(const std::filesystem::path& path, CadFormat format) {
  if (format != CadFormat::ThreeMf) return imported(path, format, gltf_unit_mm);
  const ThreeMfSummary summary = summary_of_3mf(path);
  if (summary.fault) return {summary.fault};
  return imported(path, format, summary.unit_mm, summary.triangles);
}

}  // namespace arcmend
