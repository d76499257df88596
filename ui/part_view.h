#pragma once

#include "ui/legend.h"
#include "ui/render_widget.h"
#include "ui/scene.h"
#include "ui/session.h"

namespace arcmend {

enum class Showing { Paths, Damage, Weld };

/// A click includes a damage or leaves it out, or picks a point of the part.
enum class Clicking { Toggles, Picks };

/// The 3D view of the session's part.
class PartView : public RenderWidget {
  Q_OBJECT

 public:
  explicit PartView(Session& session, QWidget* parent = nullptr);

  void show_view(Showing showing, int layer);
  void look_from(Viewpoint viewpoint);

  void turn_to(DamageId damage);
  void set_clicking(Clicking clicking) { clicking_ = clicking; }
  void show_marks(const std::vector<Vec3>& points);

  /// Where a point of the scan appears in this widget.
  QPointF position_of(Vec3 point) const;

 Q_SIGNALS:
  /// What lies under the pointer; empty off the part.
  void pointed_at(const QString& description);
  void picked(arcmend::Vec3 point);

 private:
  void on_part_changed();
  void refresh();
  void on_click(QPointF position);
  void on_hover(QPointF position);
  std::optional<Vec3> point_at(QPointF position) const;
  std::vector<Legend::Mark> marks_for(Showing showing) const;

  Session& session_;
  Scene scene_;
  Legend* legend_;
  std::shared_ptr<const ScannedPart> part_;  // The one in the scene.
  std::optional<std::vector<DamageId>> painted_left_out_;
  Showing showing_ = Showing::Paths;
  int layer_ = 0;
  Clicking clicking_ = Clicking::Toggles;
  DamageId on_top_ = DamageId::None;
};

}  // namespace arcmend
