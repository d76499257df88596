#include "base/problem.h"

#include <fmt/args.h>
#include <fmt/core.h>

#include "base/numbers.h"

namespace arcmend {

ProblemText text_of(ProblemCode code) {
  using enum ProblemCode;
  using enum Severity;
  switch (code) {
    case FileMissing:
      return {"file-missing", BadInput, "{0} does not exist.", "Check the name and the folder."};
    case FileUnreadable:
      return {"file-unreadable", BadInput, "{0} cannot be read: {1}.", "Choose a file that you may open."};
    case FileEmpty:
      return {"file-empty", BadInput, "{0} is empty.", "Save or copy it again."};
    case FileTruncated:
      return {"file-truncated", BadInput, "{0} is truncated: it ends {1}.", "Export or copy it again."};
    case FileMalformed:
      return {"file-malformed", BadInput, "{0} is damaged: {1}.", "Export it again."};
    case NotAMesh:
      return {"not-a-mesh", BadInput, "{0} is not a mesh, a point cloud or a CAD model.",
              "Export the scan as STL, PLY, OBJ, PCD, XYZ, STEP or IGES."};
    case CommasAmbiguous:
      return {
          "commas-ambiguous", BadInput, "In {0}, the commas could part numbers or be decimal marks.",
          "Save it with decimal points, with semicolons between numbers, or with a heading for each column."};
    case CadReaderMissing:
      return {"cad-reader-missing", BadInput, "The STEP and IGES reader, {0}, cannot be started.",
              "Install ArcMend again."};
    case TooFewPoints:
      return {"too-few-points", BadInput, "The scan has no triangles and too few points ({0}).",
              "Export it again, whole."};
    case ScanTooSmall:
      return {"scan-too-small", BadInput, "The scan is only {0} mm across, so its unit is probably not {1}.",
              "Choose its unit (--units m, cm or in)."};
    case ScanTooLarge:
      return {"scan-too-large", BadInput, "The scan is {0} mm across; the limit is {1} mm.",
              "Check its unit (--units), or crop it to the damage and the sound metal round it."};
    case NoSoundFace:
      return {"no-sound-face", BadInput, "No flat, sound face was found in the scan.",
              "Scan the plate with at least 15 mm of sound metal round the damage."};
    case FaceCurved:
      return {"face-curved", BadInput, "The scanned face is curved, and ArcMend repairs plates only.",
              "If the part is a plate, crop the scan to its flat face."};
    case SettingOutOfRange:
      return {"setting-out-of-range", BadInput, "{0} is out of range at {1}.",
              "Give a value from {2} to {3}."};
    case SettingMalformed:
      return {"setting-malformed", BadInput, "{0} cannot be \"{1}\".", "Give {2}."};
    case OutsideTable:
      return {"outside-table", BadInput, "A {0} of {1} {4} is outside the bead table's range.",
              "Choose {2} to {3} {4}."};
    case NoSuchDamage:
      return {"no-such-damage", BadInput, "There is no damage {0}: the scan has {1}.",
              "Use the numbers in the list of damages."};
    case TableUnusable:
      return {"table-unusable", BadInput, "The bead table {0} cannot be used: {1}.",
              "It needs a heading row, then current (A), voltage (V), travel speed (m/min), width (mm) and "
              "height (mm) for at least two currents at one speed."};
    case TableRowIgnored:
      return {"table-row-ignored", Warning, "Line {0} of the bead table is left out: {1}.",
              "Correct it or delete it."};
    case TableWireUnclear:
      return {"table-wire-unclear", BadInput, "The bead table {0} holds these wires: {1}.",
              "Choose one of them (--wire)."};
    case TableWireAssumed:
      return {"table-wire-assumed", Warning, "The bead table holds several wires ({0}); {1} is used.",
              "Choose the wire (--wire)."};
    case TablePoorFit:
      return {"table-poor-fit", Warning, "The bead table's {0} follows a straight line poorly (R² {1}).",
              "Check those rows, or measure more beads."};
    case JobMalformed:
      return {"job-malformed", BadInput, "{0} is not a usable job file: {1}.", "Open the scan itself."};
    case JobTooNew:
      return {"job-too-new", BadInput, "{0} was saved by a newer ArcMend (format {1}).", "Update ArcMend."};
    case CannotWrite:
      return {"cannot-write", BadInput, "{0} cannot be written: {1}.", "Choose another folder."};
    case ForeignFile:
      return {"foreign-file", BadInput, "{0} is in the way, and ArcMend did not write it.",
              "Move it, or choose another folder."};
    case Unexpected:
      return {"unexpected", BadInput, "ArcMend could not finish: {0}.",
              "Crop or thin the scan, or change a setting."};
    case Underfilled:
      return {"underfilled", Failure, "Damage {0} ends with {1} mm of stock where {2} mm is needed.",
              "Widen the speed range, choose another pattern, or grind the spot to a gentler shape."};
    case NozzleHit:
      return {"nozzle-hit", Failure, "The nozzle would hit the part in layer {1} of damage {0}.",
              "Grind the walls back so that the upright torch fits."};
    case TipAstray:
      return {"tip-astray", Failure, "The wire tip runs {2} mm off the surface in layer {1} of damage {0}.",
              "Choose another pattern, or grind the walls back."};
    case HoleInDamage:
      return {"hole-in-damage", Failure,
              "Damage {0} holds a through hole or a gap in the scan, and is not welded.",
              "Back the hole and scan again, or leave this damage out."};
    case HeatInputExceeded:
      return {"heat-input-exceeded", BadInput, "Heat input would be {0} kJ/mm, above the limit of {1} kJ/mm.",
              "Lower the current or raise the speed."};
    case SteepWalls:
      return {"steep-walls", Warning, "Walls steeper than {1}° may not fuse, in damage {0}.",
              "Consider grinding them back."};
    case HoleInFace:
      return {"hole-in-face", Warning,
              "Through holes or large gaps in the scan are not welded: {0} found, the largest of {1} cm².",
              "If one is damage, back it or cover the gap, and scan again."};
    case DamageOnBack:
      return {"damage-on-back", Warning, "The opposite face is damaged too; this plan leaves it alone.",
              "Plan it from a scan of that face alone."};
    case RaisedMetal:
      return {"raised-metal", Warning, "Metal stands {0} mm above the sound face, and is left alone.",
              "If it is really a hollow, the scan is inside out: flip its side (--flip)."};
    case Background:
      return {"background", Warning,
              "An area {0} mm below the face, at the scan's edge, is taken for the table and is not welded.",
              "Crop the table out of the scan. If the area is damage, scan the part all round."};
    case OutwardAssumed:
      return {
          "outward-assumed", Warning,
          "A point cloud does not say which side is metal, and from the wrong side a bump looks like damage.",
          "Check that these are hollows on the real part; if not, flip the side (--flip)."};
    case DamageLeftOut:
      return {"damage-left-out", Note, "Damage {0} is left out and stays as it is.", ""};
    case Forced:
      return {"forced", Warning, "Programs are written although a check failed.",
              "Do not run them before the failure is understood."};
    case NarrowerBead:
      return {"narrower-bead", Note,
              "No pattern covers more than {2}% of a region in layer {1} of damage {0}.",
              "A narrower bead (less current) would follow its shape better."};
    case InterpassUnreachable:
      return {"interpass-unreachable", BadInput,
              "The greatest interpass temperature, {0} °C, is not above {1} °C.",
              "Set it above the preheat, the least interpass temperature and the shop's temperature."};
    case ReheatNeeded:
      return {"reheat-needed", Warning,
              "By estimate the part is at {1} °C before layer {0}, under the least interpass of {2} °C.",
              "Measure it, and heat the part before going on."};
    case Overheats:
      return {"overheats", Warning,
              "By estimate one bead takes the whole part to {0} °C, far above the interpass limit of {1} °C.",
              "Set the longest arc to about {2} min (--longest-arc), so that it can cool on the way."};
    case SpeedRangeWidened:
      return {"speed-range-widened", Warning,
              "The speed range is widened to hold the set speed of {0} m/min.",
              "Set the speed within the range (--speed)."};
    case NoSuchLayer:
      return {"no-such-layer", Warning, "A pattern is forced for layer {0}, but the plan has {1} layers.",
              "Correct the rule (--pattern-for)."};
    case BeadNotMeasured:
      return {"bead-not-measured", Note,
              "The bead's size at {0} A and {1} m/min rests on table rows that were not measured.",
              "Weld and measure a test bead first."};
    case Simulated:
      return {
          "simulated", Note,
          "Stock, wire, time and temperatures are simulated estimates. ArcMend's programs have not been run "
          "in DTPS or on a robot.",
          "Simulate the program in DTPS before welding."};
    case PlacementProposed:
      return {"placement-proposed", Note,
              "The placement is only proposed: the part lies flat, with the middle of the repair at X {0}, "
              "Y {1}, Z {2}. Reach and arm collisions are not checked.",
              "Shift the program to the real part in DTPS."};
    case ArcsUnverified:
      return {"arcs-unverified", Note, "How DTPS reads one MOVEC arc joined to the next is unverified.",
              "Compare the path in DTPS with ArcMend's."};
  }
  throw std::logic_error("a problem code has no text");
}

std::string message_of(const Problem& problem) {
  fmt::dynamic_format_arg_store<fmt::format_context> words;
  for (const Figure& figure : problem.figures) {
    const auto* number = std::get_if<double>(&figure);
    words.push_back(number != nullptr ? brief(*number) : std::get<std::string>(figure));
  }
  const ProblemText text = text_of(problem.code);
  const std::string cause = fmt::vformat(text.cause, words);
  return text.remedy.empty() ? cause : cause + " " + fmt::vformat(text.remedy, words);
}

InputError::InputError(ProblemCode code, std::vector<Figure> figures)
    : std::runtime_error(message_of({code, figures})), problem_{code, std::move(figures)} {}

}  // namespace arcmend
