#pragma once

#include "ui/forms/option_grid.h"
#include "ui/tools/picking_bar.h"

namespace arcmend {

/// Adds and edits taught beads, whose points the user clicks on the part or types.
class TeachBar : public PickingBar {
  Q_OBJECT

 public:
  TeachBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  TaughtShape shape() const;
  /// The index of the selected bead; nothing while a new one is being taught.
  std::optional<std::size_t> chosen() const;
  void list_beads();
  void show_chosen();
  void mark(std::vector<Vec3> points);
  void on_pick(Vec3 point) override;
  void apply();
  void remove();

  QComboBox* beads_;
  QComboBox* shape_;
  QLineEdit* typed_;
  OptionGrid<TaughtBead>* options_;
  QLabel* hint_;
  QPushButton* remove_;
  QPushButton* apply_;
  std::vector<Vec3> points_;
  std::vector<TaughtBead> listed_;
};

}  // namespace arcmend
