#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// A view of triangles that someone else owns. Corners are anticlockwise seen from outside the metal.
struct Facets {
  std::span<const Vec3> vertices;
  std::span<const std::array<std::uint32_t, 3>> triangles;
};

/// The straight part of the torch, measured from the wire's tip.
struct TorchSize {
  double stick_out = 0;
  double nozzle_end = 0;
  double nozzle_radius = 0;
  double neck_end = 0;
  double neck_radius = 0;
};

/// A move on or off the work runs along the torch, and ends or starts with the tip on metal.
enum class StrokeKind { Travel, OnOrOff, Weld };

/// One straight move of the tip to `to`.
struct Stroke {
  Vec3 to;
  Vec3 torch;  ///< Unit, from the tip up the torch.
  Vec3 up;     ///< Unit, the direction of build.
  StrokeKind kind{};
  int damage = 0;  ///< Zero for a taught bead.
  int layer = 0;
  int bead = 0;
  double width = 0;
  double height = 0;
  double section_mm2 = 0;  ///< The metal laid for each millimetre of this move.
};

/// The space that the survey says a damage takes up. It only names the missing metal that is found.
struct Claim {
  int damage = 0;
  bool is_welded = false;
  double area_mm2 = 0;
  double wanted_stock = 0;   ///< The allowance, plus any cladding.
  Vec3 up;                   ///< The direction of build at its deepest point.
  std::vector<Vec3> points;  ///< Throughout it, at most `claim_spacing` apart.
};

inline constexpr double claim_spacing = 2.5;

/// A hollow that the survey has reported as not wear.
struct KnownHollow {
  Vec3 place;
  double volume_mm3 = 0;
  bool is_drilled = false;  ///< The survey sees only part of such a hole, so its volume says little.
};

struct Ball {
  Vec3 centre;
  double radius = 0;
};

/// A top-up is not searched for other hollows, and a solid that is built has a skirt outside its reference
/// surface.
enum class Work { Repair, TopUp, Build };

/// Everything is in the scan's frame.
struct ProofInput {
  /// The scans and any obstacles. Triangles that follow each other should lie close together, for speed.
  std::vector<Facets> metal;
  std::vector<Facets> reference;
  bool inner_reference_governs = false;  ///< Where one piece of it lies under another.
  double threshold = 0;                  ///< The depth that a damage had to reach.
  Work work = Work::Repair;
  TorchSize torch;
  std::vector<Stroke> strokes;                  ///< The whole job.
  std::vector<std::vector<Stroke>> other_ways;  ///< Moves of a dry or resumed run. They are only swept.
  std::vector<Claim> claims;
  std::vector<KnownHollow> hollows;
  std::vector<Ball> erased;
  std::vector<Ball> gaps;  ///< Reported gaps in the scan, where there is metal but no triangle.
};

}  // namespace arcmend
