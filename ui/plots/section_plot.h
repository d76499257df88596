#pragma once

#include <QPolygonF>
#include <QWidget>

#include "ui/scene/shapes.h"
#include "validate/bead_section.h"

namespace arcmend {

/// Heights are above the nominal surface.
struct PlotStation {
  double along = 0;
  double worn = 0;
  double uncut = 0;  ///< The same as `worn`, unless the part is cut before the weld.
  double welded = 0;
  bool is_damaged = false;
};

/// A cross-section, as unbroken runs of metal.
struct PlotSection {
  std::vector<std::vector<PlotStation>> runs;
  Lines in_space;
  bool is_cut = false;
  std::vector<double> alongs;  ///< Of every station of its line, also where there is no metal.
};

/// One pass of a bead in a section.
struct ShownSlice {
  BeadSlice slice;
  int layer = 0;
  int number = 0;
};

class Graph;

/// Draws a section's profile, with the weld as one mass or bead by bead.
class SectionPlot : public QWidget {
  Q_OBJECT

 public:
  void show_section(PlotSection section, double allowance);
  /// `layer` is the one on show. With no value, the finished weld is drawn whole.
  void show_slices(std::optional<std::vector<ShownSlice>> slices, int layer);
  void highlight(std::optional<std::size_t> bead);

  /// The bead and the outline of each slice, as last painted.
  const std::vector<std::pair<std::size_t, QPolygonF>>& outlines() const { return outlines_; }

 Q_SIGNALS:
  void bead_clicked(std::optional<std::size_t> bead);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  QString title() const;
  void paint_slices(Graph& graph, const std::vector<ShownSlice>& slices);
  void paint_numbers(Graph& graph, const std::vector<ShownSlice>& slices) const;

  PlotSection section_;
  double allowance_ = 0;
  std::optional<std::vector<ShownSlice>> slices_;
  int layer_ = 0;
  std::optional<std::size_t> highlighted_;
  std::vector<std::pair<std::size_t, QPolygonF>> outlines_;
};

}  // namespace arcmend
