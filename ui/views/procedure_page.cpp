#include "ui/views/procedure_page.h"

#include <QFormLayout>
#include <QScrollArea>

#include "report/schaeffler_picture.h"
#include "ui/common/svg_image.h"
#include "ui/common/translator.h"
#include "ui/common/widgets.h"
#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

constexpr int diagram_width = 250;
/// The parent metal is listed for this many layers.
constexpr std::size_t layers_listed = 3;

QString phrase_text(const Phrase& words) { return qt_text(text_in(ui_wording(), words)); }

QString estimates_of(const Repair& repair) {
  const Procedure& procedure = repair.procedure;
  const Weldability& figures = procedure.weldability;
  const Temperatures& limits = repair.heat.temperatures;
  QString rows;
  if (const std::optional<CarbonEquivalents> carbon = figures.equivalents)
    rows += figure_row(ProcedurePage::tr("Carbon equivalents"),
                       QString("CE %1, CET %2, Pcm %3")
                           .arg(figure(carbon->ce, 2), figure(carbon->cet, 2), figure(carbon->pcm, 2)));
  const QString preheat =
      repair.heat.preheat_c ? amount(limits.preheat_c, "°C", 0) : ProcedurePage::tr("None");
  rows += figure_row(ProcedurePage::tr("Preheat"),
                     QString("<b>%1</b> (%2)").arg(preheat, phrase_text(basis_of(limits.preheat_source))));
  rows += figure_row(ProcedurePage::tr("Greatest interpass"), amount(limits.greatest_interpass_c, "°C", 0));
  if (figures.t85_s)
    rows += figure_row(ProcedurePage::tr("Cooling time t8/5"), figure(*figures.t85_s, 1) + " s");
  if (figures.hardness_hv)
    rows += figure_row(ProcedurePage::tr("Hardness"), figure(*figures.hardness_hv, 0) + " HV");
  QStringList shares;
  for (const LayerMetal& layer :
       std::span(procedure.layers).first(std::min(layers_listed, procedure.layers.size())))
    shares << figure(100 * layer.parent_share, 1) + "%";
  rows += figure_row(ProcedurePage::tr("Parent metal, by layer"), shares.join("; "));
  rows += figure_row(ProcedurePage::tr("Usual wires"), qt_text(usual_fillers_for(procedure.steel.analysis)));
  rows += figure_row(ProcedurePage::tr("After the weld"), phrase_text(advice_for(procedure.steel.treatment)));
  return "<table>" + rows + "</table>";
}

}  // namespace

ProcedurePage::ProcedurePage(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), estimates_(make_label()), diagram_(new QLabel) {
  estimates_->setObjectName("estimates");
  estimates_->setTextFormat(Qt::RichText);
  diagram_->setObjectName("schaeffler");
  diagram_->setToolTip(tr("Schaeffler diagram: austenite (A), ferrite (F) and martensite (M)"));
  QFormLayout* form = make_settings_form(
      {"analysis", "thickness", "preheat", "max-interpass", "min-heat-input", "filler", "butter-layers",
       "butter-wire", "top-layers", "top-wire", "dilution", "company", "procedure-number"},
      session);
  form->setRowWrapPolicy(QFormLayout::DontWrapRows);
  auto* column = new QVBoxLayout;
  column->addWidget(make_label(tr("Estimates and usual practice"), Role::Heading));
  column->addWidget(estimates_);
  column->addWidget(diagram_);
  column->addWidget(make_label(tr("Only a test piece qualifies a procedure."), Role::Hint));
  column->addStretch();
  auto* row = new QHBoxLayout(this);
  row->setSpacing(16);
  row->addLayout(form, 1);
  row->addLayout(column, 1);
  connect(&session, &Session::repair_changed, this, &ProcedurePage::refresh);
  refresh();
}

void ProcedurePage::refresh() {
  const std::shared_ptr<const Repair>& repair = session_.repair();
  const bool has_plan = repair && !repair->procedure.wires.empty();
  estimates_->setText(has_plan ? estimates_of(*repair) : tr("Not planned."));
  diagram_->clear();
  if (!has_plan || !is_worth_plotting(repair->procedure.layers)) return;
  const std::string svg = schaeffler_picture(repair->procedure.steel.analysis, repair->procedure.layers);
  QPixmap picture = QPixmap::fromImage(
      svg_image(QByteArray::fromStdString(svg), round_to_int(diagram_width * devicePixelRatioF())));
  picture.setDevicePixelRatio(devicePixelRatioF());
  diagram_->setPixmap(picture);
}

}  // namespace arcmend
