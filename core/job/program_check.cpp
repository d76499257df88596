#include "job/program_check.h"

#include "io/file.h"
#include "io/text.h"
#include "job/export.h"
#include "job/pipeline.h"
#include "job/place_in_cell.h"
#include "job/run_in_cell.h"
#include "platform/paths.h"
#include "post/panasonic/linearise.h"
#include "robot/placement/settle.h"
#include "robot/placement/setup_search.h"
#include "robot/placement/trace.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

/// Finds a called program. The controller ignores case, and a called name is never treated as a path.
std::optional<OutputFile> program_in(const fs::path& folder, const std::string& name) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (is_program_file(entry.path()) && folded(entry.path().stem().string()) == folded(name))
      return OutputFile{entry.path().filename().string(), read_file(entry.path())};
  }
  return std::nullopt;
}

class Checker {
 public:
  Checker(const fs::path& file, const Job& job, const Survey* survey)
      : file_(file),
        job_(job),
        survey_(survey),
        settings_(checked_wires(job).settings),
        repair_{.wires = checked_wires(job).wires,
                .cell = std::make_shared<const WeldCell>(job.cell, job.plan.nozzle)},
        run_(read_csr({file.filename().string(), read_file(file)},
                      {arm(), job.csr.twist_sign,
                       [&](const std::string& name) { return program_in(folder_of(file), name); }})) {}

  Repair check(const Progress& progress) && {
    repair_.problems = run_.problems;
    repair_.settings = settings_;
    repair_.toolpath = toolpath_of(run_, setup(), arm());
    append(repair_.problems, arcs_that_double_back(run_, repair_.toolpath.setup));
    repair_.program = metrics();
    if (survey_ != nullptr) lay_metal(*survey_, progress);
    progress.report(Stage::CheckingReach, 0);
    const CollisionScene scene =
        survey_ != nullptr
            ? CollisionScene(survey_->collision_points, repair_.validation.crests, survey_->collision_meshes)
            : CollisionScene({}, {});
    FollowedToolpath followed =
        follow_toolpath(std::move(repair_.toolpath), *repair_.cell, scene, progress, {AirMoves::KeepSpeed});
    repair_.toolpath = std::move(followed.toolpath);
    repair_.motion = std::move(followed.motion);
    blame_program(repair_.motion.problems);
    remark();
    std::ranges::stable_sort(repair_.problems, std::greater<>{}, severity_of);
    // A guessed placement is listed first, because every failure on the part depends on that guess.
    std::ranges::stable_partition(repair_.problems, [](const Problem& problem) {
      return problem.code == ProblemCode::PlacementGuessed;
    });
    return std::move(repair_);
  }

 private:
  const Arm* arm() const { return repair_.cell->arm(); }

  void blame_program(const std::vector<Problem>& problems) {
    for (const Problem& problem : problems) repair_.problems.emplace_back(problem).subject = Subject::Program;
  }

  bool turns() const {
    return std::ranges::any_of(run_.moves,
                               [&](const CsrMove& move) { return move.axes.g1 != run_.moves[0].axes.g1; });
  }

  Setup standing_at(const Frame& part_to_robot, const std::optional<Positioner>& positioner) const {
    double lowest = 0;
    for (const CsrMove& move : run_.moves) lowest = std::min(lowest, move.tool.origin.z);
    return {part_to_robot, positioner, fixed_obstacles(*repair_.cell, positioner, lowest)};
  }

  PositionerKind positioner_kind() const {
    return repair_.cell->positioner_kind().value_or(PositionerKind::Chuck);
  }

  /// The cell's machine, where a report says that its face is.
  std::optional<Positioner> positioner_in(const EarlierReport& report) const {
    if (!report.positioner) return std::nullopt;
    const Positioner& own = *report.positioner;
    Positioner standing = repair_.cell->positioner(own.kind).standing_at(own.face, own.station);
    standing.turn = own.turn;
    return standing;
  }

  /// Locates the part by the touched points, or else by the report that was written with the program, or else
  /// by a guess.
  Setup setup() {
    if (survey_ != nullptr && !(job_.placement.touches.empty() && job_.placement.part_points.empty())) {
      const SetupSearch setup_search(*survey_, work_frame_of(*survey_, {}), *repair_.cell, job_.placement);
      std::vector<Mounting> mountings =
          turns() && survey_->axis ? setup_search.on_positioner(positioner_kind()) : setup_search.at_rest();
      if (mountings.empty()) mountings = setup_search.on_positioner(PositionerKind::Turntable);
      const Setup touched = mountings.at(0).setup;
      append(repair_.problems, location_problems({.setup = touched}, job_.placement));
      return touched;
    }
    const std::optional<EarlierReport> report = earlier_report(folder_of(file_));
    if (report && std::ranges::count(report->programs, file_.filename().string()) > 0)
      return standing_at(survey_ != nullptr ? report->part_to_robot : Frame{}, positioner_in(*report));
    return guessed_setup();
  }

  Setup guessed_setup() {
    Setup setup = standing_at({}, std::nullopt);
    if (turns() && job_.cell.positioner_at)
      setup = standing_at({}, positioner_of(*repair_.cell, positioner_kind()));
    if (turns() && !job_.cell.positioner_at) {
      setup.positioner = positioner_of(*repair_.cell, positioner_kind());
      repair_.problems.push_back({ProblemCode::PositionerAssumed});
    }
    if (survey_ == nullptr) return setup;
    if (const std::optional<Frame> guess = settled(toolpath_of(run_, setup, nullptr), *survey_)) {
      setup.part_to_robot = *guess;
      repair_.problems.push_back({ProblemCode::PlacementGuessed});
    }
    return setup;
  }

  ProgramMetrics metrics() const {
    ProgramMetrics metrics{run_.poses, run_.arc_starts};
    repair_.toolpath.for_each_weld([&](const Move& from, const Move& to) {
      metrics.weld_length += distance(from.to, to.to) * (to.seam_speed() / to.speed_m_min);
      metrics.arc_s += to.seconds_for(distance(from.to, to.to));
    });
    return metrics;
  }

  void lay_metal(const Survey& survey, const Progress& progress) {
    if (!run_.moves.empty() && (run_.moves[0].layer > 1 || run_.moves[0].bead > 1)) {
      repair_.problems.push_back({ProblemCode::ProgramResumes, {1.0 * run_.moves[0].layer}});
      return;
    }
    repair_.plan = traced_plan(repair_.toolpath, survey, repair_.wires, settings_);
    repair_.toolpath.work_frame = work_frame_of(survey, repair_.plan);
    append(repair_.problems, repair_.plan.problems);
    if (run_.arc_starts == 0) return;  // A dry run is not meant to fill anything.
    repair_.validation = validate_plan(survey, repair_.plan, repair_.wires, settings_, progress);
    // Another's program was made for other tolerances, so it only gets a warning.
    for (Problem& problem : repair_.validation.problems) {
      if (problem.code == ProblemCode::WorstCaseLow) problem.code = ProblemCode::ProgramNotTolerant;
    }
    blame_program(repair_.validation.problems);
  }

  void remark() {
    std::vector<Problem>& problems = repair_.problems;
    if (const std::optional<Steepest> steepest = out_of_position(repair_.toolpath))
      problems.push_back({ProblemCode::OutOfPosition,
                          {1.0 * steepest->operation->layer, std::ceil(steepest->tilt_deg)},
                          steepest->place});
    const auto model_of = [](const std::string& name) {
      return folded(plain_ascii(name.substr(0, name.find('(')), 6));
    };
    if (arm() == nullptr) {
      problems.push_back({ProblemCode::ReachNotChecked});
    } else if (!run_.robot.empty() && model_of(run_.robot) != model_of(arm()->robot().csr_name)) {
      problems.push_back({ProblemCode::ProgramForOtherRobot, {run_.robot, arm()->robot().name}});
    }
    append(problems, odd_weld_settings(repair_.toolpath, repair_.wires.base.calibration));
    for (const int tool : run_.tools) {
      if (tool != job_.csr.tool_number)
        problems.push_back({ProblemCode::OtherTool, {1.0 * tool, 1.0 * job_.csr.tool_number}});
    }
    if (survey_ == nullptr) problems.push_back({ProblemCode::NoScanToCheck});
    problems.push_back({ProblemCode::CheckSimulated});
  }

  const fs::path& file_;
  const Job& job_;
  const Survey* survey_;
  PlanSettings settings_;
  Repair repair_;
  CsrRun run_;
};

}  // namespace

bool is_program_file(const fs::path& file) { return is_word(file.extension().string(), ".csr"); }

Repair check_program(const fs::path& file, const Job& job, const Survey* survey, const Progress& progress) {
  progress.report(Stage::Reading, 0);
  return Checker(file, job, survey).check(progress);
}

}  // namespace arcmend
