#include "base/problem.h"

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
              "Export the scan as STL, PLY, OBJ, OFF, 3MF, glTF, PCD, PTX, LAS, XYZ, STEP or IGES."};
    case CommasAmbiguous:
      return {
          "commas-ambiguous", BadInput, "In {0}, the commas could part numbers or be decimal marks.",
          "Save it with decimal points, with semicolons between numbers, or with a heading for each column."};
    case CadReaderMissing:
      return {"cad-reader-missing", BadInput,
              "The reader of STEP, IGES, 3MF and glTF, {0}, cannot be started.", "Install ArcMend again."};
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
      return {"no-sound-face", BadInput, "No plate, round shape or smooth surface fits the scan.",
              "Give the part's nominal shape (--nominal), or scan at least 15 mm of sound metal round the "
              "damage."};
    case ShapeMisfit:
      return {"shape-misfit", BadInput, "The shape \"{0}\" does not fit the scan.",
              "Leave the shape on auto (--shape), or give the part's nominal shape (--nominal)."};
    case NominalMisfit:
      return {
          "nominal-misfit", BadInput,
          "The nominal shape does not match the scan: at best {0}% of the scan lies on it (with a residual "
          "of {2} mm), and {1}% outside it.",
          "Check that it is the same part in the same unit, and crop the table and clamps out of the scan."};
    case TooManyDamages:
      return {"too-many-damages", BadInput,
              "The scan shows {0} separate damages, which is more than a part can have.",
              "Raise the least depth (--threshold)."};
    case CladOffPart:
      return {"clad-off-part", BadInput, "The corners of the area to clad do not enclose a part of one face.",
              "Pick them on the part, in order round the area (--clad-area)."};
    case CladNotRound:
      return {"clad-not-round", BadInput,
              "The two edges of the band to clad do not lie apart on one round surface.",
              "Pick a point on each edge (--clad-band), or clad an area instead (--clad-area)."};
    case CladIncomplete:
      return {"clad-incomplete", BadInput, "Cladding needs a thickness, and either an area or a band.",
              "Give the thickness (--clad) and the area's corners (--clad-area) or the band's edges "
              "(--clad-band)."};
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
              "Choose one of them (--wire or --top-wire)."};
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
      return {"cannot-write", BadInput, "{0} cannot be written: {1}.", "Choose another folder or name."};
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
              "Cut the walls back (--prepare needed), or let the torch lean further (--max-tilt)."};
    case TipAstray:
      return {"tip-astray", Failure, "The wire tip runs {2} mm off the surface in layer {1} of damage {0}.",
              "Choose another pattern, or grind the walls back."};
    case HoleInDamage:
      return {"hole-in-damage", Failure,
              "Damage {0} holds a through hole or a gap in the scan, and is not welded.",
              "Back the hole and scan again, or leave this damage out."};
    case Undercut:
      return {"undercut", Failure,
              "Metal overhangs damage {0}, where no bead can reach, and it is not welded.",
              "Cut the overhang away first (--prepare needed), or leave this damage out."};
    case TravelHit:
      return {"travel-hit", Failure,
              "No way was found for the torch to reach layer {1} of damage {0} clear of the part.",
              "Leave the other damages out and weld this one in a program of its own, or change the "
              "clearance (--clearance)."};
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
    case WearOutOfSight:
      return {"wear-out-of-sight", Warning,
              "{0} cm² of worn surface lies behind other metal, and is not welded.",
              "Look at the place; if it needs welding, open it up and scan again."};
    case WornAllRound:
      return {"worn-all-round", Warning, "Damage {0} goes right round the part, as a turned waist would.",
              "If the part was made so, leave it out, or set the shape to revolution (--shape)."};
    case Undersize:
      return {"undersize", Warning,
              "The part lies up to {0} mm under its nominal shape, evenly all round. That is taken for the "
              "way it was turned, and is not welded.",
              "To build it up to the drawing, set undersize to weld (--undersize)."};
    case BreaksThrough:
      return {"breaks-through", Warning,
              "The wear has broken into a drilling or cavity of the part. The plan welds across the opening, "
              "about {0} mm wide.",
              "Plug or back it before welding, and drill it out again after."};
    case NeedsPositioner:
      return {"needs-positioner", Warning,
              "Damage {0} is out of position: the torch points up to {1}° away from straight down, and the "
              "pool would run.",
              "Use a positioner (--positioner), perhaps with two axes (--positioner-kind), or plan this "
              "damage alone so that it lies on top."};
    case MarkerDent:
      return {
          "marker-dent", Warning,
          "A round dent about a millimetre deep is taken for a scanner's marker sticker, and is not welded.",
          "If it is damage, set the least depth yourself (--threshold)."};
    case Drilling:
      return {"drilling", Warning,
              "A round hole much deeper than it is wide is taken for a drilling, and is not welded.",
              "If it is damage, grind it out wider and scan again."};
    case RepeatedFeature:
      return {"repeated-feature", Warning,
              "{0} equal hollows on one circle are taken for bolt holes or the like, and are not welded.",
              "If they are damage, paint them (--marks), or give the part's nominal shape (--nominal)."};
    case UnitsDoubtful:
      return {"units-doubtful", Warning,
              "The scan is {0} mm across with points {1} mm apart, which looks like inches or centimetres.",
              "If it is, choose its unit (--units)."};
    case ThinFloor:
      return {"thin-floor", Failure,
              "Damage {0} is {1} mm deep in a part {2} mm thick, so the arc would burn through its floor.",
              "Correct the thickness (--thickness). If the part is backed there, count the backing in it."};
    case HotWithinBead:
      return {"hot-within-bead", Warning,
              "By estimate the arc runs into metal at {0} °C, far above the interpass limit of {1} °C.",
              "Use a colder or a shorter bead (--current, --longest-arc), or cool the part between beads."};
    case RaisedMetal:
      return {"raised-metal", Warning, "Metal stands {0} mm above the sound face, and is left alone.",
              "If it is the part on its table, crop the table out (--crop). If it is really a hollow, the "
              "scan is inside out: flip its side (--flip)."};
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
              "Set the longest arc to about {2} min (--longest-arc), so that it can cool on the way. If only "
              "a piece of the part was scanned, give its mass (--part-mass)."};
    case SpeedRangeWidened:
      return {"speed-range-widened", Warning,
              "The speed range is widened to hold the set speed of {0} m/min.",
              "Set the speed within the range (--speed)."};
    case NoSuchLayer:
      return {"no-such-layer", Warning, "A pattern is forced for layer {0}, but the plan has {1} layers.",
              "Correct the rule (--pattern-for)."};
    case TopWireUnused:
      return {"top-wire-unused", Warning, "A top wire is named, but no layer is welded with it.",
              "Set the number of top layers (--top-layers)."};
    case CladUnused:
      return {"clad-unused", Warning, "An area to clad is given but no thickness, so nothing is clad.",
              "Give the thickness (--clad)."};
    case BeadNotMeasured:
      return {"bead-not-measured", Note,
              "The bead's size at {0} A and {1} rests on table rows that were not measured.",
              "Weld and measure a test bead first."};
    case BeadCorrected:
      return {"bead-corrected", Note, "Every bead is taken to lay {0} times the metal that the table says.",
              "If that does not hold for this job, set the metal ratio to 1 (--metal-ratio)."};
    case Simulated:
      return {
          "simulated", Note,
          "Stock, wire, time and temperatures are simulated estimates. ArcMend's programs have not been run "
          "in DTPS, in another maker's simulator, or on a robot.",
          "Simulate the program offline before welding."};
    case PlacementProposed:
      return {"placement-proposed", Note,
              "The placement is only proposed, with the middle of the repair at X {0}, Y {1}, Z {2}.",
              "Locate the real part by touching it with the wire (--touch-part, --touch-robot), or shift the "
              "program to it in your simulator."};
    case TorchTilts:
      return {"torch-tilts", Note,
              "The torch tilts by up to {0}°, so the G-code has A and B words that a three-axis machine "
              "cannot run.",
              ""};
    case ArcsUnverified:
      return {"arcs-unverified", Note, "How DTPS reads one MOVEC arc joined to the next is unverified.",
              "Compare the path in DTPS with ArcMend's."};
    case RobotMalformed:
      return {"robot-malformed", BadInput, "{0} is not a usable robot file: {1}.",
              "Start from a copy of one of ArcMend's own robot files."};
    case RobotUnknown:
      return {"robot-unknown", BadInput, "There is no robot or file called \"{0}\".",
              "Choose {1}, none, or a robot file (--robot)."};
    case ShopMalformed:
      return {"shop-malformed", BadInput, "{0} is not a usable shop profile: {1}.",
              "Save the profile again."};
    case CellMalformed:
      return {"cell-malformed", BadInput, "{0} is not a usable cell file: {1}.", "Save the cell again."};
    case TouchesInLine:
      return {"touches-in-line", BadInput,
              "The touched points lie within {0} mm of one line, which leaves the part free to roll.",
              "Touch points that lie well apart, in a triangle."};
    case TouchesIncomplete:
      return {"touches-incomplete", BadInput,
              "There are {0} points on the part and {1} readings of the robot.",
              "Give one point, or three or more (--touch-part), and a reading for each (--touch-robot)."};
    case RotaryNeedsAxis:
      return {"rotary-needs-axis", BadInput, "A rotary axis needs a round part, and this one has no axis.",
              "Choose another machine (--machine)."};
    case NoSuchStart:
      return {"no-such-start", BadInput,
              "The program cannot start at layer {0}, bead {1}: the plan has {2} layers, and {3} beads in "
              "that one.",
              "Use the numbers in the remarks of the program that stopped."};
    case JointPosesUnavailable:
      return {"joint-poses-unavailable", BadInput,
              "AJ poses are the joint angles of a Panasonic robot, and the cell has none.",
              "Choose the TM-1400 (--robot), or other poses (--poses)."};
    case ProgramMalformed:
      return {"program-malformed", BadInput, "{0} is not a usable CSR program: {1}.",
              "Convert it to text again in DTPS."};
    case ReadBackDiffers:
      return {"read-back-differs", BadInput,
              "Read back, the program differs from the plan at move {0}, so nothing was written.",
              "This is a fault in ArcMend. Try other poses (--poses), and report it."};
    case OutOfReach:
      return {"out-of-reach", Failure,
              "Layer {0}, bead {1}, point {2} is out of the robot's reach, at X {3}, Y {4}, Z {5} in its "
              "frame. That holds for {6}% of the path.",
              "Put the part nearer, or let ArcMend propose its place (--place)."};
    case JointLimit:
      return {"joint-limit", Failure,
              "Joint {3} would pass its limit of {4}° at layer {0}, bead {1}, point {2}.",
              "Move or turn the part (--place, --turn), or let the torch twist further (--max-twist)."};
    case Singular:
      return {"singular", Failure,
              "The arm is at a singularity of joint {3} at layer {0}, bead {1}, point {2}, and could swing "
              "round without warning.",
              "Move or turn the part (--place, --turn)."};
    case JointSpeed:
      return {"joint-speed", Failure,
              "Joint {3} would need {4}% of its top speed at layer {0}, bead {1}, point {2}.",
              "Move the part, weld more slowly, or lower the torch's turn limit (--max-turn)."};
    case Collision:
      return {"collision", Failure,
              "The {4} would hit the {3} at layer {0}, bead {1}, point {2}, with the wire's tip at X {5}, Y "
              "{6}, Z {7} in the robot's frame.",
              "Move the part or the obstacle, or let the torch lean and twist further (--max-tilt, "
              "--max-twist)."};
    case MachineTravel:
      return {"machine-travel", Failure,
              "The G-code needs {1} mm of travel in {0}, and the machine has {2} mm.",
              "Lower the clearance or the tilt limit (--clearance, --max-tilt), or correct the travel "
              "(--machine-travel)."};
    case MachineCannotLean:
      return {"machine-cannot-lean", Failure,
              "A {3} machine cannot weld layer {0}, bead {1}, point {2}, where the torch must lean.",
              "Choose a machine that tilts the torch (--machine)."};
    case TouchesMisfit:
      return {"touches-misfit", Failure, "The touches do not fit the part: one lies {0} mm from its point.",
              "Check the readings and their order, and touch the points again."};
    case ArcOutOfOrder:
      return {
          "arc-out-of-order", Failure,
          "At line {1} of {0}, the arc is struck twice, struck with no setting, or left burning at a stop.",
          "Check ARC-SET, ARC-ON and ARC-OFF there."};
    case TouchesLoose:
      return {"touches-loose", Warning, "One touch lies {0} mm from its point of the part.",
              "Touch the points again, or prove the set-up with a dry run (--dry-run)."};
    case PositionerUnused:
      return {"positioner-unused", Warning,
              "The part has no axis to turn about, so the positioner is not used.", ""};
    case PositionerChosen:
      return {"positioner-chosen", Warning,
              "With the part at rest the repair cannot be reached in position, so the programs turn it on "
              "the positioner.",
              "Mount the part there, or switch the positioner off (--no-positioner)."};
    case MachineUpright:
      return {"machine-upright", Warning,
              "A {0} machine holds the torch up to {1}° from its planned direction.",
              "Choose a machine that tilts the torch (--machine) if that matters."};
    case OtherRobot:
      return {"other-robot", Warning, "The make of the {0} is not known, so no robot program is written.",
              "Choose its language (--post), or use the toolpath or the G-code."};
    case PostNotForRobot:
      return {"post-not-for-robot", BadInput, "The chosen robot does not run {0} programs.",
              "Choose a robot of that make (--robot), or set the language to auto (--post)."};
    case ProgramNotKnown:
      return {"program-not-known", Warning,
              "No {0} program is written: ArcMend does not know how to write {1} for that make.",
              "The G-code and toolpath.csv hold the whole job."};
    case BeadOutgrowsProgram:
      return {"bead-outgrows-program", Warning,
              "No {0} program is written: a bead needs {1} lines, and a program holds {2}.",
              "Allow fewer commands a program (--max-commands), which shortens the beads."};
    case ScheduleMissing:
      return {"schedule-missing", Failure, "No weld schedule is given for {0} A.",
              "Add it to the weld schedules (--weld-schedules)."};
    case SchedulesAssumed:
      return {"schedules-assumed", Warning,
              "The arc's values come from these weld schedules on the controller: {0}.",
              "Set them so, or give your own numbers (--weld-schedules)."};
    case RoutinesAssumed:
      return {"routines-assumed", Warning, "The program welds by calling your own routines: {0}.",
              "They must exist on the controller. The first two are given the current and the voltage."};
    case TestOutOfReach:
      return {"test-out-of-reach", BadInput,
              "With this torch, the robot cannot reach the test program's points near X 600, Y 600, Z 400.",
              "Check the robot and the wire's tip (--robot, --tool-tip)."};
    case UrdfUnusable:
      return {"urdf-unusable", BadInput, "{0} is not a usable URDF: {1}.",
              "Get the file again from its source, or mend it."};
    case UrdfMeshMissing:
      return {"mesh-missing", BadInput, "{0} names the mesh {1}, which is not there.",
              "Copy the whole package, with its folder of meshes, and not only the URDF."};
    case ShapeUnusable:
      return {"shape-unusable", BadInput, "{0} cannot be a shape in the cell: {1}.",
              "Save it as STEP, or as a simple STL in millimetres."};
    case PositionerOfOtherKind:
      return {"positioner-kind", BadInput, "The positioner in {0} is of the kind {1}.",
              "Set the kind to auto (--positioner-kind)."};
    case TooClose:
      return {"collision", Failure,
              "The {4} would come within {8} mm of the {3} at layer {0}, bead {1}, point {2}, with the "
              "wire's tip at X {5}, Y {6}, Z {7} in the robot's frame.",
              "Move the part or the obstacle. Lower the safety distance only if both are known exactly "
              "(--safety-distance)."};
    case TiltLimit:
      return {"joint-limit", Failure,
              "Joint G2 would pass its limit of {3}° at layer {0}, bead {1}, point {2}.",
              "Mount the part the other way up, or plan this damage alone."};
    case PartLengthUnused:
      return {"part-length-unused", Warning, "The part's length is not used: {0}.",
              "Correct it (--part-length, --scan-start), or give a model of the part (--nominal)."};
    case PositionerKindChosen:
      return {"positioner-kind-chosen", Warning, "The plan needs a positioner of the kind {0}.",
              "If yours is another, say so (--positioner-kind)."};
    case AxesAssumed:
      return {
          "axes-assumed", Warning,
          "No controller has loaded these external axes. {0}. Each is zero, and turns, as the window shows.",
          "Jog each axis and compare. If the two are the other way round, say so (--first-axis)."};
    case FrameAssumed:
      return {"work-frame-assumed", Warning, "The program is in the work frame {0}, which must hold {1}.",
              "Enter that on the controller, or give your own frame (--work-frame-at)."};
    case CallsUnchecked:
      return {"calls-unchecked", Warning,
              "The programs call your own routines: {0}. Their moves are not checked.",
              "Each must end with the robot where it found it."};
    case NotParked:
      return {"not-parked", Note, "At {0} stops the torch cannot be lifted clear, and waits near the weld.",
              "Give a place to wait at (--park)."};
    case BeadsSplit:
      return {"beads-split", Note,
              "The arc stops {0} more times, because the positioner must turn back within a bead.", ""};
    case GcodeStopsAtS:
      return {"gcode-stops", Warning,
              "LinuxCNC stops the torch at each S word, and the weave changes the current with one.",
              "Change it on an analogue output, with M67 (--arc-set)."};
    case GcodeNeedsAnalogue:
      return {"gcode-analogue", Note,
              "The G-code changes the weave's current on an analogue output, with M67.",
              "Wire the power source to that output."};
    case GcodeNeedsOutputs:
      return {"gcode-outputs", Note, "The G-code switches output {0}, and a stock LinuxCNC has only 0 to 3.",
              "Raise num_dio in its configuration."};
    case RoutineIsProgram:
      return {"routine-is-program", BadInput,
              "The name {0} is taken by the program or by a routine for the arc.",
              "Give the routine another name."};
    case NothingToMap:
      return {"nothing-to-map", BadInput, "A map of the reach needs a robot and something to weld.", ""};
    case TailstockNeedsChuck:
      return {"tailstock-needs-chuck", BadInput, "A tailstock goes only with a chuck.",
              "Take it out, or enter it as a fixture (--fixture-shapes)."};
    case OffPositioner:
      return {
          "off-positioner", Failure,
          "The touches put the part {0} mm and {1}° off the positioner's axis, and {2} mm from its face.",
          "Check the readings, and the positioner's place and axis (--positioner-at, --positioner-axis)."};
    case ErrandFails:
      return {"errand-fails", Failure,
              "A check fails on the way to or from the home, parking or cleaning place.",
              "Move that place (--home, --park, --clean-at)."};
    case NoSuchTool:
      return {"no-such-tool", BadInput, "This robot has no tool {0}.",
              "Give a tool number from {1} to {2} (--tool-number)."};
    case ToolAssumed:
      return {"tool-assumed", Warning,
              "No {0} controller has loaded an ArcMend program. This one is planned for the tool {1}.",
              "Compare that with your torch's tool data, and simulate the test program first."};
    case TwistSignUnverified:
      return {"twist-sign-unverified", Warning,
              "Some AU poses have a W other than 0 or 180, and the sign of W is unverified.",
              "Find it with the DTPS test program, and set it (--w-sign)."};
    case CommandsIgnored:
      return {"commands-ignored", Warning,
              "These commands are not understood, and their effect is not checked: {0}.", ""};
    case CalledProgramMissing:
      return {"called-program-missing", Warning,
              "The program calls {0}, which is not beside it as a CSR file and is not checked.",
              "Put it in the same folder."};
    case ProgramForOtherRobot:
      return {"program-for-other-robot", Warning, "The program is for a {0}, and is checked on a {1}.",
              "Choose its robot (--robot)."};
    case UserFrameIgnored:
      return {"user-frame-ignored", Warning,
              "The program names the user coordinates {0}; its poses are taken to be in the robot's frame.",
              ""};
    case PositionerAssumed:
      return {"positioner-assumed", Warning,
              "The program turns G1, and the cell does not say where its positioner is. Paths and lengths on "
              "the part rest on a guess.",
              "Give the positioner's place and axis (--positioner-at, --positioner-axis)."};
    case PlacementGuessed:
      return {"placement-guessed", Warning,
              "Where the part lies under the program is a guess: the paths were sunk into the damage as far "
              "as they go.",
              "Locate the part by three touched points (--touch-part, --touch-robot)."};
    case WeldOutsideTable:
      return {"weld-outside-table", Warning,
              "The program welds at {0} A and {1} m/min, outside the bead table. The nearest bead in it is "
              "simulated.",
              "Choose a table that holds this setting (--table)."};
    case WeldsOffDamage:
      return {"welds-off-damage", Warning,
              "{0} of the program's beads lie away from every damage, and their metal is not simulated.",
              "Check that it is the right scan, and where the part lies."};
    case ReachNotChecked:
      return {"reach-not-checked", Note,
              "The cell has no robot, so reach and the arm's collisions are not checked.", ""};
    case LocatedByOnePoint:
      return {"located-by-one-point", Note,
              "One touch gives only the part's position. It must lie just as it does in the cell's picture.",
              "Touch three points to find its full pose."};
    case Located:
      return {"located", Note, "The part is located by {0} touches, with a residual of {1} mm.", ""};
    case LeansForReach:
      return {"leans-for-reach", Note,
              "The torch leans by a further {0}° so that the robot reaches the weld clear of everything.",
              ""};
    case DryRun:
      return {"dry-run", Note,
              "This is a dry run: the job {0} mm up the torch, with the arc off. The figures are those of "
              "the real job.",
              ""};
    case Resumes:
      return {"resumes", Note,
              "The programs start at layer {0}, bead {1}, and take all before it as welded. The figures are "
              "those of the whole job.",
              "Grind off any part of that bead which was laid."};
    case NoScanToCheck:
      return {"no-scan-to-check", Note,
              "With no scan, the metal laid and collisions with the part are not checked.", ""};
    case CheckSimulated:
      return {"check-simulated", Note,
              "The check is ArcMend's own simulation of the robot and the weld, and has not been compared "
              "with DTPS. It does not check temperatures.",
              ""};
    case TouchOffPart:
      return {"touch-off-part", BadInput, "Touched point {0} lies {1} mm away from the scan.",
              "Give points of the part in the scan's own frame (--touch-part), or click them in the window."};
    case TouchesTilt:
      return {"touches-tilt", Warning, "By the touches, the plate lies {0}° off level.",
              "If it does not, check the readings and their order. A fourth touch shows up a wrong height."};
    case PartOverlaps:
      return {"part-overlaps", Warning,
              "The part reaches into the {0}, at X {1}, Y {2}, Z {3} in the robot's frame.",
              "Check where each of them is."};
    case PositionerLimit:
      return {"joint-limit", Failure,
              "Joint G1 would pass its limit of {3}° at layer {0}, bead {1}, point {2}.",
              "The repair needs a positioner that turns further (--positioner-travel)."};
    case VoltageOdd:
      return {"voltage-odd", Warning, "The program welds {0} A at {1} V, where the bead table has {2} V.",
              "Check its ARC-SET lines."};
    case OtherTool:
      return {"other-tool", Warning,
              "The program uses tool {0}, and is checked with the cell's torch, which is tool {1}.",
              "Check that they are the same torch (--tool-number)."};
    case ProgramResumes:
      return {"program-resumes", Note,
              "The program resumes a job at layer {0}, so its metal is not simulated.", ""};
    case ScanChanged:
      return {"scan-changed", Warning, "The scan has changed since the job was saved.",
              "Check the damages that are left out, painted or touched."};
    case OutOfPosition:
      return {"out-of-position", Warning,
              "The torch points up to {1}° away from straight down in layer {0}, and the pool would run.",
              ""};
    case WeaveFlatsTooLong:
      return {"weave-flats-too-long", BadInput,
              "The weave's flats take {0} of its advance, and leave none to cross the seam.",
              "Make them less than 1 together (--weave-left-flat)."};
    case WeaveOverlapWhole:
      return {"weave-overlap-whole", BadInput, "Circles that overlap by {0} never advance.",
              "Give an overlap under 1 (--weave-overlap)."};
    case WeaveWiderThanDamage:
      return {"weave-wider-than-damage", BadInput,
              "A weave of {0} mm is wider than every damage: the widest is {1} mm across.",
              "Give a smaller amplitude (--weave-amplitude), or no weave."};
    case WeaveWiderThanBend:
      return {"weave-wider-than-bend", BadInput,
              "A weave of {0} mm would fold over in taught bead {1}, whose bend is {2} mm across.",
              "Give it a smaller amplitude, or a wider bend."};
    case WeaveWidthEstimated:
      return {"weave-width-estimated", Note, "The woven bead's width of {0} mm is an estimate.",
              "Weld one, and enter its measured width (--weave-width)."};
    case WeaveTooFast:
      return {"weave-too-hasty", Warning,
              "The weave's segments are too short for the machine: at {0} m/min they need {1} mm/s², and it "
              "has {2}. It would fall behind, and lay more metal.",
              "Give a longer advance (--weave-advance), a smaller amplitude or a lower speed."};
    case WeaveOutgrowsProgram:
      return {"weave-outgrows-program", Warning,
              "The weave needs {0} programs, of {1} KB together, which the controller may not hold at once.",
              "Give a longer advance (--weave-advance), or a pattern with fewer points."};
    case TaughtOffPart:
      return {"taught-off-part", BadInput, "Taught bead {0} is not on the part, or runs off it.",
              "Check its points, its passes and its pitch (--teach)."};
    case TaughtTooShort:
      return {"taught-too-short", BadInput, "Taught bead {0} is under 2 mm long.",
              "Move its points apart (--teach)."};
    case TaughtPastCentre:
      return {"taught-past-centre", BadInput, "The passes of taught bead {0} reach the centre of its arc.",
              "Give it fewer passes, or a pitch of the other sign (--teach)."};
    case EditNotMade:
      return {"edit-not-made", Warning,
              "An edit of layer {0}, bead {1} was not made: the plan no longer has that bead.",
              "Remove the edit (--edit-beads), and make it again on the new plan."};
    case BeadsEdited:
      return {"beads-edited", Note,
              "Edits made to beads: {0}. Later beads are planned on the result, and make up for metal that "
              "is missing.",
              ""};
    case NoCoreSetting:
      return {
          "no-core-setting", BadInput,
          "No setting of the table gives a core layer {0} times the skin's {1} mm; the nearest gives {2} mm.",
          "Choose a finer skin (--skin-current), another ratio (--core-ratio), or leave the core's setting "
          "on auto."};
    case CoreGainsNothing:
      return {"core-gains-nothing", Warning,
              "A core gains nothing here: {0} min of arc, against {1} with skin alone.",
              "The wear is too shallow for one. Plan without skin and core (--skin-core)."};
    case SolidNotClosed:
      return {"solid-not-closed", BadInput, "Only a closed solid can be built up, and this surface is open.",
              "Export it from CAD as a solid, or turn building off (--build)."};
    case BuiltOnPlate:
      return {"built-on-plate", Note,
              "The solid is built on a flat plate of at least {0} by {1} mm, taken as {2} mm thick. Its "
              "sloping skirt and filled hollows add {3} cm³ to machine off.",
              ""};
    case Overhang:
      return {"overhang", Warning,
              "The solid overhangs by {0} cm². The space under that is filled with weld.",
              "Machine it out afterwards, or build along another axis (--build)."};
    case OpenEdge:
      return {"open-edge", Warning,
              "Damage {0} is welded up to an open edge, where the wear goes on {1} mm deep. Metal will run "
              "into that, and may not fuse.",
              "Weld the rest of that wear too."};
    case GearImpossible:
      return {"gear-impossible", BadInput, "There is no such gear: {0}.",
              "Check its module, teeth, shift, pressure angle and bore."};
    case GearWithoutWidth:
      return {"gear-without-width", BadInput, "A gear needs its face width to be a nominal shape.",
              "Give it (--face-width)."};
    case GearNotRound:
      return {"gear-not-round", BadInput, "Only a round gear can be measured by points.",
              "Choose the spur form (--gear-form)."};
    case ProbesOffFlank:
      return {"probes-off-flank", BadInput,
              "The diameters from {0} to {1} mm are not on the flank, which runs from {2} to {3} mm.",
              "Give two within it, the smaller first (--probe-from, --probe-to)."};
    case ProbeAstray:
      return {"probe-astray", BadInput, "Measured point {0}, at X {1}, Y {2}, lies on no flank of this gear.",
              "Measure in millimetres from the axis, with X through the middle of a gap, and check the "
              "ball's size (--probe-ball)."};
    case PointsUnusable:
      return {"points-unusable", BadInput, "The points in {0} cannot be used: {1}.",
              "Save them as CSV, with columns headed X and Y."};
    case WireTooThick:
      return {"wire-too-thick", BadInput, "A wire that cuts {0} mm wide cannot reach the roots of the teeth.",
              "Use a thinner one (--cutting-wire)."};
    case BallTooSmall:
      return {"ball-too-small", BadInput,
              "A ball of {0} mm cannot leave a scallop of {1} mm at a depth of cut of {2} mm: both must be "
              "within its radius.",
              "Give a larger ball (--tool-diameter), or smaller figures."};
    case ToleranceTooCoarse:
      return {"tolerance-too-coarse", BadInput,
              "A path tolerance of {0} mm leaves too little of a scallop of {1} mm.",
              "Give half the scallop at most (--cut-tolerance)."};
    case CutTooLong:
      return {"cut-too-long", BadInput, "The finishing path would be {0} m long, and the limit is {1} m.",
              "Give a larger ball (--tool-diameter) or scallop (--scallop)."};
    case Gouge:
      return {"gouge", Failure, "The simulated cut gouges the part by {0} mm.",
              "Try a smaller tool (--tool-diameter), or another orientation (--orient)."};
    case ScallopExceeded:
      return {"scallop-exceeded", Failure,
              "The simulated cut leaves a scallop of {0} mm, where {1} mm is allowed.",
              "Try a smaller tool (--tool-diameter), which fits hollows better."};
    case BallCannotReach:
      return {"ball-cannot-reach", Warning,
              "The tool cannot finish {0} cm², too steep or too tight for it, and leaves up to {1} mm there.",
              "Finish that with a smaller ball or by hand, or tilt the part (--orient)."};
    case WeldOutOfSight:
      return {"weld-out-of-sight", Warning, "Three axes cannot reach {0} cm² of weld from this side.",
              "Cut that in another set-up (--orient)."};
    case WillNotCleanUp:
      return {"will-not-clean-up", Warning,
              "The weld lies under the nominal surface in places, and the cut will not clean those up.",
              "Weld what is missing first."};
    case CutSimulated:
      return {"cut-simulated", Note,
              "The cut is simulated, and has not run on a machine. It allows for a weld {0} mm higher than "
              "expected. The tool must stand {1} mm out. Only clamps that are scanned or given (--clamps) "
              "are checked.",
              ""};
    case NoRescan:
      return {"no-rescan", BadInput, "There is no later scan to inspect.", "Give one (--rescan)."};
    case NothingToInspect:
      return {"nothing-to-inspect", BadInput, "The job welds no damage, so there is nothing to inspect.",
              "Open the job that was welded."};
    case RescanMisfit:
      return {"rescan-misfit", BadInput,
              "The later scan does not fit the first: {0}% of its parent metal lies on it.",
              "Check that it is of the same part and in the same unit, and shows sound metal all round the "
              "weld."};
    case RescanAmbiguous:
      return {"rescan-ambiguous", Warning, "The later scan fits about as well turned another way round.",
              "Check the map against the part before you weld by it. A scan that shows an uneven edge or a "
              "hole settles it."};
    case RescanIncomplete:
      return {"rescan-incomplete", Failure, "The later scan does not show {0}% of the repair.",
              "Scan it again."};
    case MeasuredLow:
      return {"measured-low", Failure,
              "The part is low by up to {0} mm: it must be at least {1} mm over nominal. {2} cm³ is missing.",
              "Plan what is missing."};
    case MeasuredHigh:
      return {"measured-high", Failure, "The part stands up to {0} mm over nominal, where {1} mm is allowed.",
              "Machine it further."};
    case TopUpWithoutPose:
      return {"top-up-without-pose", BadInput, "The scan to top up on has not been laid on the first.",
              "Give it as the later scan (--rescan), and plan what the inspection finds missing."};
    case TopsUp:
      return {"tops-up", Note,
              "This job welds only what a later scan still lacks. Its damages are the places under the "
              "allowance.",
              ""};
    case OverLimit:
      return {"over-limit", BadInput, "{0} is past what ArcMend takes: {1}, where the limit is {2}.",
              "Crop, thin or divide it."};
    case AirMoveTooFast:
      return {"air-move-too-fast", Warning,
              "Joint {3} would need {4}% of its top speed on an air move at layer {0}, bead {1}, point {2}. "
              "The controller will slow down, or stop with an error.",
              ""};
    case NoRobotProgram:
      return {"no-robot-program", Note, "With no robot, only the G-code and the toolpath are written.",
              "For a CSR program, choose a Panasonic robot (--robot)."};
    case FolderBusy:
      return {"folder-busy", BadInput, "Another ArcMend is still writing into {0}.",
              "Wait until it ends, or choose another folder."};
    case FileInUse:
      return {"file-in-use", BadInput, "{0} is open in another program.", "Close it there, and try again."};
    case ResumeSettingChanged:
      return {"resume-setting-changed", BadInput,
              "A resumed weld must keep its beads, but a setting has changed since the export: {0} (--{1}) "
              "was \"{2}\".",
              "Set it back to resume. To weld with new settings, scan the part again."};
    case ResumeFileChanged:
      return {"resume-file-changed", BadInput,
              "A resumed weld must keep its beads, but a file has changed since the export: {0}{1}.",
              "Use the file as it was then."};
    case PlanChanged:
      return {"plan-changed", Warning,
              "This has changed since the export: {0}{1}. The beads were planned again, and may differ from "
              "the exported ones.",
              "Undo the change to use the exported plan."};
    case PlanUnconfirmed:
      return {"plan-unconfirmed", Warning,
              "The beads do not come from an exported weld program, so the earlier plan cannot be confirmed.",
              "If welding has begun, open the job.arcmend that was exported with its programs."};
    case PlacementChanged:
      return {"placement-changed", Warning,
              "A setting has changed since the export: {0} (--{1}). The part may now be in another place in "
              "the cell.",
              "Check that the part is where the repair sheet shows it."};
    case PlanKept:
      return {"plan-kept", Note, "The beads are those of the plan that ArcMend {0} exported.", ""};
    case KeptPlanMisfit:
      return {"kept-plan-misfit", BadInput,
              "The plan that is kept in the job does not lie on the part at layer {0}.",
              "Use the ArcMend version that exported it, or turn on Ignore the kept plan (--replan)."};
    case ResumeWouldMove:
      return {"resume-would-move", BadInput,
              "A part that is being welded must stay where it is, but a setting that places it has changed "
              "since the export: {0} (--{1}).",
              "Set it back. If the part has been moved, locate it by touches (--touch-part, --touch-robot) "
              "or give its place (--place)."};
    case DoubtfulDamage:
      return {"doubtful-damage", Failure, "Hollow {0}, of {1} cm³, may not be wear: {2}.",
              "Decide: weld it (--accept) or leave it out (--leave-out). Or give a model of the part "
              "(--nominal)."};
    case DesignFeature:
      return {"design-feature", Warning,
              "A hollow of {0} cm³ is taken as part of the design, and is not welded: {1}.",
              "If it is wear, paint it with the brush or the lasso (--marks)."};
    case GapBridged:
      return {"gap-bridged", Warning,
              "{0} mm² was not scanned, in or beside a hollow or where one could hide. It is taken as level "
              "with its rim.",
              "Look at that place on the part. If it is hollow, spray it matt and scan again."};
    case DamageAtScanEdge:
      return {"damage-at-scan-edge", Warning,
              "Damage {0} reaches the edge of what was scanned. Only the scanned part of it is welded.",
              "If the part goes on there, scan more of it."};
    case PoorFit:
      return {"poor-fit", Failure,
              "The fitted shape misses the scan by {0} mm, where the scan's own noise is {1} mm. Wear may be "
              "missed, or sound metal welded.",
              "Give a model of the part (--nominal), or choose the shape (--shape)."};
    case BowMayBeWear:
      return {"bow-may-be-wear", Warning,
              "The face is bowed by {0} mm, which is taken as its shape and not as wear.",
              "If the face was flat, give a model of the part (--nominal)."};
    case PlateHasOneDirection:
      return {"plate-has-one-direction", BadInput, "A plate is always built square to its face.",
              "Set the build direction to auto (--build-direction)."};
    case DirectionFacesAway:
      return {"direction-faces-away", BadInput,
              "The build direction does not point out of the metal at the damage.",
              "Give a vector from the damage towards the torch, or auto (--build-direction)."};
    case FormatNotRead:
      return {"format-not-read", BadInput, "{0} is in a format that ArcMend does not read: {1}.",
              "Export the scan as {2}."};
    case ColumnsAmbiguous:
      return {"columns-ambiguous", BadInput,
              "In {0}, columns {1} could each hold the same coordinate of the measured points.",
              "Head only the measured columns X, Y and Z, or delete the others."};
    case ColumnsAssumed:
      return {"columns-assumed", Warning,
              "{0} does not say clearly which columns hold the points. Columns {1}, {2} and {3} were read as "
              "X, Y and Z.",
              "If that is wrong, head only the measured columns X, Y and Z."};
    case ColumnsNominal:
      return {"columns-nominal", Warning,
              "In {0}, columns {1}, {2} and {3} were read as X, Y and Z, but Z holds nominal values, which "
              "show no wear.",
              "Export the measured coordinates."};
    case SpacingUnknown:
      return {"spacing-unknown", BadInput,
              "{0} looks like a height map of {1} columns, but the spacing of its points is unknown.",
              "Export it as X, Y, Z points, or with X in the first row, Y in the first column and Y/X in the "
              "corner."};
    case DataLeftOver:
      return {"data-left-over", Warning,
              "{0} holds more data than its header declares, and the rest was not read.",
              "Check that the whole part is shown. If not, export the scan again, alone in its file."};
    case FacesNotMeshed:
      return {"faces-not-meshed", Warning,
              "Some faces of {0} could not be meshed, and are missing: {1}, with {2} mm² in all.",
              "If they are near the repair, mend the model in CAD, or export it as STL."};
    case CompanionMissing:
      return {"companion-missing", BadInput,
              "{0} needs another file that is missing, or that lies outside its folder.",
              "Export it as one GLB file, or put its .bin file beside it."};
    case WorkbookUnreadable:
      return {"workbook-unreadable", BadInput, "The workbook {0} cannot be read: {1}.",
              "Save the table's sheet by itself as xlsx or CSV, without a password."};
    case TableSheetAssumed:
      return {"table-sheet-assumed", Warning,
              "Several sheets of the workbook hold a bead table ({0}); {1} is used.",
              "To use another, save it as a file of its own."};
    case ArcDoublesBack:
      return {"arc-doubles-back", Warning,
              "In {0}, the MOVEC points {1}, {2} and {3} seem to be out of order: the torch doubles back "
              "round {4}° of their circle in one move.",
              "Put the points in their order along the arc, or use MOVEL."};
    case ExternalAxesMove:
      return {"external-axes-move", Failure,
              "The program moves external axes that are not simulated: {0}. Only a positioner in the column "
              "G1 is, so the paths, reach and collisions shown are not those of the real cell.",
              "Check this program in DTPS. If the axis is the positioner, name its column G1 in the heading "
              "of [Pose]."};
    case ExternalAxesIgnored:
      return {"external-axes-ignored", Warning,
              "The program has external axes that are not simulated: {0}. They stand still, and their "
              "positions are ignored.",
              "Make sure that the cell's settings describe the robot and the part with those axes where the "
              "program holds them."};
    case NoReading:
      return {"no-reading", Warning, "Points that have no reading were left out: {0}.",
              "Wear there cannot be seen. If they lie on the part, dull that place and scan it again."};
    case UnusedVertices:
      return {"unused-vertices", Note, "Vertices that belong to no triangle were left out: {0}.", ""};
    case DegenerateFaces:
      return {"degenerate-faces", Note, "Triangles with two corners in one place were left out: {0}.", ""};
    case DoubledFaces:
      return {"doubled-faces", Note, "Duplicate triangles, as in a two-sided mesh, were left out: {0}.", ""};
    case WindingMended:
      return {"winding-mended", Note,
              "Triangles that were wound against their neighbours were turned over: {0}.", ""};
    case DebrisDropped:
      return {"debris-dropped", Warning,
              "Small loose pieces were left out as debris: {0}, the largest {1} mm across.",
              "The torch does not avoid them. Check that nothing is there on the real part."};
    case SpikesFlattened:
      return {"spikes-flattened", Warning,
              "Single points that stood off the surface were moved back onto it: {0}, by up to {1} mm.",
              "Glare causes such spikes. Check that the real part has no pinhole there."};
    case RoughScan:
      return {"rough-scan", Warning,
              "The scan is rough, with {0} mm of noise, and was smoothed. No point moved more than {1} mm.",
              "Fine cracks and small pits may be lost. To see them, dull the surface and scan it again."};
    case StraysDropped:
      return {"strays-dropped", Note, "Stray points far from the part were left out: {0}.", ""};
    case ProfilesEvened:
      return {"profiles-evened", Note,
              "The cloud is made of profiles that lie far apart, so its {0} points were averaged over {1} mm "
              "along them. Wear between two profiles cannot be seen.",
              ""};
    case DepthSteps:
      return {
          "depth-steps", BadInput,
          "The cloud's depths come in steps of {0} mm, which is too coarse to tell wear from sound metal.",
          "Export it with more decimals, set a finer depth unit in the camera, or use a finer scanner."};
    case SmallAndShapeless:
      return {"small-and-shapeless", BadInput,
              "No shape fits the scan, and it is only {0} mm across, so it may be in centimetres or inches.",
              "If it is, choose its unit (--units). If not, scan at least 15 mm of sound metal round the "
              "damage."};
    case TurnedOver:
      return {"turned-over", Warning,
              "The scan seems to be inside out, and was turned over: it showed a bore with raised metal, and "
              "now shows a shaft with wear.",
              "If it is a bore, choose that shape (--shape bore)."};
    case CurlTrimmed:
      return {"curl-trimmed", Warning, "The cloud's edge curls, so {0} cm² within {1} mm of it was left out.",
              "If that edge is really worn, scan past it, or paint the wear."};
    case CropEmpty:
      return {"crop-empty", BadInput, "The crop leaves nothing of the scan.",
              "Draw round the part, or give a box that holds it, in millimetres (--crop)."};
    case Cropped:
      return {"cropped", Warning,
              "The crop sets aside {0} cm², or {1}% of the scan. That is not examined for damage, but stays "
              "an obstacle.",
              ""};
    case CropCutsDamage:
      return {"crop-cuts-damage", Failure,
              "The crop cuts through {0}, so some of it is not measured or welded.",
              "Widen the crop to hold sound metal all round it, or crop all of it away."};
    case BodyNotFound:
      return {"body-not-found", BadInput, "The point picked for the part is over {0} mm from the scan.",
              "Give a point on its surface, in millimetres (--body)."};
    case BodyChosen:
      return {"body-chosen", Warning,
              "Other bodies make up {0} cm², or {1}% of the scan. They are not examined for damage, but stay "
              "obstacles.",
              ""};
    case SoundMisfit:
      return {"sound-misfit", BadInput,
              "No reference surface goes through all the metal that is marked as sound.",
              "Mark only metal that is not worn (--sound). On a plate, mark one level."};

    case TorchStrikes:
      return {"torch-strikes", Failure,
              "The last check finds that the {2} would hit the scanned metal at layer {0}, bead {1}.",
              "Grind that place back or take the obstacle away, and scan again. Or lengthen the stick-out, "
              "or raise the clearance (--clearance)."};
    case TipBuried:
      return {"tip-buried", Failure,
              "The last check finds the wire tip inside the part at layer {0}, bead {1}.",
              "The plan does not fit the scan there. Check the scan at that place and the direction of build "
              "(--build-direction), or plan again (--replan)."};
    case TipInAir:
      return {"tip-in-air", Failure,
              "The last check finds neither scanned metal nor earlier weld under the wire tip at layer {0}, "
              "bead {1}.",
              "The plan does not fit the scan there. Check the scan at that place and the direction of build "
              "(--build-direction), or plan again (--replan)."};
    case MetalLeftMissing:
      return {"metal-left-missing", Failure,
              "The last check finds {1} cm³ of damage {0} that no bead comes near.",
              "If metal hangs over that place, grind it open and scan again. Otherwise choose another "
              "pattern or direction of build (--build-direction)."};
    case TooLittleMetal:
      return {"too-little-metal", Failure,
              "The last check finds that the beads hold {0} cm³ of metal, where {1} cm³ is missing.",
              "The plan does not fit the scan there. Check the scan at that place and the direction of build "
              "(--build-direction), or plan again (--replan)."};
    case TooMuchMetal:
      return {"too-much-metal", Failure,
              "The last check finds that damage {0} gets {1} cm³ of metal, where only {2} cm³ is missing.",
              "The reference surface may be on the wrong metal, or sound metal is marked as damage. Crop the "
              "scan to the part, take the mark off (--marks), or give a model (--nominal)."};
    case WeldAboveShape:
      return {"weld-above-shape", Failure,
              "The last check finds that damage {0} ends {1} mm or more above the reference surface, where "
              "{2} mm is wanted.",
              "The reference surface may be on the wrong metal, or sound metal is marked as damage. Crop the "
              "scan to the part, take the mark off (--marks), or give a model (--nominal)."};
    case HollowOverlooked:
      return {"hollow-overlooked", Warning,
              "The last check finds a hollow of about {0} cm³, up to {1} mm deep, that belongs to no damage "
              "and is not welded.",
              "If it is wear, paint it with the brush or the lasso (--marks)."};
    case PartlyExamined:
      return {"partly-examined", Note,
              "Only {0}% of the scan was examined. The other {1} cm² is not on the reference surface, and "
              "wear there is not found.",
              ""};
    case LittleExamined:
      return {"little-examined", Warning,
              "No damage was found, but only {0}% of the scan was examined. The other {1} cm² is not on the "
              "reference surface.",
              "If the wear may be there, scan that surface alone, or give a model of the part (--nominal)."};

    case SurfaceUnexplained:
      return {"surface-unexplained", Failure,
              "{0} cm² of the part fits no machined surface, and may be wear.",
              "Give a nominal model (--nominal). If it is not worn, mark it as sound (--sound) or crop it "
              "away (--crop)."};
    case OutOfRound:
      return {"out-of-round", Failure,
              "The part runs out of true by {0} mm here. That may be wear, but the scan does not show what "
              "size it was.",
              "Give a nominal model (--nominal). If it is not worn there, set the accepted runout (--runout) "
              "to {0} mm."};
    case RoughWalls:
      return {"rough-walls", Warning,
              "The scan's walls zigzag by {0} mm in this hollow, so their true shape is not known.", ""};
    case ScanTooCoarse:
      return {"scan-too-coarse", Failure,
              "The scan of damage {0} is too coarse to show that the beads reach its walls.",
              "Cut the walls to a known shape (--prepare needed), scan them with smaller triangles, or leave "
              "this damage out."};

    case AnalysisImpossible:
      return {"analysis-impossible", BadInput, "The analysis (--analysis) cannot be used: {0}.",
              "Copy it from the mill certificate, in percent by mass, as in C=0.18,Si=0.3,Mn=1.4."};
    case FeedImpossible:
      return {"feed-impossible", BadInput,
              "A wire of {0} mm cannot be fed at {1} m/min: that would take about {2} A.",
              "Check the feed (--wire-feed), which is in m/min, and the diameter (--wire-diameter)."};
    case FeedAgainstCurrent:
      return {"feed-against-current", BadInput,
              "A wire of {0} mm at {1} m/min takes about {2} A, and not {3} A.",
              "Check the feed (--wire-feed), the diameter (--wire-diameter) and the current."};
    case FeedAgainstBead:
      return {"feed-against-bead", BadInput,
              "The measured bead has a section of {0} mm², but the wire gives {1} mm².",
              "Check the bead, the speed, the diameter (--wire-diameter) and the feed (--wire-feed)."};
    case SettingIncomplete:
      return {"setting-incomplete", BadInput, "The weld setting lacks this: {0} (--{1}).", "Give it too."};
    case CurrentEstimated:
      return {"current-estimated", Warning,
              "The current is estimated from the wire feed, to about 20%, and the programs set the current.",
              "Check that {0} A feeds {1} m/min on your power source, or give the current that does "
              "(--feed-current)."};
    case VoltageEstimated:
      return {"voltage-estimated", Warning, "The voltage of {0} V for {1} is an estimate.",
              "Give the voltage of your own test bead (--voltage)."};
    case ProportionsBorrowed:
      return {"proportions-borrowed", Warning,
              "No bead was measured with this wire and feed, so its width and height are estimates.",
              "Weld a test bead, and give its size (--bead-width, --bead-height)."};
    case BeadAgainstWire:
      return {"bead-against-wire", Warning,
              "{0} of the measured beads differ by over 20% from the metal that their wire feed gives; the "
              "worst has {1} times as much.",
              "Check the beads, and check the feeder with a ruler."};
    case BeadPublished:
      return {"bead-published", Note, "The bead of {0} is a published one ({1}), from another power source.",
              "Weld and measure a test bead first."};
    case HeatInputTooLow:
      return {"heat-input-too-low", BadInput, "Heat input would be {0} kJ/mm, under the least of {1} kJ/mm.",
              "Raise the current, or lower the speed to {2} m/min (--speed)."};
    case WorstCaseLow:
      return {"worst-case-low", Failure,
              "With {2}% less metal and the part {3} mm out of place, damage {0} ends with {1} mm of stock, "
              "and may not clean up.",
              "Widen the speed range or grind the spot to a gentler shape. If your shop holds less error, "
              "say so (--metal-tolerance, --position-tolerance)."};
    case ProgramNotTolerant:
      return {"program-not-tolerant", Warning,
              "With {2}% less metal and the part {3} mm out of place, damage {0} ends with {1} mm of stock, "
              "and may not clean up.",
              ""};
    case RescanAdvised:
      return {
          "rescan-advised", Note, "The repair is {0} mm deep, so an error in the metal adds up.",
          "To weld no more than is needed, stop after layer {1}, scan the part, and top it up (--rescan)."};
    case FillerMismatch:
      return {"filler-mismatch", Failure, "The wire {0} does not suit {1}: the weld would be brittle.",
              "Use a wire of one of these classes: {2}. If its class is mistaken, give it (--{3})."};
    case FillerUnknown:
      return {"filler-unknown", Failure,
              "The class of the wire {0} is not known, and only some suit {1}: {2}.",
              "Give its class (--{3})."};
    case FillerUnusual:
      return {"filler-unusual", Warning, "The wire {0} is not a usual one on {1}. These are: {2}.",
              "Prove it on a test piece."};
    case FillerOverruled:
      return {"filler-doubtful", Warning, "The wire {0} does not suit {1}: the weld would be brittle.",
              "Name the base steel (--base-steel), and prove the wire on a test piece. These classes are "
              "usual: {2}."};
    case WeldHasMartensite:
      return {"weld-has-martensite", Warning,
              "By estimate, the first layer of {0} has martensite at {1}% of dilution, and may crack.",
              "Lower the dilution, or butter with 309L or 312 (--butter-layers)."};
    case WeldLacksFerrite:
      return {
          "weld-lacks-ferrite", Warning,
          "By estimate, the first layer of {0} has no ferrite at {1}% of dilution, and may crack while hot.",
          "Lower the dilution, or choose a wire with more chromium."};
    case HardfacingTooThick:
      return {"hardfacing-too-thick", Warning,
              "{0} is laid in {1} layers. Hardfacing is usually limited to {2}.",
              "Build up with a softer wire, and use this one for the top layers only (--top-layers)."};
    case ButterGap:
      return {"butter-gap", Warning,
              "The butter leaves {0} mm² of damage {1} bare, so the next wire meets the parent metal there.",
              "Grind the walls to a gentler slope, or add a layer of butter (--butter-layers)."};
    case ButterWireUnused:
      return {"butter-wire-unused", Warning, "A butter wire is named, but no layer is welded with it.",
              "Set the number of butter layers (--butter-layers)."};
    case ColdArc:
      return {"cold-arc", Note,
              "The bead is cold: {0} kJ/mm, with a short-circuiting arc. On steel over about 5 mm it may not "
              "fuse.",
              "Prove it on a test piece, or set a least heat input (--min-heat-input)."};
    case HardZone:
      return {"hard-zone", Warning,
              "By estimate the metal beside the first bead cools in {0} s and reaches {1} HV. Over {2} HV it "
              "may crack.",
              "Raise the preheat (--preheat) or the least heat input (--min-heat-input)."};
    case PreheatOutOfRange:
      return {"preheat-out-of-range", Warning,
              "At {0} kJ/mm the bead is too cold for the preheat formula, so {1} °C may be too little.",
              "Set the preheat from your procedure (--preheat), or a least heat input of 0.5 kJ/mm "
              "(--min-heat-input)."};
    case PreheatLow:
      return {"preheat-low", Warning,
              "The preheat of {0} °C is under the {1} °C that this steel needs ({2}).",
              "Raise the preheat (--preheat), unless your procedure is qualified at it."};
    case TooHotForSteel:
      return {"too-hot-for-steel", Warning,
              "Temperatures up to {0} °C are allowed, where {1} °C is the usual limit for this steel.",
              "Lower the greatest interpass (--max-interpass), unless your procedure is qualified at it."};
    case NotFlat:
      return {
          "not-flat", Warning,
          "{0} of the {1} beads leave the flat position; the worst is {2}, in layer {3}. The bead model "
          "holds only for flat welding.",
          "Turn a round part on the positioner (--positioner), or set the part so that the damage faces up."};
    case PositionerReverses:
      return {"positioner-reverses", Warning, "The positioner reverses {0} times with the arc on.",
              "Plan with one speed for each bead (--speed-control per-bead), which also turns it one way."};
    case WireNotConserved:
      return {
          "wire-not-conserved", Warning,
          "Bead sections are taken from the table's sizes, which can promise more metal than the wire gives.",
          "For a new weld, switch on Conserve the wire (--conserve-wire)."};
    case TooNarrow:
      return {"too-narrow", Failure, "Damage {0} has {1}, and no bead would reach its root.",
              "Cut it open first (--prepare needed), or leave this damage out."};
    case CrackOffPart:
      return {"crack-off-part", BadInput, "Drawn crack {0} does not lie on one face of the part.",
              "Draw it again on the surface (--marks), with its points closer together on a curve, and as "
              "two cracks round an edge. On a plate's narrow side, set the shape to surfaces (--shape)."};
    case CutFirst:
      return {"cut-first", Warning,
              "The weld is planned for the part after {0} cm³ is cut away. On the uncut part, the torch "
              "would crash.",
              "Cut first, and check the cavity against its templates or with a new scan (--cut-scan)."};
    case CutBreaksThrough:
      return {"cut-breaks-through", Failure,
              "The cut of damage {0} would break through the wall, or leave under 1 mm of it.",
              "Cut less deep (--prepare-depth), or leave this damage out. A repair right through needs "
              "backing, which ArcMend does not plan."};
    case CutOpensHole:
      return {"cut-opens-hole", Failure,
              "The cut of damage {0} would run into a bore, a drilling or a hollow that is not welded.",
              "Give steeper walls (--prepare-wall) or a smaller root (--prepare-radius), or leave this "
              "damage out."};
    case CutTakesFeature:
      return {"cut-takes-feature", Failure,
              "The cut of damage {0} would take {1} mm from a shoulder or a clamp beside it.",
              "Give steeper walls (--prepare-wall), or leave this damage out."};
    case CutsOverlap:
      return {
          "cuts-overlap", Failure,
          "Once cut, damages {0} and {1} run into each other, but they are built up in different directions.",
          "Give steeper walls (--prepare-wall) or one direction for both (--build-direction), or repair one "
          "at a time."};
    case CutsMeet:
      return {
          "cuts-meet", Warning,
          "Once cut, damages {0} and {1} meet in an opening of about {2} mm². Beads are taken to span it.",
          "Close it by hand before you start, or watch it as the robot passes."};
    case ThinWall:
      return {
          "thin-wall", Warning,
          "The cut of damage {0} leaves a wall of {1} mm, which is {2}% of its thickness.",
          "Under 70%, check that the part is strong enough, and that the first layer will not burn through."};
    case WallUnknown:
      return {"wall-unknown", Warning,
              "The scan does not show the far side of the part, so the wall under the cut is not checked.",
              "Give the part's thickness (--thickness)."};
    case CutChanged:
      return {"cut-changed", Warning,
              "The cut that was exported with this job removes {0} cm³, and the present one {1} cm³.",
              "If the part is already cut, set the job back, or scan the part again (--cut-scan)."};
    case CutScanWithoutCut:
      return {"cut-scan-without-cut", BadInput, "A scan after the cut is given, but this job cuts nothing.",
              "Switch the preparation on (--prepare), or open that scan as a new job."};
    case CutScanShallow:
      return {
          "cut-scan-shallow", Failure,
          "In the scan after the cut, damage {0} is {1} mm too shallow: worn or cracked metal may remain.",
          "Cut deeper there, and scan again."};
    case CutScanIncomplete:
      return {"cut-scan-incomplete", Failure, "The scan after the cut lacks {0}% of the cavities.",
              "Scan all of their floors and walls."};
    case CutScanned:
      return {"cut-scanned", Note,
              "The weld is planned on the scan after the cut. That lies up to {0} mm above the design, and "
              "{1} mm under it.",
              ""};
    case CutLeavesMetal:
      return {"cut-leaves-metal", Warning,
              "The mill cannot reach {0} cm² of the cavity, and leaves about {1} mm there.",
              "Grind that to the templates before you weld, or give a larger root (--prepare-radius)."};
    case SeveralSetups:
      return {"several-setups", Note,
              "The cavities face different ways, so they are milled in {0} set-ups, each with its own "
              "program and work zero.",
              ""};
    case PreparationSimulated:
      return {"preparation-simulated", Note,
              "The preparation is simulated, and has not run on a machine. Only clamps that are scanned or "
              "given (--clamps) are checked.",
              ""};
    case CutterImpossible:
      return {"cutter-impossible", BadInput, "The cutting tool is impossible: {0}.", "Correct its figures."};
    case HolderHits:
      return {"holder-hits", Failure,
              "With the {0} mm tool standing {1} mm out, its holder would hit the part or a clamp.",
              "Let it stand {2} mm out (--tool-length), or take a thinner holder (--holder-diameter)."};
    case ToolIsLong:
      return {"tool-is-long", Warning,
              "The {0} mm tool must stand {1} mm out of its holder, and may chatter or break.",
              "Take a thinner holder (--holder-diameter) or a larger tool, or lower the feed."};
    case ZeroUnusable:
      return {"zero-unusable", BadInput, "The work zero “{0}” cannot be used: {1}.",
              "Choose another one (--work-zero)."};
    case ZeroNotProbeable:
      return {"zero-not-probeable", Warning,
              "The scan shows no side, end or bore from which the work zero could be probed.",
              "Scan one of those too. On a mill, you can also give points that you can find on the part "
              "(--zero-points)."};
    case ZeroInWeld:
      return {"zero-in-weld", Note, "The work zero lies inside the weld, where it cannot be probed.",
              "For one that can, choose a corner, a face, a bore, the axis or points (--work-zero)."};
    case CannotBeTurned:
      return {"cannot-be-turned", BadInput, "The part cannot be turned: {0}.", "Mill it (--process mill)."};
    case InsertCannotReach:
      return {"insert-cannot-reach", Warning,
              "Turning leaves up to {1} mm on {0} cm² of the weld, where the tool does not fit or the part "
              "is not round.",
              "Finish that from the other end (--other-end), with more clearance (--back-clearance), or by "
              "hand."};
    case TurningSimulated:
      return {"turning-simulated", Note,
              "The turning is simulated, and has not run on a machine. It allows for a weld {0} mm higher "
              "than expected. "
              "The chuck, the tailstock, the tool's shank and what is not scanned are not checked.",
              ""};
  }
  throw std::logic_error("a problem code has no text");
}

}  // namespace arcmend
