#include "sweep/trial.h"

#include "base/numbers.h"
#include "io/scan_file.h"
#include "job/part.h"
#include "job/pipeline.h"

namespace arcmend {
namespace {

/// A volume may be off by this share, or by this many mm³.
constexpr double volume_error_share = 0.08;
constexpr double volume_error_mm3 = 300;
/// In mm, from a welded point to the lost metal, and from the lost metal to a welded point.
constexpr double stray_beyond = 12;
constexpr double covered_within = 7;
/// The share of the points that may be farther.
constexpr double greatest_share_astray = 0.005;

/// The torch along the weld, a millimetre apart, in the part's own frame.
std::vector<TorchPose> welded_poses(const Toolpath& toolpath, const Frame& pose) {
  std::vector<TorchPose> poses;
  toolpath.for_each_weld([&](const Move& from, const Move& to) {
    const int steps = 1 + floor_to_int(distance(from.to, to.to));
    for (int k = 0; k <= steps; ++k)
      poses.push_back({pose.to_local(mix(from.to, to.to, 1.0 * k / steps)),
                       pose.turn_back(unit(mix(from.torch, to.torch, 1.0 * k / steps)))});
  });
  return poses;
}

double share_far_from(const std::vector<Vec3>& points, const std::vector<Vec3>& others, double limit) {
  const auto is_far = [&](Vec3 p) {
    return std::ranges::none_of(others, [&](Vec3 q) { return dot(p - q, p - q) < square(limit); });
  };
  return static_cast<double>(std::ranges::count_if(points, is_far)) /
         std::max(1.0, static_cast<double>(points.size()));
}

bool nozzle_strikes(const TorchPose& pose, const Solid& scene) {
  const Frame frame = Frame::facing(pose.at, pose.torch);
  for (int k = 0; k < 24; ++k) {
    const int ring = k / 8;
    if (scene(frame.to_parent(at_height(7.5 * heading(k * pi / 4), 15 + 10 * ring))) < 0) return true;
  }
  return false;
}

std::string faults_of(const SweepCase& truth, const Survey& survey, const Repair& repair) {
  const std::vector<TorchPose> poses = welded_poses(repair.toolpath, truth.pose);
  std::vector<Vec3> tips(poses.size());
  std::ranges::transform(poses, tips.begin(), &TorchPose::at);
  std::string faults;
  const auto check = [&](bool is_wrong, const char* fault) {
    faults += is_wrong ? std::string(fault) + "; " : "";
  };
  check(std::abs(survey.lost_mm3() - truth.lost_mm3) >
            std::max(volume_error_share * truth.lost_mm3, volume_error_mm3),
        "the volume is wrong");
  check(share_far_from(tips, truth.missing, stray_beyond) > greatest_share_astray, "sound metal is welded");
  check(share_far_from(truth.deep, tips, covered_within) > greatest_share_astray, "wear gets no bead");
  check(std::ranges::any_of(
            poses, [&](const TorchPose& pose) { return truth.scene(pose.at + 2 * pose.torch) < -0.2; }),
        "the wire is in the metal");
  check(std::ranges::any_of(poses, [&](const TorchPose& pose) { return nozzle_strikes(pose, truth.scene); }),
        "the nozzle is in the metal");
  return faults;
}

std::string failures_of(const Repair& repair) {
  std::string keys;
  for (const Problem& problem : repair.problems) {
    const std::string key(text_of(problem.code).key);
    if (severity_of(problem) == Severity::Failure && keys.find(key) == std::string::npos) keys += key + " ";
  }
  return keys;
}

}  // namespace

Verdict trial_of(const SweepCase& truth, const std::filesystem::path& folder) {
  const Job job{.scan = folder / "scan.ply"};
  write_mesh(job.scan, truth.scan);
  try {
    const ScannedPart part = open_part(job);
    const std::string found = " (" + std::string(name_of(part.survey.shape)) + ": " +
                              std::to_string(part.survey.damages.size()) + " damages, " +
                              fixed(part.survey.lost_mm3(), 0) + " of " + fixed(truth.lost_mm3, 0) + " mm3)";
    const Repair repair = plan_job(job, part.survey);
    if (!repair.passes()) return {Outcome::Asked, failures_of(repair) + found};
    // With no program, the warning of raised metal and its advice to turn the scan over are the answer.
    if (repair.plan.beads.empty() && truth.lost_mm3 > 0 && truth.name.ends_with("inside out") &&
        std::ranges::count(repair.problems, ProblemCode::RaisedMetal, &Problem::code) > 0)
      return {Outcome::Asked, "raised-metal" + found};
    const std::string faults = faults_of(truth, part.survey, repair);
    return {faults.empty() ? Outcome::Repaired : Outcome::WrongPass, faults + found};
  } catch (const InputError& error) {
    return {Outcome::Asked, std::string(text_of(error.problem().code).key)};
  }
}

}  // namespace arcmend
