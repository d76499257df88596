#include "ui/views/prepare_bar.h"

#include <QComboBox>
#include <QLayout>

#include "prepare/cut_face.h"
#include "prepare/milling/cavity_milling.h"

namespace arcmend {
namespace {

enum class PrepareShowing { Cut, Worn, Removed, Finishing, Roughing, Scanned };

Overlay removed_metal(const Survey& survey, const Preparation& preparation) {
  Overlay overlay;
  double greatest = 0;
  for (std::size_t n = 0; n < survey.faces.size(); ++n) {
    const HeightField& after = survey.faces[n].worn;
    const HeightField& before = preparation.faces[n].worn;
    FaceMap& map = overlay.faces.emplace_back(FaceMap{after, HeightField(after.grid(), no_metal)});
    for (std::size_t k = 0; k < before.size(); ++k) {
      if (before[k] - after[k] > least_cut && survey.faces[n].labels[k] != DamageId::None)
        map.values[k] = before[k] - after[k];
      greatest = std::fmax(greatest, map.values[k]);
    }
  }
  overlay.scale = scale_for(ColourMap::Depth, greatest);
  return overlay;
}

Overlay milling_paths(const Survey& survey, const CavityMilling& milling, PrepareShowing showing) {
  Overlay overlay;
  for (const Face& face : survey.faces)
    overlay.faces.push_back({face.worn, HeightField(face.worn.grid(), no_metal)});
  for (const Machining& setup : milling.setups) {
    for (const Cut& cut : setup.cuts) {
      if ((cut.kind == CutKind::Roughing) != (showing == PrepareShowing::Roughing)) continue;
      std::vector<Vec3>& line = overlay.lines.emplace_back();
      for (const Vec3 tip : cut.tips) line.push_back(setup.zero.frame.to_parent(tip + Vec3{0, 0, 0.3}));
    }
  }
  return overlay;
}

Overlay against_design(const Survey& survey, const CutComparison& scanned) {
  const double greatest = std::ceil(std::max({0.5, -scanned.deviation.low, scanned.deviation.high}));
  Overlay overlay{.scale = {ColourMap::Deviation, greatest, -greatest}};
  for (std::size_t k = 0; k < survey.faces.size(); ++k)
    overlay.faces.push_back({survey.faces[k].worn, scanned.deviations[k]});
  return overlay;
}

std::optional<Overlay> overlay_for(PrepareShowing showing, const Session& session) {
  const Survey& survey = session.part()->survey;
  const Preparation& preparation = *survey.preparation;
  if (showing == PrepareShowing::Removed) return removed_metal(survey, preparation);
  if (showing == PrepareShowing::Scanned && preparation.scanned)
    return against_design(survey, *preparation.scanned);
  const bool shows_path = showing == PrepareShowing::Finishing || showing == PrepareShowing::Roughing;
  if (shows_path && session.repair() && session.repair()->milling)
    return milling_paths(survey, *session.repair()->milling, showing);
  return std::nullopt;
}

}  // namespace

PrepareBar::PrepareBar(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent), session_(session), view_(view), showing_(new QComboBox) {
  showing_->setObjectName("prepare-showing");
  showing_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  // In the order of PrepareShowing.
  showing_->addItems({tr("After the cut"), tr("Before the cut"), tr("Metal removed"), tr("Finishing path"),
                      tr("Roughing path")});
  auto* rest = new QWidget;
  setLayout(make_row({showing_, rest}, rest));
  layout()->setContentsMargins(8, 6, 8, 2);
  hide();
  connect(showing_, &QComboBox::activated, this, &PrepareBar::refresh);
  for (const auto signal : {&Session::part_changed, &Session::repair_changed})
    connect(&session, signal, this, &PrepareBar::refresh);
}

void PrepareBar::show_step(Step step) {
  step_ = step;
  setVisible(step == Step::Prepare);
  view_.show_uncut(step < Step::Prepare);
  refresh();
}

void PrepareBar::set_picking(bool picking) {
  picking_ = picking;
  refresh();
}

void PrepareBar::refresh() {
  if (step_ != Step::Prepare) return;
  const Preparation* preparation = session_.part() ? session_.part()->survey.preparation.get() : nullptr;
  constexpr int last = static_cast<int>(PrepareShowing::Scanned);
  if (preparation == nullptr || !preparation->scanned) {
    showing_->removeItem(last);
  } else if (showing_->count() == last) {
    showing_->addItem(tr("Against the design"));
  }
  showing_->setEnabled(preparation != nullptr && !picking_);
  const auto showing =
      showing_->isEnabled() ? static_cast<PrepareShowing>(showing_->currentIndex()) : PrepareShowing::Worn;
  view_.show_overlay(std::nullopt);
  view_.show_uncut(showing == PrepareShowing::Worn);
  if (preparation != nullptr) view_.show_overlay(overlay_for(showing, session_));
}

}  // namespace arcmend
