#include "ui/forms/setting_field.h"

#include <QAbstractSpinBox>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QWheelEvent>

#include "base/numbers.h"
#include "ui/common/widgets.h"

namespace arcmend {
namespace {

/// A plan that arrives meanwhile must not wipe out the entry.
bool is_being_typed_in(const QLineEdit& edit) { return edit.isModified() && edit.hasFocus(); }

/// Other lists hold places, which stay in millimetres.
bool is_list_of_amounts(const Setting& setting) { return setting.text.key == "speed-range"; }

QString each_amount(const QString& list, const std::function<QString(const QString&)>& convert) {
  QStringList items = list.split(list.contains(';') ? ';' : ',');
  std::ranges::transform(items, items.begin(), convert);
  return items.join(',');
}

/// What the plan uses, where another setting overrules this one.
std::string value_in_force(const Setting& setting, const Session& session) {
  const Job& job = session.latest_job();
  if (!job.plan.skin_core.is_on && !job.bead.own.feed_m_min) return setting.get(job);
  if (setting.text.key == "current") return brief(session.effective_plan_settings().weld.current_a, 0);
  return setting.text.key == "speed" ? brief(session.effective_plan_settings().weld.speed_m_min)
                                     : setting.get(job);
}

/// A spin box that accepts any text. The setting parses it, so it can allow a decimal comma or "auto", and
/// explain what is wrong with other input.
class NumberBox : public QAbstractSpinBox {
 public:
  NumberBox(NumberForm form, std::string_view unit, std::function<void(const QString&)> commit)
      : form_(form), unit_(unit), commit_(std::move(commit)) {
    setFocusPolicy(Qt::StrongFocus);
    setMinimumWidth(90);

    connect(this, &QAbstractSpinBox::editingFinished, this, [this] {
      const bool is_unset = !form_.unset_word.empty() &&
                            text().trimmed().compare(word_for(form_.unset_word), Qt::CaseInsensitive) == 0;
      lineEdit()->setModified(false);
      if (text() != shown_) commit_(is_unset ? qt_text(form_.unset_word) : metric_text(text(), unit_));
    });
  }

  void show_value(const QString& value) {
    shown_ = word_for(field_text(value, unit_, form_.decimals).toStdString());
    if (!is_being_typed_in(*lineEdit())) lineEdit()->setText(shown_);
  }

  void stepBy(int steps) override {
    const double step = form_.range.high > 3 && form_.decimals > 0 ? 0.1 : std::pow(10.0, -form_.decimals);
    const double coarse = (form_.decimals == 0 && form_.range.high > 90 ? 5 : 1) * (unit_ == "°C" ? 10 : 1);
    const std::optional<double> now = typed_amount(text().toStdString(), ui_unit(unit_));
    lineEdit()->setModified(false);
    const double next = now ? *now + steps * step * coarse : form_.range.low;
    commit_(qt_text(brief(std::clamp(next, form_.range.low, form_.range.high), form_.decimals)));
  }

 protected:
  StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }

  /// Scrolling the panel must not change a weld setting that passes under the pointer.
  void wheelEvent(QWheelEvent* event) override {
    event->ignore();
    if (hasFocus()) QAbstractSpinBox::wheelEvent(event);
  }

 private:
  NumberForm form_;
  std::string_view unit_;
  QString shown_;
  std::function<void(const QString&)> commit_;
};

/// A combo box that ignores the mouse wheel, so that scrolling the panel does not change it.
class ChoiceBox : public QComboBox {
 public:
  ChoiceBox() {
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(8);
  }

 protected:
  void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

QString range_text(const Setting& setting) {
  const auto* form = std::get_if<NumberForm>(&setting.form);
  if (form == nullptr) return {};
  const ShownUnit unit = ui_unit(setting.text.unit);
  return QObject::tr("%1 to %2")
             .arg(qt_text(brief(unit.shown(form->range.low))), qt_text(brief(unit.shown(form->range.high)))) +
         " " + unit_text(setting.text.unit);
}

/// The setting's own message would give the range in metric units.
std::optional<Problem> out_of_shown_range(const Setting& setting, const NumberForm& form,
                                          const QString& metric) {
  const ShownUnit unit = ui_unit(setting.text.unit);
  const std::optional<double> value = parse_number(metric.toStdString());
  if (!unit.converts() || !value || form.range.holds(*value)) return std::nullopt;
  const auto shown = [&](double own) { return brief(unit.shown(own)) + " " + std::string(unit.symbol); };
  return Problem{ProblemCode::SettingOutOfRange,
                 {phrase(setting.text.label), shown(*value), shown(form.range.low), shown(form.range.high)}};
}

/// Makes the widget for each form of setting, and connects it to the session.
class FieldMaker {
 public:
  FieldMaker(const Setting& setting, Session& session) : setting_(&setting), session_(&session) {}

  QWidget* operator()(const NumberForm& form) const {
    auto* box = new NumberBox(
        form, setting_->text.unit, [form, setting = setting_, session = session_](const QString& value) {
          if (const std::optional<Problem> problem = out_of_shown_range(*setting, form, value)) {
            Q_EMIT session->job_changed();
            Q_EMIT session->refused(*problem);
          } else {
            session->set(*setting, value);
          }
        });
    follow(box, [box](const QString& value) { box->show_value(value); });
    return box;
  }

  QWidget* operator()(const ChoiceForm& form) const {
    auto* box = new ChoiceBox;
    for (const std::string_view word : form.words) box->addItem(word_for(word), qt_text(word));
    QObject::connect(box, &QComboBox::activated, box,
                     [box, set = commit()](int index) { set(box->itemData(index).toString()); });
    follow(box, [box](const QString& value) { box->setCurrentIndex(box->findData(value)); });
    return box;
  }

  QWidget* operator()(SwitchForm /*form*/) const {
    auto* box = new QCheckBox;
    QObject::connect(box, &QCheckBox::clicked, box,
                     [set = commit()](bool on) { set(on ? "true" : "false"); });
    follow(box, [box](const QString& value) { box->setChecked(value == "true"); });
    return box;
  }

  QWidget* operator()(const TextForm& form) const {
    const auto shown = [&](const QString& item) { return field_text(item, setting_->text.unit, 2); };
    const QString example = word_for(form.example);
    return line_edit(
        QObject::tr("e.g. %1").arg(is_list_of_amounts(*setting_) ? each_amount(example, shown) : example));
  }

  QWidget* operator()(const FileForm& form) const {
    if (form.kind == FileKind::Robot) return robot_box();
    QLineEdit* edit = line_edit(word_for(form.when_empty));
    QPushButton* browse = make_button(QObject::tr("Choose…"), "browse");
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(edit);
    layout->addWidget(browse);
    QObject::connect(browse, &QPushButton::clicked, row,
                     [row, form, title = label_for(setting_->text), session = session_, set = commit()] {
                       const QString file = choose_file_of(form.kind, title, row, session->job());
                       if (!file.isEmpty()) set(file);
                     });
    return row;
  }

 private:
  std::function<void(const QString&)> commit() const {
    return [setting = setting_, session = session_](const QString& value) { session->set(*setting, value); };
  }

  void follow(QWidget* field, const std::function<void(const QString&)>& show) const {
    const auto update = [setting = setting_, session = session_, show] {
      show(qt_text(value_in_force(*setting, *session)));
    };
    QObject::connect(session_, &Session::job_changed, field, update);
    update();
  }

  /// A combo box of the built-in robots, then "None", then an entry that asks for a file.
  QWidget* robot_box() const {
    auto* box = new ChoiceBox;
    for (const BuiltInRobot& robot : built_in_robots())
      box->addItem(qt_text(parse_robot(robot.text, "").name), qt_text(robot.key));
    box->addItem(QObject::tr("None"), qt_text(no_robot));
    const int listed = box->count();
    box->addItem(QObject::tr("From a file…"));
    QObject::connect(box, &QComboBox::activated, box, [=, session = session_, set = commit()](int index) {
      QString value = box->itemData(index).toString();
      box->setCurrentIndex(box->findData(qt_text(session->job().cell.robot)));
      if (index == listed) value = choose_file_of(FileKind::Robot, QObject::tr("Robot"), box, session->job());
      if (!value.isEmpty()) set(value);
    });
    follow(box, [box](const QString& value) {
      if (box->findData(value) < 0) box->addItem(QFileInfo(value).fileName(), value);
      box->setCurrentIndex(box->findData(value));
    });
    return box;
  }

  QLineEdit* line_edit(const QString& placeholder) const {
    auto* edit = new QLineEdit;
    edit->setPlaceholderText(placeholder);
    edit->setMaxLength(std::numeric_limits<int>::max());  // Painted strokes and tables can be long.
    const std::string_view unit = is_list_of_amounts(*setting_) ? setting_->text.unit : "";
    QObject::connect(edit, &QLineEdit::editingFinished, edit, [edit, unit, set = commit()] {
      if (!edit->isModified()) return;
      edit->setModified(false);
      const QString text = edit->text().trimmed();
      const bool converts = !unit.empty() && (ui_unit(unit).converts() || text.contains('i'));
      set(converts ? each_amount(text, [&](const QString& item) { return metric_text(item, unit); }) : text);
    });
    follow(edit, [edit, unit](const QString& value) {
      if (is_being_typed_in(*edit)) return;
      edit->setText(unit.empty() ? value : each_amount(value, [&](const QString& item) {
        return field_text(item, unit);
      }));
      edit->setCursorPosition(0);
    });
    return edit;
  }

  const Setting* setting_;
  Session* session_;
};

}  // namespace

QWidget* make_setting_field(const Setting& setting, Session& session) {
  QWidget* field = std::visit(FieldMaker(setting, session), setting.form);
  field->setObjectName(qt_text(setting.text.key));
  field->setToolTip("<p>" + said(setting.text.help).toHtmlEscaped() + "</p>" + range_text(setting));
  return field;
}

QString label_of(const Setting& setting) {
  const Setting::Text& text = setting.text;
  const bool converts = std::holds_alternative<NumberForm>(setting.form) || is_list_of_amounts(setting);
  return converts || text.unit.empty() ? label_for(text)
                                       : QString("%1 (%2)").arg(word_for(text.label), word_for(text.unit));
}

QString shown_value_of(const Setting& setting, const Job& job) {
  const auto* form = std::get_if<NumberForm>(&setting.form);
  const QString value = qt_text(setting.get(job));
  if (form != nullptr) return word_for(field_text(value, setting.text.unit, form->decimals).toStdString());
  if (is_list_of_amounts(setting))
    return each_amount(value, [&](const QString& item) { return field_text(item, setting.text.unit); });
  if (std::holds_alternative<SwitchForm>(setting.form)) return word_for(value == "true" ? "on" : "off");
  return std::holds_alternative<ChoiceForm>(setting.form) ? word_for(value.toStdString()) : value;
}

void add_setting_row(QFormLayout& form, const Setting& setting, Session& session) {
  QWidget* field = make_setting_field(setting, session);
  form.addRow(label_of(setting), field);
  form.labelForField(field)->setToolTip(field->toolTip());
}

QString choose_file_of(FileKind kind, const QString& title, QWidget* parent, const Job& job) {
  // In the order of FileKind.

  const std::array filters{QObject::tr("Tables (*.xlsx *.csv *.tsv *.txt)"),
                           QObject::tr("CAD, meshes and clouds (%1)").arg(shape_patterns),
                           QObject::tr("Robots (*.json *.urdf)"), QObject::tr("Positioners (*.urdf)")};
  const auto k = static_cast<std::size_t>(kind);
  return QFileDialog::getOpenFileName(parent, title, qt_text_of(job.scan.parent_path()),
                                      filters[k] + ";;" + QObject::tr("All files (*)"));
}

QFormLayout* make_settings_form(std::initializer_list<std::string_view> keys, Session& session) {
  auto* form = new QFormLayout;
  form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
  form->setRowWrapPolicy(QFormLayout::WrapLongRows);
  for (const std::string_view key : keys) add_setting_row(*form, *find_setting(key), session);
  return form;
}

QFormLayout* make_group_form(SettingGroup group, Session& session) {
  QFormLayout* form = make_settings_form({}, session);
  for (const Setting& setting : all_settings()) {
    if (setting.group == group) add_setting_row(*form, setting, session);
  }
  return form;
}

}  // namespace arcmend
