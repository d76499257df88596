#include "post/panasonic/csr.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "io/text.h"

namespace arcmend {
namespace {

constexpr std::size_t header_bytes = 10'000;  // With room to spare.
constexpr std::string_view own_creator = "Creator, ArcMend";
constexpr std::string_view own_remark = "SubComment2, Written by ArcMend";

// The longest DELAY that a controller takes is not known, so long waits are chains of short ones, and the
// very long are left to the operator.
constexpr double longest_delay_s = 99;
constexpr int most_delays = 30;
constexpr int most_commands_round_a_bead = most_delays + 12;

/// The [Pose] and [Command] sections as they grow.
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
  const Toolpath& toolpath;
  const MotionSettings& motion;
  const CsrSettings& settings;
  PoseType type;
  std::string robot;

  bool has_g1() const { return toolpath.setup.positioner.has_value(); }
  std::string tool() const {
    return fmt::format("{}:{}", settings.tool_number, word_of(settings.tool_name, CsrSettings{}.tool_name));
  }
};

/// A forced program with poses out of reach has no joint angles for them.
PoseType pose_type_for(const Toolpath& toolpath, const CsrSettings& settings) {
  if (settings.poses && (settings.poses != PoseType::JointAngles || toolpath.solved == Solved::Wholly))
    return *settings.poses;
  return is_sure_in_angles(toolpath) ? PoseType::Angles : PoseType::Vectors;
}

/// Above -180, and up to 180.
std::string angle_text(double angle) {
  const double angle_deg = rounded(degrees(angle), 3);
  return brief(angle_deg <= -180 ? angle_deg + 360 : angle_deg);
}

std::string text_of(Vec3 v, int decimals) {
  return fmt::format("{}, {}, {}", fixed(v.x, decimals), fixed(v.y, decimals), fixed(v.z, decimals));
}

std::string pose_text(const Move& move, const Style& style) {
  const Frame tool = style.toolpath.tool_in_robot(move);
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

class OperationWriter {
 public:
  OperationWriter(const Style& style, int poses_before)
      : style_(style), motion_(style.motion), listing_{.pose_count = poses_before} {}

  Listing write(const Operation& operation) && {
    if (!operation.load_first.empty())
      listing_.add("PAUSE, " + plain_ascii("Load " + operation.load_first, 29));
    listing_.add("REM, " + plain_ascii(fmt::format("Layer {} damage {} bead {}", operation.layer,
                                                   number_of(operation.damage), operation.bead),
                                       29));
    for (std::size_t k = 0; k + 1 < operation.moves.size(); ++k)
      write_step(operation, operation.moves[k], operation.moves[k + 1]);
    add_pose(operation.moves.back());
    add_move("MOVEL", operation.moves.back().speed_m_min, 'N');
    write_cooling(operation.cooling_s);
    if (operation.pause_after) listing_.add(fmt::format("PAUSE, Layer {} done", operation.layer));
    return std::move(listing_);
  }

 private:
  void add_pose(const Move& move) {
    listing_.poses += fmt::format("P{}, {}{}\n", ++listing_.pose_count, pose_text(move, style_),
                                  style_.has_g1() ? ", " + fixed(degrees(move.g1), 3) : "");
    // From wherever it stands, the robot must not follow the turning part.
    is_coordinated_ = style_.has_g1() && &move != style_.toolpath.operations[0].moves.data();
  }

  /// To the last pose. `flag` is W if the move from there is welded.
  void add_move(std::string_view command, double speed_m_min, char flag) {
    listing_.add(fmt::format("{}{}, P{}, {}, m/min, 0, {}", command, is_coordinated_ ? "+" : "",
                             listing_.pose_count, fixed(speed_m_min, 2), flag));
    last_was_circular_ = command == "MOVEC";
  }

  /// An unbroken run of MOVEC is one curve, so a MOVEL must stand between any two arcs.
  void add_moves(const Move& move, const Move& next, char flag) {
    const bool is_on_arc = move.shape != MoveShape::Line;
    const bool starts_arc = next.shape == MoveShape::ArcVia;
    if (is_on_arc) add_move("MOVEC", move.speed_m_min, flag);
    if (starts_arc ? last_was_circular_ : !is_on_arc) add_move("MOVEL", move.speed_m_min, flag);
    if (starts_arc) add_move("MOVEC", move.speed_m_min, flag);
  }

  void write_step(const Operation& operation, const Move& move, const Move& next) {
    const bool welding = style_.toolpath.welds(move);
    const bool will_weld = style_.toolpath.welds(next);
    const char flag = will_weld ? 'W' : 'N';
    add_pose(move);
    add_moves(move, next, flag);
    write_outputs(style_.toolpath.outputs_of(move), style_.toolpath.outputs_of(next));
    if (will_weld && next.seam_speed_m_min != move.seam_speed_m_min)
      listing_.add("REM, Seam speed " + fixed(next.seam_speed_m_min, 2) + " m/min");
    const ArcSetting arc = operation.arc_of(next);
    if (will_weld && (!welding || next.speed_m_min != move.speed_m_min || arc != operation.arc_of(move))) {
      listing_.add(fmt::format("ARC-SET, {}, {}, {}", fixed(arc.current_a, 0), fixed(arc.voltage_v, 1),
                               fixed(next.speed_m_min, 2)));
    }
    if (will_weld && !welding)
      listing_.add(
          fmt::format("ARC-ON, {}.rpg, 0", word_of(style_.settings.arc_start, CsrSettings{}.arc_start)));
    if (welding && !will_weld) write_arc_end(operation.crater);
  }

  void write_outputs(Outputs before, Outputs after) {
    for (int number = 1; before != after && number <= output_count; ++number) {
      if (((before ^ after) & output_bit(number)) != 0)
        listing_.add(
            fmt::format("OUT, o1#({}:), {}", number, (after & output_bit(number)) != 0 ? "ON" : "OFF"));
    }
  }

  void write_arc_end(ArcSetting crater) {
    listing_.add(fmt::format("CRATER, {}, {}, {}", fixed(crater.current_a, 0), fixed(crater.voltage_v, 1),
                             fixed(motion_.crater_s, 2)));
    listing_.add(fmt::format("ARC-OFF, {}.rpg, 0", word_of(style_.settings.arc_end, CsrSettings{}.arc_end)));
    if (motion_.bead_wait_s > 0) listing_.add("DELAY, " + brief(motion_.bead_wait_s, 2));
  }

  void write_cooling(double seconds) {
    if (seconds <= 0) return;
    if (seconds > most_delays * longest_delay_s) {
      listing_.add(fmt::format("PAUSE, Cool about {} min", ceil_to_int(seconds / 60)));
      return;
    }
    listing_.add("REM, Cooling by estimate");
    for (int k = 0; k < ceil_to_int(seconds / longest_delay_s); ++k) {
      listing_.add("DELAY, " + brief(std::min(longest_delay_s, seconds - k * longest_delay_s), 2));
    }
  }

  const Style& style_;
  const MotionSettings& motion_;
  Listing listing_;
  bool is_coordinated_ = false;
  bool last_was_circular_ = false;
};

Listing fresh_listing(const Style& style) {
  Listing listing;
  listing.add("TOOL, " + style.tool());
  return listing;
}

/// The state of the placement is always there, under the engineer's own comment if there is one.
std::string comments_of(const Style& style) {
  constexpr std::array places{"Placement only proposed", "Located by one touch", "Located by touches"};
  const std::string state = (style.toolpath.is_dry ? "Dry. " : "") +
                            std::string(places[static_cast<std::size_t>(style.toolpath.setup.location)]);
  const std::string own = plain_ascii(style.settings.comment, 30);
  return fmt::format("Comment, {}\nSubComment1,{}\n{}", own.empty() ? state : own,
                     own.empty() ? "" : " " + state,
                     style.settings.creator == CsrSettings{}.creator ? "SubComment2," : own_remark);
}

std::string program_text(const Listing& listing, const Style& style, const std::tm& created) {
  constexpr std::array columns{"X, Y, Z, U, V, W", "X, Y, Z, X1, X2, X3, Z1, Z2, Z3",
                               "RT, UA, FA, RW, BW, TW"};
  const std::string time =
      fmt::format("{}, {:02}, {:02}, {:02}, {:02}, {:02}", created.tm_year + 1900, created.tm_mon + 1,
                  created.tm_mday, created.tm_hour, created.tm_min, created.tm_sec);
  std::string text = fmt::format(
      "[Description]\nRobot, {0}\n{1}\nMechanism, {2}(000{3:d})\nTool, {4}\nCreator, {5}\nUser coordinates, "
      "None\n"
      "Create, {6}\nUpdate, {6}\nOriginal,\nEdit, {7}\n\n",
      style.robot, comments_of(style), style.settings.mechanism, style.has_g1(), style.tool(),
      plain_ascii(style.settings.creator, 16), time, static_cast<int>(style.settings.edit));
  text +=
      fmt::format("[Pose]\n/Name, Type, {}{}\n{}\n[Variable]\n",
                  columns[static_cast<std::size_t>(style.type)], style.has_g1() ? ", G1" : "", listing.poses);
  for (const char* kind : {"LB", "LI", "LL", "LR"}) {
    for (int k = 1; k <= 5; ++k) text += fmt::format("{0}, {0}{1:03}, , 0\n", kind, k);
  }
  return text + "\n[Command]\n" + listing.commands;
}

std::vector<Listing> listings_of(const Style& style) {
  const Toolpath& toolpath = style.toolpath;
  std::vector<Listing> listings;
  for (const Operation& operation : toolpath.operations) {
    Listing more = OperationWriter(style, listings.empty() ? 0 : listings.back().pose_count).write(operation);
    if (listings.empty() ||
        listings.back().command_count + more.command_count > style.settings.max_commands ||
        listings.back().bytes() + more.bytes() > most_bytes(style.settings)) {
      listings.push_back(fresh_listing(style));
      if (listings.size() == 1 && toolpath.preheat_c)
        listings[0].add("PAUSE, Preheat to " + fixed(*toolpath.preheat_c, 0) + " C");
      more = OperationWriter(style, 0).write(operation);
    }
    Listing& listing = listings.back();
    listing.poses += more.poses;
    listing.commands += more.commands;
    listing.pose_count = more.pose_count;
    listing.command_count += more.command_count;
  }
  return listings;
}

std::string stem_of(const Style& style) {
  std::string name = word_of(style.settings.name, CsrSettings{}.name);
  const Operation& first = style.toolpath.operations[0];
  if (first.beads_before > 0) name += fmt::format("L{}B{}", first.layer, first.bead);
  return style.toolpath.is_dry ? name + "Dry" : name;
}

/// Brackets are part of the controller's names.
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

std::size_t most_points_in_a_bead(const CsrSettings& settings) {
  // At worst a point is a move and an ARC-SET, in 190 bytes. The travel to it from another face is under 60
  // moves.
  return std::min<std::size_t>((settings.max_commands - most_commands_round_a_bead) / 2,
                               most_bytes(settings) / 190 - 60);
}

CsrPrograms write_csr(const Toolpath& toolpath, const MotionSettings& motion, const CsrSettings& settings,
                      const std::tm& created, const Robot* robot) {
  const Style style{toolpath, motion, settings, pose_type_for(toolpath, settings), robot_name_of(robot)};
  const std::vector<Listing> listings = listings_of(style);
  if (listings.empty()) return {};
  const std::string stem = stem_of(style);
  if (listings.size() == 1) return {{{stem + ".csr", program_text(listings[0], style, created)}}};
  CsrPrograms programs;
  Listing calls = fresh_listing(style);
  for (std::size_t k = 0; k < listings.size(); ++k) {
    const std::string name = fmt::format("{}{}{:03}", stem, stem.back() <= '9' ? "P" : "", k + 1);
    programs.parts.push_back({name + ".csr", program_text(listings[k], style, created)});
    calls.add("CALL, " + name + ".rpg");
  }
  programs.caller = {stem + ".csr", program_text(calls, style, created)};
  return programs;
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
