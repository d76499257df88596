#include "post/panasonic/csr.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "io/text.h"

namespace arcmend {
namespace {

using namespace instruction;

/// Characters in a REM or a PAUSE.
constexpr std::size_t longest_remark = 29;
/// Characters in the header's Comment and Creator.
constexpr std::size_t longest_comment = 30;
constexpr std::size_t longest_creator = 16;
/// Bytes that are reserved for a program's header. It needs far fewer.
constexpr std::size_t header_bytes = 10'000;
/// The longest DELAY that a controller accepts is not known. So a long wait is written as several short ones,
/// and a wait that needs more than `most_delays` becomes a pause for the operator.
constexpr double longest_delay_s = 99;
constexpr int most_delays = 30;
/// Commands that are reserved for the start and the end of a bead.
constexpr int most_commands_round_a_bead = most_delays + 12;
/// At worst, a point is a move and an ARC-SET, in this many bytes.
constexpr std::size_t most_bytes_of_a_point = 190;
/// The travel to a bead from another face takes fewer moves than this.
constexpr std::size_t most_travel_moves = 60;

constexpr std::string_view own_creator = "Creator, ArcMend";
constexpr std::string_view own_remark = "SubComment2, Written by ArcMend";

/// The [Pose] and [Command] sections of a program that is being written.
struct Listing {
  std::string poses;
  std::string commands;
  int pose_count = 0;
  int command_count = 0;

  void add(const std::string& command) {
    commands += command + '\n';
    ++command_count;
  }
  std::size_t bytes() const { return poses.size() + commands.size(); }
};

std::size_t most_bytes(const CsrSettings& settings) { return 1000 * settings.max_kilobytes - header_bytes; }

std::string word_of(std::string_view name, std::string_view otherwise) {
  return std::string(is_csr_word(name) ? name : otherwise);
}

/// Everything that the writers of a job's programs share.
struct Style {
  const ProgramHeader& header;
  const MoveTo* first_move;
  const CsrSettings& settings;
  PoseType type;
  std::string robot;

  bool has_g1() const { return header.setup.positioner.has_value(); }
  std::string tool() const {
    return fmt::format("{}:{}", settings.tool_number, word_of(settings.tool_name, CsrSettings{}.tool_name));
  }
};

/// A forced program has no joint angles for poses that are out of reach, so it cannot use AJ.
PoseType pose_type_for(const WeldProgram& program, const CsrSettings& settings) {
  if (settings.poses && (settings.poses != PoseType::JointAngles || program.header.has_joints))
    return *settings.poses;
  return is_sure_in_angles(program) ? PoseType::Angles : PoseType::Vectors;
}

/// The angle in degrees, greater than -180 and at most 180.
std::string angle_text(double angle) {
  const double angle_deg = rounded(degrees(angle), 3);
  return brief(angle_deg <= -180 ? angle_deg + 360 : angle_deg);
}

std::string text_of(Vec3 v, int decimals) {
  return fmt::format("{}, {}, {}", fixed(v.x, decimals), fixed(v.y, decimals), fixed(v.z, decimals));
}

std::string pose_text(const Move& move, const Style& style) {
  const Frame tool = style.header.tool_in_robot(move);
  if (style.type == PoseType::Vectors)
    return fmt::format("AV, {}, {}, {}", text_of(tool.origin, 3), text_of(tool.x, 5), text_of(tool.z, 5));
  if (style.type == PoseType::Angles) {
    const PoseAngles angles = angles_of(tool, style.settings.twist_sign);
    return fmt::format("AU, {}, {}, {}, {}", text_of(tool.origin, 3), angle_text(angles.azimuth),
                       angle_text(angles.tilt), angle_text(angles.twist));
  }
  std::string text = "AJ";
  for (const double angle : move.joints) text += ", " + fixed(degrees(angle), 3);
  return text;
}

std::string pause_command(const Pause& pause) {
  return "PAUSE, " + plain_ascii(pause.prompt, longest_remark);
}

class BeadWriter {
 public:
  BeadWriter(const Style& style, const ProgramBead& bead, int poses_before)
      : style_(style), bead_(bead), moves_(bead.moves()), listing_{.pose_count = poses_before} {}

  Listing listing() && {
    for (const Instruction& step : bead_.instructions)
      std::visit([this](const auto& one) { write(one); }, step);
    return std::move(listing_);
  }

 private:
  /// A CSR move states whether the next move is welded, and whether a circular arc starts at its pose.
  void write(const MoveTo& to) {
    if (moves_written_++ == 0)
      write(Comment{plain_ascii(
          fmt::format("Layer {} damage {} bead {}", bead_.layer, number_of(bead_.damage), bead_.number),
          longest_remark)});
    const MoveTo* next = moves_written_ < moves_.size() ? moves_[moves_written_] : nullptr;
    const char flag = next != nullptr && next->arc ? 'W' : 'N';
    const bool starts_arc = next != nullptr && next->move.shape == MoveShape::ArcVia;
    const bool is_on_arc = to.move.shape != MoveShape::Line;
    listing_.poses += fmt::format("P{}, {}", ++listing_.pose_count, pose_text(to.move, style_));
    for (const double angle : controller_angles_deg(style_.header.setup, to.move.axes,
                                                    style_.settings.first_axis.value_or(FirstAxis::Turn)))
      listing_.poses += ", " + fixed(angle, 3);
    listing_.poses += '\n';
    // An unbroken run of MOVEC is one curve, so a MOVEL must stand between any two arcs.
    if (is_on_arc) add_move("MOVEC", to, flag);
    if (starts_arc ? last_was_circular_ : !is_on_arc) add_move("MOVEL", to, flag);
    if (starts_arc) add_move("MOVEC", to, flag);
  }

  /// Adds a move to the last pose that was listed. `flag` is W if the move from that pose is welded.
  void add_move(std::string_view command, const MoveTo& to, char flag) {
    // The robot may start anywhere, so on its first move it must not follow the turning part.
    const bool is_coordinated =
        style_.has_g1() && style_.settings.turning_move == TurningMove::MovelPlus && &to != style_.first_move;
    listing_.add(fmt::format("{}{}, P{}, {}, m/min, 0, {}", command, is_coordinated ? "+" : "",
                             listing_.pose_count, fixed(to.move.speed_m_min, 2), flag));
    last_was_circular_ = command == "MOVEC";
  }

  void write(const ArcOn& on) {
    write(ArcSet{on.arc, on.speed_m_min});
    listing_.add(
        fmt::format("ARC-ON, {}.rpg, 0", word_of(style_.settings.arc_start, CsrSettings{}.arc_start)));
  }

  void write(const ArcSet& set) {
    listing_.add(fmt::format("ARC-SET, {}, {}, {}", fixed(set.arc.current_a, 0), fixed(set.arc.voltage_v, 1),
                             fixed(set.speed_m_min, 2)));
  }

  void write(const ArcOff& off) {
    listing_.add(fmt::format("CRATER, {}, {}, {}", fixed(off.crater.current_a, 0),
                             fixed(off.crater.voltage_v, 1), fixed(off.crater_s, 2)));
    listing_.add(fmt::format("ARC-OFF, {}.rpg, 0", word_of(style_.settings.arc_end, CsrSettings{}.arc_end)));
  }

  void write(const Output& output) {
    listing_.add(fmt::format("OUT, o1#({}:), {}", output.number, output.is_on ? "ON" : "OFF"));
  }

  void write(const Wait& wait) {
    if (wait.seconds > most_delays * longest_delay_s) {
      write(Pause{
          text_in(style_.header.language, phrase("Cool about {0} min", ceil_to_int(wait.seconds / 60)))});
      return;
    }
    if (wait.reason == Wait::Reason::Cooling) write(Comment{"Cooling by estimate"});
    for (int k = 0; k < ceil_to_int(wait.seconds / longest_delay_s); ++k)
      listing_.add("DELAY, " + brief(std::min(longest_delay_s, wait.seconds - k * longest_delay_s), 2));
  }

  void write(const Pause& pause) { listing_.add(pause_command(pause)); }
  /// The routine may leave another tool chosen.
  void write(const Call& call) {
    listing_.add("CALL, " + call.routine + ".rpg");
    listing_.add("TOOL, " + style_.tool());
  }
  void write(const Comment& comment) { listing_.add("REM, " + comment.text); }

  const Style& style_;
  const ProgramBead& bead_;
  std::vector<const MoveTo*> moves_;
  std::size_t moves_written_ = 0;
  Listing listing_;
  bool last_was_circular_ = false;
};

Listing fresh_listing(const Style& style) {
  Listing listing;
  listing.add("TOOL, " + style.tool());
  return listing;
}

/// The header always says how the part was located. That follows the engineer's own comment, if there is one.
std::string comments_of(const Style& style) {
  constexpr std::array places{"Placement only proposed", "Located by one touch", "Located by touches"};
  const std::string state = (style.header.is_dry ? "Dry. " : "") +
                            std::string(places[static_cast<std::size_t>(style.header.setup.location)]);
  const std::string own = plain_ascii(style.settings.comment, longest_comment);
  return fmt::format("Comment, {}\nSubComment1,{}\n{}", own.empty() ? state : own,
                     own.empty() ? "" : " " + state,
                     style.settings.creator == CsrSettings{}.creator ? "SubComment2," : own_remark);
}

std::string program_text(const Listing& listing, const Style& style, const std::tm& created) {
  constexpr std::array columns{"X, Y, Z, U, V, W", "X, Y, Z, X1, X2, X3, Z1, Z2, Z3",
                               "RT, UA, FA, RW, BW, TW"};
  const std::size_t axis_count = controller_angles_deg(style.header.setup, {}, {}).size();
  const std::string time =
      fmt::format("{}, {:02}, {:02}, {:02}, {:02}, {:02}", created.tm_year + 1900, created.tm_mon + 1,
                  created.tm_mday, created.tm_hour, created.tm_min, created.tm_sec);
  std::string text = fmt::format(
      "[Description]\nRobot, {0}\n{1}\nMechanism, {2}(000{3})\nTool, {4}\nCreator, {5}\nUser coordinates, "
      "None\n"
      "Create, {6}\nUpdate, {6}\nOriginal,\nEdit, {7}\n\n",
      style.robot, comments_of(style), style.settings.mechanism, (1U << axis_count) - 1, style.tool(),
      plain_ascii(style.settings.creator, longest_creator), time, static_cast<int>(style.settings.edit));
  text += fmt::format("[Pose]\n/Name, Type, {}{}\n{}\n[Variable]\n",
                      columns[static_cast<std::size_t>(style.type)],
                      std::array{"", ", G1", ", G1, G2"}.at(axis_count), listing.poses);
  for (const char* kind : {"LB", "LI", "LL", "LR"}) {
    for (int k = 1; k <= 5; ++k) text += fmt::format("{0}, {0}{1:03}, , 0\n", kind, k);
  }
  return text + "\n[Command]\n" + listing.commands;
}

std::vector<Listing> listings_of(const WeldProgram& program, const Style& style) {
  std::vector<Listing> listings;
  for (const ProgramBead& bead : program.beads) {
    Listing more = BeadWriter(style, bead, listings.empty() ? 0 : listings.back().pose_count).listing();
    if (listings.empty() ||
        listings.back().command_count + more.command_count > style.settings.max_commands ||
        listings.back().bytes() + more.bytes() > most_bytes(style.settings)) {
      listings.push_back(fresh_listing(style));
      if (listings.size() == 1 && program.header.preheating)
        listings[0].add(pause_command(*program.header.preheating));
      more = BeadWriter(style, bead, 0).listing();
    }
    Listing& listing = listings.back();
    listing.poses += more.poses;
    listing.commands += more.commands;
    listing.pose_count = more.pose_count;
    listing.command_count += more.command_count;
  }
  return listings;
}

/// Round brackets are kept, because they are part of the controller's robot names.
std::string robot_name_of(const Robot* robot) {
  std::string name = robot != nullptr ? robot->csr_name : "";
  std::erase_if(name, [](char c) { return c < ' ' || c > 'z' || c == ',' || c == '['; });
  return name.empty() ? "TM1400(G3)" : name;
}

}  // namespace

Names names(EditLock /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"free", "positions", "locked"};
  return words;
}

Names names(TurningMove /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"movel+", "movel"};
  return words;
}

std::size_t most_points_in_a_bead(const CsrSettings& settings) {
  // A point takes at most two commands.
  return std::min<std::size_t>((settings.max_commands - most_commands_round_a_bead) / 2,
                               most_bytes(settings) / most_bytes_of_a_point - most_travel_moves);
}

ProgramSet write_csr(const WeldProgram& program, const CsrSettings& settings, const std::tm& created,
                     const Robot* robot) {
  if (program.beads.empty()) return {};
  const Style style{program.header, program.beads[0].moves().at(0), settings,
                    pose_type_for(program, settings), robot_name_of(robot)};
  const std::vector<Listing> listings = listings_of(program, style);
  const std::string stem = word_of(settings.name, CsrSettings{}.name) + run_ending_of(program);
  if (listings.size() == 1) return {{{stem + ".csr", program_text(listings[0], style, created)}}};
  ProgramSet programs;
  Listing calls = fresh_listing(style);
  for (std::size_t k = 0; k < listings.size(); ++k) {
    const std::string name = fmt::format("{}{}{:03}", stem, stem.back() <= '9' ? "P" : "", k + 1);
    programs.parts.push_back({name + ".csr", program_text(listings[k], style, created)});
    calls.add("CALL, " + name + ".rpg");
  }
  programs.caller = {stem + ".csr", program_text(calls, style, created)};
  return programs;
}

std::string run_ending_of(const WeldProgram& program) {
  const ProgramBead& first = program.beads.at(0);
  return (first.beads_before > 0 ? fmt::format("L{}B{}", first.layer, first.number) : "") +
         (program.header.is_dry ? "Dry" : "");
}

bool is_csr_word(std::string_view name) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  return !name.empty() && is_letter(name[0]) &&
         std::ranges::all_of(name, [&](char c) { return is_letter(c) || (c >= '0' && c <= '9'); });
}

bool has_csr_signature(std::string_view start) {
  return start.find(own_creator) != std::string_view::npos ||
         start.find(own_remark) != std::string_view::npos;
}

}  // namespace arcmend
