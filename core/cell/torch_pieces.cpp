#include "cell/torch_pieces.h"

namespace arcmend {
namespace {

constexpr double nozzle_length = 70;
/// mm. It is thicker than a real wire, which could pass between the points of a scan.
constexpr double wire_radius = 1.5;
/// The straight part of the torch is at most this share of the distance from the flange to the tip.
/// Empirical.
constexpr double longest_straight_share = 0.6;
/// mm of straight neck that always follow the nozzle. Empirical.
constexpr double least_straight_neck = 5;
/// A torch whose bend has a smaller sine counts as straight. Empirical.
constexpr double least_bend_sine = 0.05;
/// The holder covers this share of the distance from the flange to the bend. Empirical.
constexpr double holder_share = 0.6;
/// The bent neck extends past the bend by this share of its radius. Empirical.
constexpr double bend_overlap = 0.4;
/// mm. Given shapes are the whole torch if they come this near to both the flange and the nozzle.
constexpr double joint_gap = 25;
/// mm. A model's own nozzle may be this much larger than the setting's, and still be replaced by it.
constexpr double nozzle_slack = 1;

/// The length from the tip to the neck's bend, which is where the torch's axis meets the flange's axis.
double straight_length(const CellSettings& settings, Nozzle nozzle) {
  const double sine = std::sin(radians(settings.tool_angle_deg));
  const double longest = longest_straight_share * norm(settings.tool_tip);
  const double length = std::abs(sine) > least_bend_sine ? -settings.tool_tip.z / sine : longest;
  return std::max(std::min(length, longest), nozzle.stick_out + nozzle_length + least_straight_neck);
}

/// The wire and the nozzle may come nearer to the work than the rest, so a model's own are taken out.
std::optional<Piece> without_nozzle(Piece piece, const Rod& nozzle) {
  const Rod front = grown(Rod{{}, nozzle.to, nozzle.radius}, nozzle_slack);
  Mesh mesh = piece.solid->mesh();
  const auto is_in_front = [&](std::uint32_t k) {
    return distance(front, piece.place.to_parent(mesh.vertices[k])) == 0;
  };
  if (std::erase_if(mesh.triangles,
                    [&](const Triangle& own) { return std::ranges::all_of(own, is_in_front); }) == 0)
    return piece;
  if (mesh.triangles.empty()) return std::nullopt;
  piece.solid = std::make_shared<const RigidSolid>(std::move(mesh));
  return piece;
}

bool any_reaches(const std::vector<Piece>& pieces, Vec3 point) {
  return std::ranges::any_of(pieces, [&](const Piece& piece) {
    return piece.solid->may_reach({piece.place.to_local(point), joint_gap});
  });
}

}  // namespace

StraightTorch straight_torch_of(const CellSettings& settings, Nozzle nozzle) {
  const Vec3 rim{-nozzle.stick_out, 0, 0};
  const Vec3 nozzle_end{-nozzle.stick_out - nozzle_length, 0, 0};
  return {{{}, rim, wire_radius},
          {rim, nozzle_end, nozzle.radius()},
          {nozzle_end, {-straight_length(settings, nozzle), 0, 0}, settings.neck_diameter / 2}};
}

std::vector<Piece> torch_pieces(const CellSettings& settings, Nozzle nozzle, const Frame& tool) {
  const StraightTorch straight = straight_torch_of(settings, nozzle);
  const Frame flange = tool.inverse();
  std::vector<Piece> given;
  for (const GivenShape& shape : settings.torch_shapes) {
    Piece piece = piece_from(Body::Holder, shape);
    piece.carrier = Carrier::Torch;
    piece.place = flange.after(piece.place);
    if (std::optional<Piece> rest = without_nozzle(std::move(piece), straight.nozzle))
      given.push_back(std::move(*rest));
  }
  std::vector<Piece> pieces;
  const auto add = [&](Body body, const Rod& rod) { pieces.push_back(piece_of(body, rod, Carrier::Torch)); };
  add(Body::Wire, straight.wire);
  add(Body::Nozzle, straight.nozzle);
  add(Body::Neck, straight.neck);
  const Vec3 bend = straight.neck.to;
  const bool is_whole = any_reaches(given, flange.origin) && any_reaches(given, straight.nozzle.to);
  if (!is_whole && distance(bend, flange.origin) > least_straight_neck) {
    const Vec3 holder_end = mix(flange.origin, bend, holder_share);
    add(Body::Neck, {bend + bend_overlap * straight.neck.radius * unit(bend - holder_end), holder_end,
                     straight.neck.radius});
    add(Body::Holder, {holder_end, flange.origin, settings.holder_diameter / 2});
  }
  append(pieces, std::move(given));
  return pieces;
}

}  // namespace arcmend
