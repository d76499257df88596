#include "ui/commands/gear_dialog.h"

#include <QFileDialog>
#include <QFormLayout>
#include <QPainter>
#include <QPainterPath>
#include <QScrollArea>

#include "gear/gear_shape.h"
#include "gear/pitch_curve.h"
#include "job/export.h"
#include "ui/commands/export_flow.h"
#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

QString sizes_of(const GearData& gear) {
  if (gear.form != GearForm::Spur) {
    const PitchCurve curve = PitchCurve::of(gear);
    return said(
        "Half-axes of the pitch curve: %1 and %2 mm. The teeth are approximate: each is that of a "
        "round gear.",
        {{curve.long_half(), 3}, {curve.short_half(), 3}});
  }
  const SpurGear round(gear);
  return said("Diameters: tip %1, reference %2, base %3, root %4 mm. Tooth thickness %5 mm.",
              {figure(round.tip_diameter(), "mm", 3),
               figure(round.reference_diameter(), "mm", 3),
               figure(round.base_diameter(), "mm", 3),
               {round.root_diameter(), 3},
               {round.tooth_thickness(), 3}});
}

QString figure_if(std::optional<double> value) { return value ? figure(*value, "mm", 3) : QString(); }

QString span_of(const std::optional<FlankMetrics>& flank) {
  return flank ? GearDialog::tr("%1 to %2")
                     .arg(figure(flank->deviation.low, "mm", 3), figure(flank->deviation.high, "mm", 3))
               : QString();
}

}  // namespace

/// Draws the gear's outline and bore.
class GearDialog::Drawing : public QWidget {
 public:
  void show_gear(Ring outline, double bore) {
    outline_ = std::move(outline);
    bore_ = bore;
    update();
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    if (outline_.empty()) return;
    const Box box = bounds_of(outline_);
    const double scale = 0.95 * std::min(width() / box.size().x, height() / box.size().y);
    const auto at = [&](Vec2 point) {
      return QRectF(rect()).center() + scale * QPointF(point.x - box.centre().x, box.centre().y - point.y);
    };
    QPainterPath path(at(outline_.back()));
    for (const Vec2 point : outline_) path.lineTo(at(point));
    path.addEllipse(at({}), std::max(2.0, scale * bore_ / 2), std::max(2.0, scale * bore_ / 2));
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme_colours().text);
    painter.setBrush(colours::steel);
    painter.drawPath(path);
  }

 private:
  Ring outline_;
  double bore_ = 0;
};

GearDialog::GearDialog(Session& session, QWidget* parent)
    : QDialog(parent),
      session_(session),
      banner_(new Banner),
      drawing_(new Drawing),
      sizes_(make_label()),
      teeth_(make_table(
          {tr("Tooth"), unit_label(tr("Right flank (mm)")), unit_label(tr("Left flank (mm)")),
           unit_label(tr("Thickness (mm)")), unit_label(tr("Pitch (mm)")), unit_label(tr("Tip lost (mm)"))},
          "tooth-figures")) {
  setWindowTitle(tr("Gear"));
  sizes_->setObjectName("gear-sizes");
  teeth_->setToolTip(tr("Errors against the gear's data; negative is wear. A scanner certifies no grade."));
  auto* right = new QVBoxLayout;
  right->addWidget(drawing_, 1);
  right->addWidget(sizes_);
  right->addWidget(teeth_, 1);
  auto* middle = new QHBoxLayout;
  middle->addWidget(make_fields());
  middle->addLayout(right, 1);
  auto* column = new QVBoxLayout(this);
  column->addLayout(middle, 1);
  column->addWidget(banner_);
  column->addLayout(make_buttons());
  connect(&session, &Session::refused, banner_, &Banner::complain);
  connect(&session, &Session::attempt_started, banner_, &QWidget::hide);
  connect(&session, &Session::job_changed, this, &GearDialog::refresh);
  refresh();
  resize(1100, 620);
}

QWidget* GearDialog::make_fields() {
  auto* fields = new QWidget;
  QFormLayout* form = make_group_form(SettingGroup::Gear, session_);
  form->setRowWrapPolicy(QFormLayout::DontWrapRows);
  fields->setLayout(form);
  auto* scroll = new QScrollArea;
  scroll->setWidget(fields);
  scroll->setWidgetResizable(true);
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setFixedWidth(fields->sizeHint().width() + 24);
  return scroll;
}

QLayout* GearDialog::make_buttons() {
  QPushButton* scan = make_button(tr("Open a scan of this gear…"), "gear-scan");
  QPushButton* read = make_button(tr("Read measured points…"), "gear-read");
  QPushButton* write = make_button(tr("Export its files…"), "gear-export",
                                   tr("The outline as DXF and for wire cutting, and points to probe"));
  QPushButton* close = make_button(tr("Close"), "close");
  connect(scan, &QPushButton::clicked, this, &GearDialog::scan_wanted);
  connect(read, &QPushButton::clicked, this, &GearDialog::read_points);
  connect(write, &QPushButton::clicked, this, [this] {
    write_into_folder(QDir::home().filePath("gear"), *banner_, this,
                      [this](const std::filesystem::path& folder) {
                        return export_gear(session_.latest_job(), listed_, folder);
                      });
  });
  connect(close, &QPushButton::clicked, this, &QDialog::accept);
  auto* gap = new QWidget;
  return make_row({scan, read, write, gap, close}, gap);
}

void GearDialog::refresh() {
  const GearData& gear = session_.latest_job().gear;
  try {
    drawing_->show_gear(outline_of(gear), gear.bore);
    sizes_->setText(sizes_of(gear));
  } catch (const InputError& error) {
    drawing_->show_gear({}, 0);
    sizes_->setText(message_for(error.problem()));
  }
  list(session_.part() ? session_.part()->survey.teeth : std::vector<ToothMetrics>());
}

void GearDialog::list(const std::vector<ToothMetrics>& teeth) {
  listed_ = teeth;
  teeth_->clear();
  teeth_->setVisible(!teeth.empty());
  int number = 0;
  for (const ToothMetrics& tooth : teeth) {
    QTreeWidgetItem* row = add_row(
        *teeth_, {QString::number(++number), span_of(tooth.flanks[0]), span_of(tooth.flanks[1]),
                  figure_if(tooth.thickness_error), figure_if(tooth.pitch_error), figure_if(tooth.tip_loss)});
    if (std::max(tooth.greatest_wear(), tooth.tip_loss.value_or(0)) > 0.5) set_bold(*row);
  }
}

void GearDialog::read_points() {
  const QString file = choose_file_of(FileKind::Table, tr("Read measured points…"), this, session_.job());
  try {
    if (!file.isEmpty()) list(measured_teeth(session_.latest_job(), path_of(file)));
  } catch (const InputError& error) {
    banner_->complain(error.problem());
  }
}

}  // namespace arcmend
