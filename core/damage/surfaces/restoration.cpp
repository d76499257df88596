#include "damage/surfaces/restoration.h"

namespace arcmend {
namespace {

/// A hollow fades out within this many steps of its samples. Empirical.
constexpr int rim_steps = 2;
/// A surface ends up to this many spacings beyond its outline, as the samples on its edges are loose.
constexpr double edge_spacings = 1.5;
constexpr double open_edge_share = 0.35;
/// In mm. A point is not lifted farther, outside its covers' outlines. Empirical.
constexpr double deepest_beyond = 40;
/// A hollow whose cover's mean normal is shorter wraps round it, and is lifted along the normal at each
/// point.
constexpr double least_flat_normal = 0.75;
/// A triangle is split until its sides are shorter than this many spacings, or this many times.
constexpr double longest_side_spacings = 2;
constexpr int most_splits = 14;
/// In mm. Two surfaces meet at a convex edge if neither lies higher over the other. Empirical.
constexpr double greatest_convex_height = 0.3;
constexpr std::size_t lid_samples = 300;

using Corners = std::array<Vec3, 3>;

/// The surfaces over one hollow.
class Lid {
 public:
  Lid(const Hollow& hollow, const SampleIds& reach, const Segmentation& scan, const Layout& layout)
      : slack_(hollow.is_beyond ? infinity : edge_spacings * scan.graph.spacing()) {
    for (const std::uint32_t k : hollow.covers) pieces_.push_back({&scan.surfaces[k]});
    aim(hollow, scan.graph.some_of(hollow.samples, lid_samples));
    // A narrow chamfer may have no sample under it, and still close part of the hollow.
    for (const SampleId id : reach) {
      if (layout.roles[id] != SampleRole::Design) continue;
      const MachinedSurface* surface = &scan.surfaces[scan.surface_of[id].value_or(0)];
      auto piece = std::ranges::find(pieces_, surface, &Piece::surface);
      if (piece == pieces_.end() && !hollow.is_beyond) piece = pieces_.insert(piece, {surface});
      if (piece != pieces_.end()) piece->rim.push_back(scan.graph[id].at);
    }
    for (Piece& piece : pieces_)
      piece.middle = piece.rim.empty() ? scan.graph[piece.surface->samples[0]].at : centre_of(piece.rim);
  }

  /// Where the point's ray leaves the metal that the surfaces enclose; the point itself if it is not in it.
  Vec3 lifted(Vec3 point) const {
    const Vec3 up = wrapped_ != nullptr ? wrapped_->normal_at(point) : up_;
    std::vector<std::pair<const Piece*, double>> exits;
    for (const Piece& piece : pieces_) {
      const std::optional<double> way = piece.surface->primitive.exit_of(point, up);
      if (way && piece.surface->beyond(point + *way * up) < slack_) exits.emplace_back(&piece, *way);
    }
    // The ray ends at the last surface, unless it has left the metal over a convex edge of that one before.
    double lift = 0;
    for (const auto& last : exits) {
      const auto cuts_off = [&](const auto& first) {
        return first.second < last.second && meet_outward(*first.first, *last.first);
      };
      const auto ends_it = [&](const auto& next) {
        return next.first != last.first && meet_outward(*next.first, *last.first);
      };
      // With no surface to end it, a surface reaches less far beyond its outline.
      const bool is_there = std::ranges::any_of(exits, ends_it) ||
                            last.first->surface->beyond(point + last.second * up) < open_edge_share * slack_;
      if (is_there && std::ranges::none_of(exits, cuts_off)) lift = std::max(lift, last.second);
    }
    return lift > 0 && (slack_ < infinity || lift < deepest_beyond) ? point + lift * up : point;
  }

 private:
  struct Piece {
    const MachinedSurface* surface = nullptr;
    std::vector<Vec3> rim;
    Vec3 middle;
  };

  /// Whether the edge between them is convex.
  static bool meet_outward(const Piece& a, const Piece& b) {
    return std::max(a.surface->primitive.height_of(b.middle), b.surface->primitive.height_of(a.middle)) <
           greatest_convex_height;
  }

  void aim(const Hollow& hollow, const Surfels& floor) {
    for (const Piece& piece : pieces_) {
      Vec3 sum;
      for (const Surfel& point : floor)
        sum = sum + (hollow.is_beyond ? point.normal : piece.surface->primitive.normal_at(point.at));
      const bool wraps =
          piece.surface->arc > pi / 2 && norm(sum) < least_flat_normal * static_cast<double>(floor.size());
      if (wraps && wrapped_ == nullptr && piece.surface->primitive.radius > deepest_beyond / 2)
        wrapped_ = &piece.surface->primitive;
      up_ = up_ + unit(sum);
    }
    up_ = unit(up_);
  }

  std::vector<Piece> pieces_;
  double slack_;
  Vec3 up_;
  const Primitive* wrapped_ = nullptr;
};

void add_triangle(const Corners& corners, Mesh& mesh) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), corners.begin(), corners.end());
  mesh.triangles.push_back({first, first + 1, first + 2});
}

void add_lifted(Corners c, const Lid& lid, double spacing, Mesh& mesh, int splits = 0) {
  for (int turn = 0; turn < 2 && distance(c[0], c[1]) < std::max(distance(c[1], c[2]), distance(c[2], c[0]));
       ++turn)
    std::ranges::rotate(c, c.begin() + 1);
  if (splits == most_splits || distance(c[0], c[1]) < longest_side_spacings * spacing) {
    add_triangle({lid.lifted(c[0]), lid.lifted(c[1]), lid.lifted(c[2])}, mesh);
    return;
  }
  add_lifted({c[0], mix(c[0], c[1], 0.5), c[2]}, lid, spacing, mesh, splits + 1);
  add_lifted({mix(c[0], c[1], 0.5), c[1], c[2]}, lid, spacing, mesh, splits + 1);
}

/// The lifted triangles have the scan's own gaps, which would then pass for holes of the design.
void add_cap(const Hollow& hollow, const Segmentation& scan, Mesh& mesh) {
  const MachinedSurface& cover = scan.surfaces[hollow.covers[0]];
  const Primitive unrolled =
      facing_its_middle(cover.primitive, scan.graph.some_of(hollow.samples, lid_samples)).first;
  std::vector<Vec2> places(hollow.samples.size());
  std::ranges::transform(hollow.samples, places.begin(),
                         [&](SampleId id) { return unrolled.place_of(scan.graph[id].at); });
  const MachinedSurface opening{.primitive = unrolled, .outline = convex_hull(places)};
  if (opening.outline.size() < 3) return;
  const Grid grid = Grid::covering(bounds_of(places), scan.graph.spacing());
  grid.for_each([&](Cell cell) {
    const auto corner = [&](double u, double v) {
      return unrolled.point_at(grid.centre(cell) + grid.cell * Vec2{u, v});
    };
    if (std::max(opening.beyond(corner(0, 0)), cover.beyond(corner(0, 0))) > -grid.cell) return;
    add_triangle({corner(-0.5, -0.5), corner(0.5, -0.5), corner(0.5, 0.5)}, mesh);
    add_triangle({corner(-0.5, -0.5), corner(0.5, 0.5), corner(-0.5, 0.5)}, mesh);
  });
}

}  // namespace

Mesh restored(const Mesh& mesh, const Segmentation& scan, const Layout& layout) {
  const SampleGraph& graph = scan.graph;
  std::vector<Lid> lids;
  lids.reserve(layout.hollows.size());
  std::vector<const Lid*> lid_of(graph.size());
  for (const Hollow& hollow : layout.hollows) {
    const SampleIds reach = graph.grown(hollow.samples, [](SampleId) { return true; }, rim_steps);
    lids.emplace_back(hollow, reach, scan, layout);
    for (std::size_t k = 0; k < reach.size(); ++k) {
      if (k < hollow.samples.size() || lid_of[reach[k]] == nullptr) lid_of[reach[k]] = &lids.back();
    }
  }
  Mesh result{mesh.vertices};
  for (const Triangle& t : mesh.triangles) {
    const Corners corners{mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]};
    const std::optional<SampleId> sample = graph.near(centre_of(corners));
    if (sample && lid_of[*sample] != nullptr) {
      add_lifted(corners, *lid_of[*sample], graph.spacing(), result);
    } else {
      result.triangles.push_back(t);
    }
  }
  for (const Hollow& hollow : layout.hollows) {
    if (hollow.covers.size() == 1 && !hollow.is_beyond) add_cap(hollow, scan, result);
  }
  return result;
}

}  // namespace arcmend
