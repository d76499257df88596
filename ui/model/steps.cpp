#include "ui/model/steps.h"

#include "job/prepared_part.h"
#include "prepare/preparation.h"
#include "ui/common/wording.h"
#include "ui/model/post_weld.h"
#include "ui/model/session.h"

namespace arcmend {
namespace {

QString damage_line(const Session& session) {
  const Survey& survey = session.part()->as_found().survey;
  if (survey.damages.empty()) return said("No damage deeper than %1 mm.", {{survey.threshold, 2}});
  int count = 0;
  double volume = 0;
  for (const Damage& damage : survey.damages) {
    if (!session.job().plan.welds(session.part()->survey.damage(damage.id))) continue;
    ++count;
    volume += damage.volume_mm3;
  }
  return said("%1 of %2 to weld, %3 cm³",
              {QString::number(count), QString::number(survey.damages.size()), {volume / 1000, 1}});
}

StepStatus prepare_status(const Session& session) {
  if (const std::shared_ptr<const Preparation>& preparation = session.part()->survey.preparation)
    return {StepState::Done, said("%1 cm³ is cut away", {{preparation->removed_mm3() / 1000, 1}})};
  return {StepState::Done,
          session.job().prepare.is_on() ? QObject::tr("No cut is needed") : QObject::tr("Welded as it is")};
}

StepStatus bead_status(const Session& session) {
  const WeldSetting weld = session.effective_plan_settings().weld;
  if (session.has_draft(Draft::BeadTable))
    return {StepState::Failed, QObject::tr("Finish the table, or restore it.")};
  const std::optional<ChosenBead>& bead = session.bead();
  if (!bead && session.job().bead.own != OwnSetting{})
    return {StepState::Failed, QObject::tr("Your own setting cannot be used yet.")};
  if (!bead || !bead->model.calibration.covers(weld))
    return {StepState::Failed, QObject::tr("This setting is outside the bead table.")};
  const PlanSettings& settings = session.job().plan;
  QString line = said("%1 A, %2 m/min, %3 mm wide",
                      {{weld.current_a, 0}, {weld.speed_m_min, 2}, {bead->model.shape(weld).width, 1}});
  if (settings.weave.is_on() || settings.skin_core.is_on) line = line.section(", ", 0, 1);
  if (bead->model.metal_ratio != 1) line += ", ×" + figure(bead->model.metal_ratio, 2);
  if (settings.weave.is_on()) line += ", " + word_for(name_of(settings.weave.pattern));
  if (settings.skin_core.is_on) line += ", " + QObject::tr("Skin and core").toLower();
  return {StepState::Done, line};
}

QString robot_line(const Repair& repair) {
  const Arm* arm = repair.cell->arm();
  if (arm == nullptr) return QObject::tr("No robot: reach is not checked");
  const std::optional<Margin> margin = repair.motion.least_margin;
  const QString name = qt_text(arm->robot().name);
  return margin ? QObject::tr("%1, joint margin %2°").arg(name, figure(degrees(margin->angle), 0)) : name;
}

StepStatus export_status(const Session& session, const Repair& repair) {
  if (repair.program) return {StepState::Waiting, QObject::tr("A program that is only checked")};
  if (!repair.passes()) return {StepState::Failed, QObject::tr("Fails a check")};
  if (session.has_drafts()) return {StepState::Stale, QObject::tr("Out of date: an edit is unfinished")};
  if (repair.run.dry) return {StepState::Warned, QObject::tr("This is a dry run, with the arc off.")};
  if (repair.run.resumes()) return {StepState::Warned, QObject::tr("Only the rest of the job is exported")};
  if (session.export_folder().empty()) return {StepState::Waiting, QObject::tr("Ready to export")};
  return {StepState::Done, QObject::tr("Exported to %1").arg(qt_text_of(session.export_folder().filename()))};
}

StepStatus post_weld_status(Step step, const Session& session) {
  const PostWeld& post_weld = session.post_weld();
  const std::shared_ptr<const Inspection>& inspection = post_weld.inspection();
  const std::shared_ptr<const Finishing>& cut = post_weld.finishing();
  const bool awaits_inspection = !inspection && !session.job().rescan.empty();
  if (step == Step::Inspect && inspection) return {StepState::Done, QObject::tr("The scanned part passes")};
  if (step == Step::Finish && cut && cut->cuts.empty())
    return {StepState::Waiting, QObject::tr("Nothing to cut.")};
  if (step == Step::Finish && cut)
    return {StepState::Done,
            said("Scallop %1 mm, %2 min", {{cut->validation.scallop, 3}, {cut->seconds / 60, 0}})};
  if (step == Step::Inspect && !awaits_inspection)
    return {StepState::Waiting, QObject::tr("No later scan yet")};
  if (const std::optional<Problem>& refusal = post_weld.refusal())
    return {StepState::Failed, message_for(*refusal)};
  if (post_weld.busy() && (step == Step::Inspect || !awaits_inspection))
    return {StepState::Stale, QObject::tr("Planning…")};
  return {StepState::Waiting, QObject::tr("After the weld")};
}

StepStatus planned_status(Step step, const Session& session) {
  const std::shared_ptr<const Repair>& repair = session.repair();
  if (!repair) {
    if (session.busy()) return {StepState::Stale, QObject::tr("Out of date: planning…")};
    if (const std::optional<Problem>& why = session.refusal(); why && step == Step::Plan)
      return {StepState::Failed, message_for(*why)};
    return {StepState::Stale, QObject::tr("Not planned.")};
  }
  if (step > Step::Export) return post_weld_status(step, session);
  if (repair->toolpath.operations.empty() && repair->passes())
    return {StepState::Waiting, QObject::tr("Nothing to weld.")};
  if (step == Step::Export) return export_status(session, *repair);
  if (repair->toolpath.operations.empty())
    return {StepState::Failed, QObject::tr("Nothing could be planned.")};
  if (step == Step::Robot && session.has_draft(Draft::Touches))
    return {StepState::Failed, QObject::tr("Finish locating the part, or close that.")};
  if (step == Step::Robot) return {StepState::Done, robot_line(*repair)};
  const QString minutes = figure(repair->validation.total.seconds / 60, 1);
  if (const std::optional<Stock> stock = repair->validation.stock)
    return {StepState::Done, said("Mean stock %1 mm, %2 min of arc", {{stock->mean, 1}, minutes})};
  if (repair->program) return {StepState::Waiting, {}};
  return {StepState::Done, QObject::tr("Taught beads only, %1 min of arc").arg(minutes)};
}

StepStatus plain_status(Step step, const Session& session) {
  if (step == Step::Bead) return bead_status(session);
  if (step > Step::Bead && (session.part() || session.repair())) return planned_status(step, session);
  if (!session.part())
    return {StepState::Waiting, step == Step::Part ? QObject::tr("No scan is open.") : QString()};
  if (session.is_loading()) return {StepState::Stale, QObject::tr("Out of date: reading…")};
  if (!session.part()->is_surveyed)
    return {StepState::Waiting, QObject::tr("Not examined: pick the part first.")};
  if (step == Step::Prepare) return prepare_status(session);
  return {StepState::Done, step == Step::Part ? shape_text(session.part()->survey) : damage_line(session)};
}

}  // namespace

QString title_of(Step step) {
  return QStringList{QObject::tr("Part"),   QObject::tr("Damage"), QObject::tr("Prepare"),
                     QObject::tr("Bead"),   QObject::tr("Plan"),   QObject::tr("Robot"),
                     QObject::tr("Export"), QObject::tr("Finish"), QObject::tr("Inspect")}
      .at(static_cast<int>(step));
}

StepStatus status_of(Step step, const Session& session) {
  StepStatus status = plain_status(step, session);
  if (status.state == StepState::Stale) return status;
  for (const Problem& problem : present_problems(session)) {
    if (step_of(problem) != step) continue;
    if (severity_of(problem) >= Severity::Failure) return {StepState::Failed, message_for(problem)};
    if (severity_of(problem) == Severity::Warning) status.state = std::max(status.state, StepState::Warned);
  }
  return status;
}

std::vector<Problem> present_problems(const Session& session) {
  if (session.repair()) {
    const PostWeld& post_weld = session.post_weld();
    std::vector<Problem> all = session.repair()->problems;
    if (post_weld.inspection()) append(all, post_weld.inspection()->problems);
    if (post_weld.finishing()) append(all, post_weld.finishing()->problems);
    return all;
  }
  std::vector<Problem> problems;
  if (session.part()) problems = part_problems(session.job(), session.part()->survey);
  if (const std::optional<ChosenBead>& bead = session.bead()) append(problems, bead->problems);
  return problems;
}

Step step_of(const Problem& problem) {
  using enum ProblemCode;
  const auto is_among = [&](std::initializer_list<ProblemCode> codes) {
    return std::ranges::count(codes, problem.code) > 0;
  };
  if (problem.subject == Subject::Finishing) return Step::Finish;
  if (problem.subject == Subject::Inspection) return Step::Inspect;
  if (problem.subject == Subject::Preparation) return Step::Prepare;
  if (is_among({UnitsDoubtful,  OutwardAssumed,  Background,     Undersize,       ScanChanged,
                HoleInFace,     BuiltOnPlate,    Overhang,       TopsUp,          PoorFit,
                BowMayBeWear,   ColumnsAssumed,  ColumnsNominal, DataLeftOver,    FacesNotMeshed,
                UnusedVertices, DegenerateFaces, DoubledFaces,   WindingMended,   StraysDropped,
                ProfilesEvened, NoReading,       DebrisDropped,  SpikesFlattened, RoughScan,
                CurlTrimmed,    TurnedOver,      Cropped,        BodyChosen,      CropCutsDamage,
                NoSoundFace,    NominalMisfit,   TooManyDamages}))
    return Step::Part;
  if (is_among({HoleInDamage,    Undercut,      RoughWalls,    ScanTooCoarse,    SteepWalls,
                WearOutOfSight,  WornAllRound,  BreaksThrough, MarkerDent,       Drilling,
                RepeatedFeature, RaisedMetal,   DamageLeftOut, CladUnused,       OpenEdge,
                DoubtfulDamage,  DesignFeature, GapBridged,    DamageAtScanEdge, SurfaceUnexplained,
                TooNarrow,       ThinFloor,     OutOfRound}))
    return Step::Damage;
  if (is_among({TableSheetAssumed, TableRowIgnored, TableWireAssumed, TablePoorFit, BeadNotMeasured,
                BeadCorrected, ReheatNeeded, Overheats, TopWireUnused, WeaveWidthEstimated, WeaveTooFast,
                CoreGainsNothing}))
    return Step::Bead;
  if (is_among({CurrentEstimated,  VoltageEstimated,  ProportionsBorrowed, BeadAgainstWire,  BeadPublished,
                WireNotConserved,  FillerMismatch,    FillerUnknown,       FillerUnusual,    FillerOverruled,
                WeldHasMartensite, WeldLacksFerrite,  HardfacingTooThick,  ButterWireUnused, ColdArc,
                HardZone,          PreheatOutOfRange, PreheatLow,          TooHotForSteel,   HotWithinBead}))
    return Step::Bead;
  if (is_among({WorstCaseLow, ProgramNotTolerant, RescanAdvised, ButterGap})) return Step::Plan;
  if (is_among({Underfilled, NozzleHit, TipAstray, TravelHit, NarrowerBead, SpeedRangeWidened, NoSuchLayer,
                Simulated, CheckSimulated, WeldOutsideTable, WeldsOffDamage, NoScanToCheck, VoltageOdd,
                EditNotMade, BeadsEdited, PlanChanged, PlanUnconfirmed, PlanKept}))
    return Step::Plan;
  if (is_among({TorchTilts,        ArcsUnverified,  TwistSignUnverified,  OtherRobot,
                NoRobotProgram,    ProgramNotKnown, BeadOutgrowsProgram,  ScheduleMissing,
                SchedulesAssumed,  RoutinesAssumed, ToolAssumed,          MachineTravel,
                MachineCannotLean, MachineUpright,  WeaveOutgrowsProgram, AxesAssumed,
                FrameAssumed,      CallsUnchecked,  GcodeStopsAtS,        GcodeNeedsAnalogue,
                GcodeNeedsOutputs}))
    return Step::Export;
  if (is_among({PartlyExamined, LittleExamined, HollowOverlooked})) return Step::Damage;
  if (is_among({TorchStrikes, TipBuried, TipInAir, MetalLeftMissing, TooLittleMetal, TooMuchMetal,
                WeldAboveShape}))
    return Step::Plan;
  if (is_among({Gouge, ScallopExceeded, BallCannotReach, WeldOutOfSight, WillNotCleanUp, CutSimulated}))
    return Step::Finish;
  if (is_among({RescanAmbiguous, RescanIncomplete, MeasuredLow, MeasuredHigh})) return Step::Inspect;
  return Step::Robot;
}

bool lists(Step step, const Problem& problem) {
  const Step own = step_of(problem);
  return own == step ||
         (step == Step::Plan && severity_of(problem) != Severity::Note && own <= Step::Export) ||
         (step == Step::Prepare && cut_may_mend(problem));
}

Step step_of(const Setting& setting) {
  using enum SettingGroup;
  constexpr std::array<std::string_view, 7> of_damage{
      "threshold", "runout", "steep-wall", "leave-out", "accept", "build-direction", "marks"};
  if (setting.group == Cladding || std::ranges::count(of_damage, setting.text.key) > 0) return Step::Damage;
  if (setting.group == Part || setting.group == Gear) return Step::Part;
  if (setting.group == Prepare) return Step::Prepare;
  if (setting.group == Finish || setting.group == Lathe || setting.group == Cnc) return Step::Finish;
  if (setting.group == Inspection) return Step::Inspect;
  if (setting.group == Bead || setting.group == Weave || setting.group == SkinCore || setting.group == Heat ||
      setting.group == SettingGroup::OwnSetting || setting.group == SettingGroup::Procedure ||
      setting.text.key == "allowance")
    return Step::Bead;
  if (setting.group == Fill || setting.group == Path) return Step::Plan;
  if (setting.group == Cell || setting.group == Placement || setting.group == Errands) return Step::Robot;
  return Step::Export;
}

QString shape_text(const Survey& survey) {
  if (survey.is_built) return QObject::tr("A solid to build on a plate");
  if (const std::optional<Registration> fit = survey.registration) {
    return said("%1% on the nominal shape, residual %2 mm",
                {{100 * fit->sound_share, 0}, {fit->residual, 2}});
  }
  const SaidWord across(survey.diameter.value_or(0), 1);
  return QStringList{said("Plate, bowed by %1 mm", {{survey.bow, 1}}),
                     said("Cylinder, %1 mm across", {across}),
                     said("Bore, %1 mm across", {across}),
                     QObject::tr("Cone"),
                     QObject::tr("Surface of revolution"),
                     QObject::tr("Free-form surface")}  // In the order of Shape.
      .value(static_cast<int>(survey.shape));
}

}  // namespace arcmend
