#pragma once

#include <memory>
#include <optional>

#include "base/invariant.h"
#include "base/names.h"
#include "base/problem.h"
#include "base/progress.h"
#include "gear/tooth_wear.h"
#include "geometry/axis.h"
#include "geometry/chart.h"
#include "geometry/mesh/mesh.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/planar/field.h"

namespace arcmend {

/// Damages are numbered from 1, the greatest volume first.
enum class DamageId : std::uint16_t { None = 0 };

constexpr int number_of(DamageId id) { return static_cast<int>(id); }

/// What a hollow may be, if it is not wear.
enum class HollowKind {
  EvenEdge,
  Step,
  Table,
  Drilling,
  Sticker,
  Repeated,
  FlatBack,
  Beyond,
  Groove,
  InsideOut,
  Thread,
  Spline
};

Names names(HollowKind /*tag*/);

/// Why a hollow is taken for one of that kind, as part of a sentence.
Phrase reason_for(HollowKind kind);

/// A hollow that is taken as not wear, and has no number. Painting it makes it a damage.
struct RejectedHollow {
  HollowKind kind{};
  Vec3 place;  ///< In the scan's frame.
  double area_mm2 = 0;
  double volume_mm3 = 0;
  std::vector<Vec3> outline;  ///< On the part, in the scan's frame.
};

/// Missing metal, or an area to clad. Positions are in the chart of its face.
struct Damage {
  DamageId id{};
  std::size_t face = 0;
  double area_mm2 = 0;
  double volume_mm3 = 0;
  double max_depth = 0;
  Vec3 deepest;
  Box bounds;
  std::optional<Vec3> hole;      ///< A point beside a through hole or scan gap in it.
  std::optional<Vec3> undercut;  ///< A point of metal that overhangs it.
  bool has_steep_walls = false;
  bool goes_round = false;
  bool is_cladding = false;
  bool is_painted = false;          ///< The engineer marked some of it by hand.
  bool reaches_scan_edge = false;   ///< Of an open scan, so that more of it may lie beyond.
  std::optional<HollowKind> doubt;  ///< If set, it is welded only if the engineer accepts it.
  std::optional<Vec3> crack;        ///< A point of a crack that was drawn on it, and is not cut out.
  bool is_groove = false;           ///< It was cut along a crack, and is welded in passes side by side.

  bool can_be_welded() const { return !hole && !undercut && !crack; }
};

/// A piece of the part's surface as two height fields over one chart, and the damage between them.
struct Face {
  std::shared_ptr<const Chart> chart;
  HeightField worn;
  HeightField nominal;
  Field<DamageId> labels;

  /// The true area of a cell in mm², measured halfway between the two surfaces.
  double area_at(Cell c) const {
    const Vec2 stretch = chart->stretch(at_height(worn.grid().centre(c), (worn[c] + nominal[c]) / 2));
    return stretch.x * stretch.y * worn.grid().cell_area();
  }
};

/// The kind of reference surface. `Nominal` comes from a file; the others are fitted to the scan. `Surfaces`
/// is any number of planes, cylinders and cones.
enum class Shape { Plane, Cylinder, Bore, Cone, Revolution, FreeForm, Surfaces, Nominal };

Names names(Shape /*tag*/);

/// The pose of a nominal model on a scan, and how well it fits.
struct Registration {
  Frame nominal_to_scan;
  double residual = 0;     ///< Standard deviation of the undamaged metal about the nominal model.
  double sound_share = 0;  ///< The share of the scan that lies on the nominal model.
};

/// Fingerprints of the files that a survey was made from. Each is empty if there is no such file.
struct SourceFingerprints {
  std::string scan;
  std::string nominal;
  std::string later_scan;  ///< The scan that a top-up is welded on.
  std::string cut_scan;    ///< The scan that was taken after the preparation.
};

struct Preparation;

/// The result of comparing a scan with its reference surface: the damages, and the faces that they lie on.
struct Survey {
  Shape shape{};
  std::vector<Face> faces;  ///< A plate always has one; other shapes only where worn or watched.
  std::vector<Damage> damages;
  double noise = 0;      ///< Standard deviation of the undamaged metal about the reference surface.
  double threshold = 0;  ///< The depth that a damage had to reach.
  double bow = 0;        ///< Of a plate: how far it departs from a plane, highest to lowest.
  std::optional<Axis> axis;
  std::optional<double> diameter;  ///< Of a cylinder or bore.
  std::optional<Registration> registration;
  double area_mm2 = 0;         ///< Of one side of the part, as far as it was scanned.
  double part_volume_mm3 = 0;  ///< Zero unless the mesh is closed.
  /// Points all over the scan, for the searches for a placement and for travel moves.
  std::vector<Vec3> collision_points;
  std::vector<std::shared_ptr<const TriangleTree>> collision_meshes;  ///< For the last collision check.
  std::vector<Problem> problems;
  std::vector<Vec3> orientation;    ///< As in the settings.
  bool is_built = false;            ///< The part is a solid to build on a plate, not a repair.
  std::vector<ToothMetrics> teeth;  ///< Of a round gear.
  SourceFingerprints fingerprints;
  std::vector<RejectedHollow> rejected;
  /// The reference surface as triangles that face out of the metal, in one or more pieces.
  std::vector<std::shared_ptr<const Mesh>> reference;
  double examined_share = 0;  ///< The share of the scan's area that was compared with the reference surface.
  /// If set, the part is cut before the weld, and everything above describes it after the cut.
  std::shared_ptr<const Preparation> preparation;

  /// Turns a frame on a face to follow `orientation`. Returns it unchanged if that has fewer than two points.
  Frame oriented(const Frame& frame) const;
  /// \pre The survey has that damage.
  const Damage& damage(DamageId id) const {
    ARCMEND_REQUIRE(id != DamageId::None && number_of(id) <= std::ssize(damages));
    return damages[number_of(id) - 1];
  }
  const Face& face_of(DamageId id) const { return faces[damage(id).face]; }
  /// The total volume of the damages.
  double lost_mm3() const;

  /// The deepest point, in the scan's frame.
  Vec3 place_of(const Damage& damage) const { return faces[damage.face].chart->to_space(damage.deepest); }
};

/// Metal to add on top of the reference surface. Points are in the scan's frame.
struct Cladding {
  double thickness = 0;
  std::vector<Vec3> corners;  ///< The corners of an area. Used only if `band` is empty.
  std::vector<Vec3> band;     ///< One point on each edge of a band that goes all around the part.
  bool operator==(const Cladding&) const = default;

  bool is_wanted() const { return thickness > 0 && (!corners.empty() || !band.empty()); }
};

/// What to do with a turned part that is evenly smaller than its nominal model all around.
enum class Undersize { Keep, Weld };

Names names(Undersize /*tag*/);

/// A brush adds damage along its line and a lasso inside it. A split cuts the damages that it crosses, and a
/// merge joins them. A crack is a damage that the scan does not show.
enum class MarkKind { Brush, Lasso, Erase, Split, Merge, Crack };
Names names(MarkKind /*tag*/);

/// A stroke painted on the part. It is in the scan's frame, so it stays valid when the survey changes.
struct Mark {
  MarkKind kind{};
  double radius = 0;  ///< Of a crack, this is its depth.
  std::vector<Vec3> points;

  bool operator==(const Mark&) const = default;
};

/// The axis of a solid that points up while it is built.
enum class UpAxis { None, Z, MinusZ, X, MinusX, Y, MinusY };

Names names(UpAxis /*tag*/);

/// Overrules the direction in which a damage is built up.
struct BuildDirection {
  std::optional<DamageId> damage;  ///< Unset: every damage.
  std::optional<Vec3>
      direction;  ///< Out of the metal, in the scan's frame. Unset: the reference surface's own chart.

  bool operator==(const BuildDirection&) const = default;
};

/// The engineer's choices for a survey.
struct SurveySettings {
  std::optional<double> threshold;  ///< The depth that a damage must reach. Unset: from the scan's noise.
  double steep_wall_deg = 60;
  bool flip = false;           ///< Take the other side of an open scan as outward.
  std::optional<Shape> shape;  ///< Unset: whichever fits.
  Undersize undersize = Undersize::Keep;
  Cladding cladding;
  std::vector<Mark> marks;
  std::vector<Vec3> orientation;  ///< Two points along X. An optional third makes their plane level.
  UpAxis build = UpAxis::None;    ///< If set, the file is a solid to build on a plate, not a scan.
  std::vector<Mark> sound;  ///< Strokes on metal that is not worn. The reference surface must go through it.
  std::vector<Mark> watched;  ///< These places get a face even if they are undamaged.

  std::vector<BuildDirection> build_directions;  ///< Empty: each is chosen so that nothing is hidden.
  bool cleans_up = true;                         ///< Read when the scan is loaded.
  double accepted_runout = 0;  ///< A turned part may run this far out of true and not be taken for worn.

  bool operator==(const SurveySettings&) const = default;
};

/// Fits a reference surface to the scan of a part in any pose, and measures each damage.
/// Throws InputError if no shape fits, the damages are too many, or the cladding cannot be placed on the
/// part. Throws Cancelled if a stop is requested.
Survey survey_part(const Mesh& scan, const SurveySettings& settings, const Progress& progress = {});

/// Registers a nominal model in any pose to the scan, and measures each damage against it.
/// Throws InputError if the two do not match, the damages are too many, or the cladding cannot be placed on
/// the part. Throws Cancelled if a stop is requested.
Survey survey_against(const Mesh& scan, const Mesh& nominal, const SurveySettings& settings,
                      const Progress& progress = {});

/// The factor from a thickness normal to the nominal surface to a height in the chart, at a cell. It is 1
/// where the surface is nearly level, and at most 2.
double slant_at(const HeightField& nominal, const Chart& chart, Cell cell);

}  // namespace arcmend
