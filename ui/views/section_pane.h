#pragma once

#include "ui/plots/section_plot.h"
#include "ui/views/part_view.h"

class QComboBox;
class QSlider;

namespace arcmend {

/// Shows a movable cross-section through one damage, with the worn, nominal and welded surfaces.
class SectionPane : public QWidget {
  Q_OBJECT

 public:
  SectionPane(Session& session, PartView& view, QWidget* parent = nullptr);

  /// Shows the weld bead by bead, up to that layer. With none, the finished weld is shown whole.
  void show_layer(std::optional<int> layer);
  void highlight(std::optional<std::size_t> bead);

 Q_SIGNALS:
  void bead_clicked(std::optional<std::size_t> bead);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  void list_damages();
  void go_to_deepest();
  void refresh();
  SectionLine line_through(const Damage& cut) const;
  void slice_beads(const SectionLine& line);
  void show_slices();
  const Damage* damage() const;
  bool runs_along_u() const;

  Session& session_;
  PartView& view_;
  QComboBox* damages_;
  QComboBox* direction_;
  QSlider* place_;
  QLabel* figures_;
  SectionPlot* plot_;
  std::optional<int> layer_;
  std::optional<std::vector<ShownSlice>> slices_;  // Of every layer, once they are simulated.
  Worker worker_;
};

}  // namespace arcmend
