#include "ui/panels/damage_cut_form.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>

#include "base/numbers.h"

namespace arcmend {
namespace {

/// The unit of each figure.
constexpr std::array<std::string_view, 3> figure_units{"mm", "°", "mm"};
/// Each is also the end of the key of the job's own setting.
constexpr std::array<std::string_view, 3> figure_keys{"depth", "wall", "radius"};

}  // namespace

DamageCutForm::DamageCutForm(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), title_(make_label({}, Role::Heading)), mode_(new QComboBox) {
  auto* form = new QFormLayout(this);
  form->setContentsMargins({});
  form->addRow(title_);
  mode_->setObjectName("own-prepare");
  mode_->addItem(tr("As the job"));
  for (const std::string_view word : names(PrepareMode{})) mode_->addItem(word_for(word));
  form->addRow(label_for(find_setting("prepare")->text), mode_);
  connect(mode_, &QComboBox::activated, this, &DamageCutForm::commit);
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    QLineEdit* field = fields_[k] = new QLineEdit;
    field->setObjectName("own-" + qt_text(figure_keys[k]));
    field->setPlaceholderText(tr("As the job"));
    form->addRow(label_for(find_setting("prepare-" + std::string(figure_keys[k]))->text), field);
    connect(field, &QLineEdit::editingFinished, this, [this, field] {
      if (!field->isModified()) return;
      // Figures of its own need a mode of its own.
      if (mode_->currentIndex() == 0) mode_->setCurrentIndex(1 + static_cast<int>(PrepareMode::All));
      commit();
    });
  }
  connect(&session, &Session::job_changed, this, &DamageCutForm::refresh);
  hide();
}

void DamageCutForm::show_damage(DamageId damage) {
  damage_ = damage;
  setVisible(damage != DamageId::None);
  refresh();
}

void DamageCutForm::refresh() {
  const std::vector<DamageCut>& cuts = session_.latest_job().prepare.damages;
  const auto found = std::ranges::find(cuts, damage_, &DamageCut::damage);
  const DamageCut own = found != cuts.end() ? *found : DamageCut{};
  title_->setText(tr("Only for damage %1").arg(number_of(damage_)));
  mode_->setCurrentIndex(found != cuts.end() ? 1 + static_cast<int>(own.mode) : 0);
  const std::array values{own.clean_up, own.wall_deg, own.root_radius};
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const std::optional<double> value = values[k];
    fields_[k]->setText(value ? field_text(qt_text(brief(*value)), figure_units[k], 2) : QString());
  }
}

void DamageCutForm::commit() {
  std::string own;
  if (mode_->currentIndex() > 0) {
    own = std::to_string(number_of(damage_)) + ":" +
          std::string(name_of(static_cast<PrepareMode>(mode_->currentIndex() - 1)));
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      if (const QString text = metric_text(fields_[k]->text(), figure_units[k]); !text.isEmpty())
        own += ":" + std::string(figure_keys[k]) + "=" + text.toStdString();
    }
  }
  session_.edit([&](Job& job) {
    std::erase_if(job.prepare.damages, [this](const DamageCut& cut) { return cut.damage == damage_; });
    const Setting& setting = *find_setting("prepare-damage");
    setting.set(job, setting.get(job) + "|" + own);
  });
}

}  // namespace arcmend
