#include "job/scan_loader.h"

#include "base/numbers.h"
#include "geometry/mesh/surfels.h"
#include "io/fingerprint.h"
#include "io/scan_file.h"
#include "scan/cleanup/cleanup.h"
#include "scan/cleanup/curl.h"
#include "scan/cleanup/depth_steps.h"
#include "scan/cleanup/outer_side.h"
#include "scan/cloud_surface.h"

namespace arcmend {
namespace {

/// mm. A smaller scan cannot hold a damage with sound metal round it, and is probably in inches.
constexpr double smallest_scan = 25;
/// mm. The same limit for a solid that is built on a plate. Empirical.
constexpr double smallest_solid = 5;
/// mm. On a larger scan, the survey's cells become too coarse for a bead.
constexpr double largest_scan = 2500;
/// mm. No hand scanner puts its points this close together, so a small scan that has them is probably in
/// another unit.
constexpr double finest_spacing = 0.08;
/// mm. The unit of a larger scan is not doubted: even in centimetres, it would be over the limit.
constexpr double largest_doubtful_scan = largest_scan / 10;
/// A nominal shape that is smaller than the scan's size divided by this is taken to be in the scan's unit.
/// Empirical.
constexpr double least_nominal_divisor = 3;
/// mm. A smaller cloud that fits no shape is probably in centimetres or inches. Empirical.
constexpr double largest_shapeless_doubt = 60;

/// The one switch for the clean-up of a job's scans. The cache's keys follow it.
bool wants_cleanup(const Job& job) { return job.survey.cleans_up; }

double millimetres_in(Units units) {
  constexpr std::array<double, 4> factors{1, 10, 1000, 25.4};
  return factors[static_cast<std::size_t>(units)];
}

double size_of(const Mesh& mesh) {
  const Vec3 extent = extent_of(mesh);
  return std::max({extent.x, extent.y, extent.z});
}

Surface in_millimetres(Mesh mesh, double unit_mm) {
  for (Vec3& vertex : mesh.vertices) vertex = unit_mm * vertex;
  const bool is_cloud = mesh.triangles.empty();
  if (is_cloud && mesh.vertices.size() < fewest_cloud_points)
    throw InputError(ProblemCode::TooFewPoints, {static_cast<double>(mesh.vertices.size())});
  return {.mesh = std::move(mesh), .is_cloud = is_cloud, .side = is_cloud ? Side::Assumed : Side::AsWound};
}

/// A warning if the scan is small and its points are too close together to be in millimetres.
std::optional<Problem> doubt_of_unit(const Mesh& mesh) {
  const double across = size_of(mesh);
  if (across > largest_doubtful_scan) return std::nullopt;
  const Vec3 spread = spread_of(mesh.vertices).deviation;
  const double area = mesh.triangles.empty() ? 12 * spread.x * spread.y : area_of(mesh);
  const double spacing = std::sqrt(area / static_cast<double>(mesh.vertices.size()));
  if (spacing >= finest_spacing) return std::nullopt;
  return Problem{ProblemCode::UnitsDoubtful, {rounded(across, 0), rounded(spacing, 3)}};
}

/// What to load, and how.
struct Request {
  std::filesystem::path file;
  Units units{};
  bool is_solid = false;
  bool cleans = false;
};

void clean_up(Surface& scan, const Progress& progress) {
  CleanScan clean = cleaned(std::move(scan.mesh), progress);
  scan.mesh = std::move(clean.mesh);
  scan.is_cleaned = true;
  if (clean.side_is_assumed) scan.side = Side::Assumed;
  append(scan.problems, std::move(clean.problems));
}

/// The reader's remarks, with their places in millimetres.
std::vector<Problem> remarks_of(const Scan& file, double unit_mm) {
  std::vector<Problem> remarks = file.problems;
  for (Problem& remark : remarks) {
    if (remark.place) remark.place = unit_mm * *remark.place;
  }
  if (file.unmeasured > 0) remarks.push_back({ProblemCode::NoReading, {as_figure(file.unmeasured)}});
  return remarks;
}

void check_size(Surface& scan, const Request& request, bool unit_is_declared) {
  const double across = size_of(scan.mesh);
  if (across < (request.is_solid ? smallest_solid : smallest_scan))
    throw InputError(ProblemCode::ScanTooSmall, {across, phrase(name_of(request.units))});
  if (across > largest_scan) throw InputError(ProblemCode::ScanTooLarge, {rounded(across, 0), largest_scan});
  if (unit_is_declared || request.units != Units::Millimetres) return;
  scan.doubt = doubt_of_unit(scan.mesh);
  scan.if_shapeless = scan.doubt;
  if (!scan.doubt && scan.is_cloud && across < largest_shapeless_doubt)
    scan.if_shapeless = Problem{ProblemCode::SmallAndShapeless, {rounded(across, 0)}};
}

void mesh_cloud(Surface& cloud, const Progress& progress) {
  if (cloud.is_cleaned) require_fine_depths(cloud.mesh.vertices);
  cloud.mesh = surface_through(std::move(cloud.mesh.vertices), progress);

  if (!cloud.is_cleaned) return;
  if (std::optional<Problem> trimmed = trim_curl(cloud.mesh)) cloud.problems.push_back(std::move(*trimmed));
}

Surface load(const Request& request, const Progress& progress) {
  Scan file = read_scan(request.file, progress);
  const double unit_mm = file.unit_mm.value_or(millimetres_in(request.units));
  Surface scan = in_millimetres(std::move(file.mesh), unit_mm);
  scan.problems = remarks_of(file, unit_mm);
  SideHints hints{.normals = sampled_normals(scan.mesh.vertices, file.normals), .faces_z = file.faces_z};
  if (file.viewpoint) hints.viewpoint = unit_mm * *file.viewpoint;
  if (request.cleans && !request.is_solid) clean_up(scan, progress);
  check_size(scan, request, file.unit_mm.has_value());
  if (scan.is_cloud) mesh_cloud(scan, progress);
  if (scan.side == Side::Assumed && face_as_hinted(scan.mesh, hints)) scan.side = Side::AsSeen;
  scan.fingerprint = fingerprint_of_file(request.file);
  return scan;
}

}  // namespace

Surface load_scan(const Job& job, const Progress& progress) {
  return load({.file = job.scan,
               .units = job.units,
               .is_solid = job.survey.build != UpAxis::None,
               .cleans = wants_cleanup(job)},
              progress);
}

Surface load_later_scan(const Job& job, const std::filesystem::path& file, const Progress& progress) {
  return load({.file = file, .units = job.units, .cleans = wants_cleanup(job)}, progress);
}

Surface load_nominal(const Job& job, const Mesh& scan, const Progress& progress) {
  Scan file = read_scan(job.nominal, progress);
  const double unit_mm =
      size_of(file.mesh) < size_of(scan) / least_nominal_divisor ? millimetres_in(job.units) : 1;
  Surface nominal = in_millimetres(std::move(file.mesh), file.unit_mm.value_or(unit_mm));
  if (nominal.is_cloud) nominal.mesh = surface_through(std::move(nominal.mesh.vertices), progress);
  nominal.fingerprint = fingerprint_of_file(job.nominal);
  return nominal;
}

ScanCache::FileKey ScanCache::key_of(const std::filesystem::path& file, Units units) {
  return {file, stamp_of(file), units};
}

std::shared_ptr<const Surface> ScanCache::scan(const Job& job, const Progress& progress) {
  return scan_.get({key_of(job.scan, job.units), job.survey.build != UpAxis::None, wants_cleanup(job)},
                   [&] { return load_scan(job, progress); });
}

std::shared_ptr<const Surface> ScanCache::top_up_scan(const Job& job, const Progress& progress) {
  return top_up_.get({key_of(job.top_up.scan, job.units), wants_cleanup(job)},
                     [&] { return load_later_scan(job, job.top_up.scan, progress); });
}

std::shared_ptr<const Surface> ScanCache::nominal(const Job& job, const Surface& scan,
                                                  const Progress& progress) {
  return nominal_.get({key_of(job.nominal, job.units), scan.fingerprint, job.selection},
                      [&] { return load_nominal(job, scan.mesh, progress); });
}

}  // namespace arcmend
