#include "ui/panels/part_panel.h"

#include <QVBoxLayout>

#include "ui/forms/setting_field.h"
#include "ui/model/steps.h"

namespace arcmend {

PartPanel::PartPanel(Session& session, QWidget* parent) : QWidget(parent) {
  QLabel* summary = make_label(tr("Open a scan to plan its repair."), Role::Hint);
  summary->setObjectName("part-summary");
  summary->setMinimumWidth(1);
  auto* column = new QVBoxLayout(this);
  column->addWidget(summary);
  QFormLayout* form = make_settings_form({"build", "units", "shape", "nominal", "flip"}, session);
  form->setRowVisible(0, false);
  column->addLayout(form);

  connect(&session, &Session::part_changed, this, [this, summary, form, &session] {
    const Survey& survey = session.part()->survey;
    const Vec3 size = session.shown_part()->size;
    form->setRowVisible(0, survey.is_built);
    findChild<QWidget*>("shape")->setEnabled(!survey.registration && !survey.is_built);
    QStringList lines{
        qt_text_of(session.job().scan.filename()),
        said(
            "%1 × %2 × %3 mm, %4 triangles",
            {{size.x, 0}, {size.y, 0}, {size.z, 0}, QString::number(session.part()->mesh.triangles.size())})};
    if (session.part()->is_surveyed)
      lines << shape_text(survey) << said("Scan noise %1 mm", {{survey.noise, 2}});
    if (!session.job().survey.sound.empty() && !survey.is_built)
      lines << tr("Fitted through the metal marked as sound");
    if (!survey.orientation.empty()) lines << tr("Oriented by picked points");
    summary->setText(lines.join('\n'));
  });
}

}  // namespace arcmend
