#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "base/append.h"
#include "base/language.h"
#include "base/vec.h"

namespace arcmend {

enum class Severity {
  Note,      ///< A limitation of the result that needs no action.
  Warning,   ///< The engineer should look at it, but the plan is valid.
  Failure,   ///< A check failed; no program is written unless forced.
  BadInput,  ///< Nothing was done.
};

enum class ProblemCode {
  FileMissing,
  FileUnreadable,
  FileEmpty,
  FileTruncated,
  FileMalformed,
  NotAMesh,
  CommasAmbiguous,
  CadReaderMissing,
  TooFewPoints,
  ScanTooSmall,
  ScanTooLarge,
  NoSoundFace,
  ShapeMisfit,
  NominalMisfit,
  TooManyDamages,
  CladOffPart,
  CladNotRound,
  CladIncomplete,
  SettingOutOfRange,
  SettingMalformed,
  OutsideTable,
  NoSuchDamage,
  TableUnusable,
  TableRowIgnored,
  TableWireUnclear,
  TableWireAssumed,
  TablePoorFit,
  JobMalformed,
  JobTooNew,
  CannotWrite,
  ForeignFile,
  Unexpected,
  Underfilled,
  NozzleHit,
  TipAstray,
  HoleInDamage,
  Undercut,
  TravelHit,
  HeatInputExceeded,
  SteepWalls,
  HoleInFace,
  WearOutOfSight,
  WornAllRound,
  BreaksThrough,
  Undersize,
  NeedsPositioner,
  MarkerDent,
  Drilling,
  RepeatedFeature,
  UnitsDoubtful,
  RaisedMetal,
  Background,
  OutwardAssumed,
  DamageLeftOut,
  Forced,
  NarrowerBead,
  InterpassUnreachable,
  ReheatNeeded,
  Overheats,
  SpeedRangeWidened,
  NoSuchLayer,
  TopWireUnused,
  CladUnused,
  BeadNotMeasured,
  BeadCorrected,
  Simulated,
  PlacementProposed,
  TorchTilts,
  ArcsUnverified,
  RobotMalformed,
  RobotUnknown,
  CellMalformed,
  ShopMalformed,
  TouchesInLine,
  TouchesIncomplete,
  RotaryNeedsAxis,
  NoSuchStart,
  JointPosesUnavailable,
  ProgramMalformed,
  ReadBackDiffers,
  OutOfReach,
  JointLimit,
  Singular,
  JointSpeed,
  Collision,
  MachineTravel,
  MachineCannotLean,
  TouchesMisfit,
  ArcOutOfOrder,
  TouchesLoose,
  PositionerUnused,
  PositionerChosen,
  MachineUpright,
  OtherRobot,
  TwistSignUnverified,
  CommandsIgnored,
  CalledProgramMissing,
  ProgramForOtherRobot,
  UserFrameIgnored,
  PositionerAssumed,
  PlacementGuessed,
  WeldOutsideTable,
  WeldsOffDamage,
  ReachNotChecked,
  LocatedByOnePoint,
  Located,
  LeansForReach,
  DryRun,
  Resumes,
  NoScanToCheck,
  TouchOffPart,
  TouchesTilt,
  PartOverlaps,
  PositionerLimit,
  VoltageOdd,
  OtherTool,
  ProgramResumes,
  CheckSimulated,
  OutOfPosition,
  ScanChanged,
  WeaveFlatsTooLong,
  WeaveOverlapWhole,
  WeaveWiderThanDamage,
  WeaveWiderThanBend,
  WeaveWidthEstimated,
  WeaveTooFast,
  WeaveOutgrowsProgram,
  TaughtOffPart,
  TaughtTooShort,
  TaughtPastCentre,
  EditNotMade,
  BeadsEdited,
  NoCoreSetting,
  CoreGainsNothing,
  SolidNotClosed,
  BuiltOnPlate,
  Overhang,
  OpenEdge,
  GearImpossible,
  GearWithoutWidth,
  GearNotRound,
  ProbesOffFlank,
  ProbeAstray,
  PointsUnusable,
  WireTooThick,
  BallTooSmall,
  ToleranceTooCoarse,
  CutTooLong,
  Gouge,
  ScallopExceeded,
  BallCannotReach,
  WeldOutOfSight,
  WillNotCleanUp,
  CutSimulated,
  NoRescan,
  NothingToInspect,
  RescanMisfit,
  RescanAmbiguous,
  RescanIncomplete,
  MeasuredLow,
  MeasuredHigh,
  TopUpWithoutPose,
  TopsUp,
  OverLimit,

  AirMoveTooFast,
  NoRobotProgram,
  FolderBusy,
  FileInUse,
  ResumeSettingChanged,
  ResumeFileChanged,
  PlanChanged,
  PlanUnconfirmed,
  PlacementChanged,
  PlanKept,
  KeptPlanMisfit,
  ResumeWouldMove,
  DoubtfulDamage,
  DesignFeature,
  GapBridged,
  DamageAtScanEdge,
  PoorFit,
  BowMayBeWear,
  PlateHasOneDirection,
  DirectionFacesAway,
  FormatNotRead,
  ColumnsAmbiguous,
  ColumnsAssumed,
  ColumnsNominal,
  SpacingUnknown,
  DataLeftOver,
  FacesNotMeshed,
  CompanionMissing,
  WorkbookUnreadable,
  TableSheetAssumed,
  ArcDoublesBack,
  ExternalAxesMove,
  ExternalAxesIgnored,
  NoReading,
  UnusedVertices,
  DegenerateFaces,
  DoubledFaces,
  WindingMended,
  DebrisDropped,
  SpikesFlattened,
  RoughScan,
  StraysDropped,
  ProfilesEvened,
  DepthSteps,
  SmallAndShapeless,
  TurnedOver,
  CurlTrimmed,
  CropEmpty,
  Cropped,
  CropCutsDamage,
  BodyNotFound,
  BodyChosen,
  SoundMisfit,
  TorchStrikes,
  TipBuried,
  TipInAir,
  MetalLeftMissing,
  TooLittleMetal,
  TooMuchMetal,
  WeldAboveShape,
  HollowOverlooked,
  PartlyExamined,
  LittleExamined,
  SurfaceUnexplained,
  OutOfRound,
  RoughWalls,
  ScanTooCoarse,
  AnalysisImpossible,
  FeedImpossible,
  FeedAgainstCurrent,
  FeedAgainstBead,
  SettingIncomplete,
  CurrentEstimated,
  VoltageEstimated,
  ProportionsBorrowed,
  BeadAgainstWire,
  BeadPublished,
  HeatInputTooLow,
  WorstCaseLow,
  ProgramNotTolerant,
  RescanAdvised,
  FillerMismatch,
  FillerUnknown,
  FillerUnusual,
  FillerOverruled,
  WeldHasMartensite,
  WeldLacksFerrite,
  HardfacingTooThick,
  ButterGap,
  ButterWireUnused,
  ColdArc,
  HardZone,
  PreheatOutOfRange,
  PreheatLow,
  TooHotForSteel,
  NotFlat,
  PositionerReverses,
  WireNotConserved,
  TooNarrow,
  CrackOffPart,
  CutFirst,
  CutBreaksThrough,
  CutOpensHole,
  CutTakesFeature,
  CutsOverlap,
  CutsMeet,
  ThinWall,
  WallUnknown,
  CutChanged,
  CutScanWithoutCut,
  CutScanShallow,
  CutScanIncomplete,
  CutScanned,
  CutLeavesMetal,
  SeveralSetups,
  PreparationSimulated,
  CutterImpossible,
  HolderHits,
  ToolIsLong,
  ZeroUnusable,
  ZeroNotProbeable,
  ZeroInWeld,
  CannotBeTurned,
  InsertCannotReach,
  TurningSimulated,
  PostNotForRobot,
  ProgramNotKnown,
  BeadOutgrowsProgram,
  ScheduleMissing,
  SchedulesAssumed,
  RoutinesAssumed,
  ToolAssumed,
  TestOutOfReach,
  NoSuchTool,
  NothingToMap,
  RoutineIsProgram,
  UrdfUnusable,
  UrdfMeshMissing,
  ShapeUnusable,
  PositionerOfOtherKind,
  TooClose,
  TiltLimit,
  PartLengthUnused,
  PositionerKindChosen,
  AxesAssumed,
  FrameAssumed,
  CallsUnchecked,
  NotParked,
  BeadsSplit,
  GcodeStopsAtS,
  GcodeNeedsAnalogue,
  GcodeNeedsOutputs,
  TailstockNeedsChuck,
  OffPositioner,
  ErrandFails,
  ThinFloor,
  HotWithinBead,
};

struct Phrase;

/// A value that fills a placeholder in a message. A number is shown with up to three decimals. A string is
/// literal text, such as a file name, and is never translated. English text must be a Phrase.
using Figure = std::variant<double, std::string, Phrase>;

/// English text inside a message. It is kept as data, so that it can be shown in any language.
struct Phrase {
  std::string form;           ///< The key in the catalogues. {0}, {1}... stand for the words.
  std::vector<Figure> words;  ///< These may be phrases too.

  bool operator==(const Phrase& other) const;
};

/// Converts a word of a phrase. An integer becomes its digits, so that a large one has no exponent.
template <class Word>
Figure as_figure(const Word& word) {
  if constexpr (std::is_integral_v<Word>) {
    return std::to_string(word);
  } else {
    return word;
  }
}

/// Makes a Phrase, as in phrase("line {0} has too many cells", line). A form that is not in the catalogues
/// is shown in English.
template <class... Words>
Phrase phrase(std::string_view form, const Words&... words) {
  return {std::string(form), {as_figure(words)...}};
}

/// The items as one figure, separated by semicolons.
/// \pre There is at least one item.
Figure semicolon_list(std::span<const Figure> items);

/// The figure as it appears in a message in that language.
std::string text_in(Wording wording, const Figure& figure);

/// What a problem is about. The remedies for a plan do not apply to a program that was only read.
enum class Subject { Plan, Program, Finishing, Inspection, Preparation };

/// Something to tell the user. It is data, so that the window can show it in any language and mark its place.
struct Problem {
  ProblemCode code;
  std::vector<Figure> figures;
  std::optional<Vec3> place;          ///< In the scan's frame.
  std::optional<std::size_t> sample;  ///< The index of a sample in the robot's motion.
  Subject subject = Subject::Plan;
};

struct ProblemText {
  std::string_view key;  ///< The `code` in report.json.
  Severity severity;
  std::string_view cause;  ///< {0}, {1}... stand for the figures.
  std::string_view remedy;
};

/// The key, severity and English text of a code. Throws std::logic_error for a value that is not a code.
ProblemText text_of(ProblemCode code);

inline Severity severity_of(const Problem& problem) { return text_of(problem.code).severity; }

/// Whether no problem has the severity Failure.
bool none_fails(const std::vector<Problem>& problems);

/// The cause followed by the remedy, in English.
std::string message_of(const Problem& problem);

/// The cause followed by the remedy, in that language.
std::string message_in(Wording wording, const Problem& problem);

/// The message without command-line flags such as " (--speed)", for the window.
std::string plain_message_in(Wording wording, const Problem& problem);

/// The keys of the settings whose flags the message names.
std::vector<std::string> flags_in(const Problem& problem);

/// Thrown for input that cannot be used.
class InputError : public std::runtime_error {
 public:
  InputError(ProblemCode code, std::vector<Figure> figures);
  const Problem& problem() const { return problem_; }

 private:
  Problem problem_;
};

}  // namespace arcmend
