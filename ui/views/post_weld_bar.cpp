#include "ui/views/post_weld_bar.h"

#include <QComboBox>
#include <QLayout>

#include "geometry/planar/field_filters.h"
#include "ui/common/widgets.h"
#include "ui/model/post_weld.h"

namespace arcmend {
namespace {

enum class CutShowing { Left, Finishing, Roughing };
enum class Against { Nominal, Prediction };

FaceMap left_on(const Face& face, const Finishing& cut) {
  FaceMap map{face.worn, HeightField(face.worn.grid(), no_metal)};
  for (std::size_t k = 0; k < map.surface.size(); ++k) {
    if (face.labels[k] == DamageId::None) continue;
    const auto height = static_cast<float>(
        cut.left_at(face.chart->to_space(at_height(face.worn.grid().centre(k), face.nominal[k]))));
    if (!is_metal(height)) continue;
    map.values[k] = height;
    map.surface[k] = face.nominal[k] + std::max(0.0F, height);
  }
  return map;
}

Overlay overlay_of(const Finishing& cut, const Survey& survey, CutShowing showing, double scallop) {
  Overlay overlay{.scale = {ColourMap::Stock, 2 * scallop}};
  for (const Face& face : survey.faces) overlay.faces.push_back(left_on(face, cut));
  Frame frame = cut.zero.frame;
  Vec3 lift{0, 0, 0.3};
  if (cut.turned && !survey.damages.empty()) {
    // The path is drawn on the side of the part where the greatest damage is.
    frame = Frame::facing(frame.origin, frame.z,
                          Axis{frame.origin, frame.z}.outward_at(survey.place_of(survey.damages[0])));
    lift = {cut.turned->is_bore ? -0.3 : 0.3, 0, 0};
  }
  for (const Cut& each : cut.cuts) {
    if (showing != (each.kind == CutKind::Roughing ? CutShowing::Roughing : CutShowing::Finishing)) continue;
    std::vector<Vec3>& line = overlay.lines.emplace_back();
    for (const Vec3 tip : each.tips) line.push_back(frame.to_parent(tip + lift));
  }
  if (showing == CutShowing::Left) return overlay;
  for (FaceMap& map : overlay.faces) map.values = HeightField(map.values.grid(), no_metal);
  return overlay;
}

Overlay overlay_of(const Inspection& inspection, Against against) {
  Overlay overlay;
  double greatest = 2 * inspection.settings.tolerance;
  for (std::size_t k = 0; k < inspection.against_plan.size(); ++k) {
    overlay.faces.push_back(
        {inspection.rescan.surfaces[k],
         (against == Against::Nominal ? inspection.against_nominal : inspection.against_plan)[k]});
    for (const float value : overlay.faces.back().values.values())
      greatest = std::fmax(greatest, std::abs(value));
  }
  greatest = greatest > 1 ? std::ceil(greatest) : std::ceil(5 * greatest) / 5;
  if (against == Against::Nominal) overlay.least = inspection.permitted.low;
  overlay.scale = {ColourMap::Deviation, greatest, -greatest};
  return overlay;
}

}  // namespace

PostWeldBar::PostWeldBar(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent), session_(session), view_(view), showing_(new QComboBox) {
  showing_->setObjectName("aftercare-showing");
  showing_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  auto* rest = new QWidget;
  setLayout(make_row({showing_, rest}, rest));
  layout()->setContentsMargins(8, 6, 8, 2);
  connect(showing_, &QComboBox::activated, this, &PostWeldBar::refresh);
  connect(&session.post_weld(), &PostWeld::changed, this, [this] {
    if (step_ > Step::Export) refresh();
  });
}

void PostWeldBar::show_step(Step step) {
  step_ = step;
  setVisible(step == Step::Finish || step == Step::Inspect);
  showing_->clear();
  showing_->addItems(step == Step::Finish
                         ? QStringList{tr("What the cut leaves"), tr("Finishing path"), tr("Roughing path")}
                         : QStringList{tr("Against nominal"), tr("Against the prediction")});
  session_.post_weld().want_finishing(step == Step::Finish);
  refresh();
}

void PostWeldBar::refresh() {
  const PostWeld& post_weld = session_.post_weld();
  std::optional<Overlay> overlay;
  if (step_ == Step::Finish && post_weld.finishing())
    overlay = overlay_of(*post_weld.finishing(), session_.part()->as_first_scanned().survey,
                         static_cast<CutShowing>(showing_->currentIndex()), session_.job().finish.scallop);
  if (step_ == Step::Inspect && post_weld.inspection())
    overlay = overlay_of(*post_weld.inspection(), static_cast<Against>(showing_->currentIndex()));
  showing_->setEnabled(overlay.has_value());
  view_.show_overlay(std::move(overlay));
}

}  // namespace arcmend
