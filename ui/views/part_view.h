#pragma once

#include <QLabel>

#include "ui/common/widgets.h"
#include "ui/model/session.h"
#include "ui/scene/legend.h"
#include "ui/scene/render_widget.h"
#include "ui/scene/scene.h"

namespace arcmend {

/// A surface and the values that colour it, both on a face's grid.
struct FaceMap {
  HeightField surface;
  HeightField values;
};

/// What the view shows instead of the plan: a coloured surface on each face, and lines in the scan's frame.
struct Overlay {
  std::vector<FaceMap> faces;
  ColourScale scale;
  Lines lines;
  double least = -infinity;  ///< A value under this is marked.
};

/// Rounds a picked point as the job file does, so that the job gives the same plan when it is opened again.
Vec3 as_saved(Vec3 point);

/// The 3D view of the session's part.
class PartView : public RenderWidget {
  Q_OBJECT

 public:
  explicit PartView(Session& session, QWidget* parent = nullptr);

  const PlanLook& look() const { return look_; }
  void show_view(const PlanLook& look);
  void look_from(Viewpoint viewpoint);

  void turn_to(DamageId damage);
  /// Marks a point of the part, and turns the view if it is hidden.
  void show_place(Vec3 place);
  void set_parallel(bool parallel);
  void highlight(DamageId damage);
  /// A click on a damage includes it or leaves it out, unless points are being picked or strokes drawn.
  void set_toggling(bool toggling) { toggling_ = toggling; }
  void set_picking(bool picking) { picking_ = picking; }
  void set_drawing(bool drawing) { drawing_ = drawing; }
  /// Shows a part that is cut before the weld as it was found.
  void show_uncut(bool uncut);
  void show_overlay(std::optional<Overlay> overlay);
  void show_cut(const Lines& lines);
  void show_marks(const std::vector<Vec3>& points, MarkStyle style = MarkStyle::Joined);
  /// Highlights the line of one bead.
  void show_bead(const Lines& line);

  /// Where a point of the scan appears in this widget.
  QPointF position_of(Vec3 point) const;

  /// The point of the drawn mesh at a position in this widget, if there is one.
  std::optional<Vec3> point_at(QPointF position) const;

  /// The point at a position in this widget that is as far away as the centre of the view.
  Vec3 point_in_focus(QPointF position) const { return scene_.point_in_focus(pixel_at(position)); }
  Vec3 line_of_sight() const { return scene_.line_of_sight(); }

  double pixels_per_mm() const { return scene_.pixels_per_mm() / devicePixelRatioF(); }

 Q_SIGNALS:
  /// What lies under the pointer; empty off the part.
  void pointed_at(const QString& description);
  void picked(arcmend::Vec3 point);
  /// A click while the plan is shown up to a layer. The ray is in the scan's frame.
  void looked_along(const arcmend::Axis& ray, int layer);
  void damage_pointed_at(arcmend::DamageId damage);

 private:
  void on_part_changed();
  void take_part();
  Lines drawn_cracks() const;
  PlanLook look_in_force() const;
  void refresh();
  void on_click(QPointF position);
  std::optional<Vec3> scan_point_at(QPointF position) const;
  void on_hover(QPointF position);
  Vec2 pixel_at(QPointF position) const;
  bool toggles() const { return toggling_ && !picking_ && !drawing_; }
  void draw_overlay(const Overlay& overlay);
  void paint_faces(ColourScale scale);
  ColourScale show_weld(const Validation& validation);
  ColourScale show_worst_case(const Validation& validation);
  std::optional<ColourScale> show_temperature(const HeatEstimate& heat);
  std::vector<Legend::Mark> marks_for(Showing showing, const BeadDrawing& drawing) const;

  Session& session_;
  Scene scene_;
  Legend* legend_;
  QLabel* preview_mark_;
  std::shared_ptr<const ScannedPart> part_;    // The one in the scene.
  std::shared_ptr<const ScannedPart> source_;  // The session's. `part_` is this, or this before its cut.
  bool shows_uncut_ = true;
  Job looked_at_;  // The job for which the camera was last set.
  std::optional<std::pair<std::vector<DamageId>, ColourMap>> painted_;
  PlanLook look_;
  std::optional<Overlay> overlay_;
  bool toggling_ = false;
  bool picking_ = false;
  bool drawing_ = false;
  DamageId highlighted_ = DamageId::None;
  DamageId on_top_ = DamageId::None;
};

}  // namespace arcmend
