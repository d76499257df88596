#include "ui/panels/post_weld_panels.h"

#include <QFormLayout>

#include "job/export.h"
#include "ui/commands/export_flow.h"
#include "ui/common/translator.h"
#include "ui/forms/setting_field.h"
#include "ui/model/post_weld.h"

namespace arcmend {
namespace {

QString metrics_of(const Finishing& cut) {
  return "<table>" + figure_row(FinishPanel::tr("Scallop left"), amount(cut.validation.scallop, "mm", 3)) +
         figure_row(FinishPanel::tr("Gouge"), amount(cut.validation.gouge, "mm", 3)) +
         figure_row(cut.turned ? FinishPanel::tr("Feed in a turn") : FinishPanel::tr("Step-over"),
                    amount(cut.step, "mm", 2)) +
         figure_row(FinishPanel::tr("Cutting time"), figure(cut.seconds / 60, 0) + " min") +
         figure_row(FinishPanel::tr("Weld"), word_for(name_of(cut.source))) +
         figure_row(FinishPanel::tr("Work zero"), place_text(cut.zero.frame.origin, 1)) + "</table>";
}

QString metrics_of(const Inspection& inspection) {
  const auto height_text = [](double height) {
    const SaidWord size(std::abs(height), 2);
    return height < 0 ? said("%1 mm low", {size}) : said("%1 mm over nominal", {size});
  };
  QString rows = figure_row(InspectPanel::tr("Lowest spot"), height_text(inspection.stock.low)) +
                 figure_row(InspectPanel::tr("Highest spot"), height_text(inspection.stock.high));
  if (const std::optional<double> ratio = inspection.metal_ratio)
    rows += figure_row(InspectPanel::tr("Metal laid"),
                       InspectPanel::tr("%1% of the prediction").arg(figure(100 * *ratio, 0)));
  return "<table>" + rows +
         figure_row(InspectPanel::tr("Fit of the scans"), amount(inspection.rescan.residual, "mm", 2)) +
         "</table>";
}

QLabel* make_figures(const char* name) {
  QLabel* label = make_label();
  label->setObjectName(name);
  label->setTextFormat(Qt::RichText);
  return label;
}

}  // namespace

FinishPanel::FinishPanel(Session& session, Banner& banner, QWidget* parent) : QWidget(parent) {
  QLabel* figures = make_figures("finish-figures");
  QPushButton* write = make_primary_button(tr("Export the finishing program…"), "finish-export");
  auto* column = new QVBoxLayout(this);
  QFormLayout* form = make_settings_form(
      {"process", "cutter", "tool-diameter", "nose-radius", "scallop", "depth-of-cut", "work-zero"}, session);
  column->addLayout(form);
  const auto show_own_rows = [this, form, &session] {
    const bool turns = session.latest_job().finish.process == Process::Turn;
    for (const char* key : {"cutter", "tool-diameter", "work-zero"})
      form->setRowVisible(findChild<QWidget*>(key), !turns);
    form->setRowVisible(findChild<QWidget*>("nose-radius"), turns);
  };
  connect(&session, &Session::job_changed, this, show_own_rows);
  show_own_rows();
  column->addWidget(figures);
  column->addWidget(write);
  const auto refresh = [=, &session] {
    const std::shared_ptr<const Finishing>& cut = session.post_weld().finishing();
    figures->setText(cut && !cut->cuts.empty() ? metrics_of(*cut) : QString());
    write->setEnabled(cut && !cut->cuts.empty() && cut->passes());
  };
  connect(&session.post_weld(), &PostWeld::changed, this, refresh);
  refresh();
  connect(write, &QPushButton::clicked, this, [this, &session, &banner] {
    const std::shared_ptr<const Finishing> cut = session.post_weld().finishing();
    write_into_folder(usual_folder(session), banner, this,
                      [cut, job = session.job()](const std::filesystem::path& folder) {
                        return export_finishing(*cut, job, folder);
                      });
  });
}

InspectPanel::InspectPanel(Session& session, Banner& banner, QWidget* parent) : QWidget(parent) {
  QLabel* figures = make_figures("inspect-figures");
  QPushButton* top_up = make_button(tr("Plan what is missing"), "inspect-top-up",
                                    tr("The job then welds only that. Undo brings back the whole repair."));
  QPushButton* correct = make_button({}, "inspect-correct",
                                     tr("The correction stays for later scans, as Metal ratio under Bead."));
  QPushButton* write = make_primary_button(tr("Write the repair sheet…"), "inspect-export");
  auto* column = new QVBoxLayout(this);
  column->addLayout(make_settings_form({"rescan", "rescan-stage", "inspect-tolerance"}, session));
  for (QWidget* widget : std::initializer_list<QWidget*>{figures, top_up, correct, write})
    column->addWidget(widget);
  const auto refresh = [=, &session] {
    const std::shared_ptr<const Inspection>& inspection = session.post_weld().inspection();
    const double ratio = inspection ? inspection->metal_ratio.value_or(1) : 1;
    figures->setText(inspection ? metrics_of(*inspection) : QString());
    top_up->setVisible(inspection && inspection->missing_mm3 > 0);
    correct->setVisible(std::abs(ratio - 1) > 0.02 && corrected_metal_ratio(session.job(), *inspection));
    correct->setText(tr("Correct the bead model by ×%1, and plan again").arg(figure(ratio, 2)));
    write->setEnabled(inspection != nullptr);
  };
  connect(&session.post_weld(), &PostWeld::changed, this, refresh);
  refresh();
  for (const auto& [button, correction] :
       {std::pair(top_up, BeadCorrection::Keep), {correct, BeadCorrection::AsMeasured}}) {
    connect(button, &QPushButton::clicked, this, [&session, how = correction] {
      session.follow_up(follow_up_of(session.job(), *session.post_weld().inspection(), how));
    });
  }
  connect(write, &QPushButton::clicked, this, [this, &session, &banner] {
    const Planned planned{session.job(), session.part(), session.repair()};
    const std::shared_ptr<const Inspection> inspection = session.post_weld().inspection();
    write_into_folder(usual_folder(session), banner, this, [&](const std::filesystem::path& folder) {
      return export_inspection(planned.job, *planned.part, *planned.repair, *inspection, folder,
                               ui_wording());
    });
  });
}

}  // namespace arcmend
