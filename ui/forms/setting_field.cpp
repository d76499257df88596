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

/// A spin box that accepts any text. The setting parses it, so it can allow a decimal comma or "auto", and
/// explain what is wrong with other input.
class NumberBox : public QAbstractSpinBox {
 public:
  NumberBox(NumberForm form, std::function<void(const QString&)> commit)
      : form_(form), commit_(std::move(commit)) {
    setFocusPolicy(Qt::StrongFocus);
    setMinimumWidth(90);

    connect(this, &QAbstractSpinBox::editingFinished, this, [this] {
      const bool is_unset = !form_.unset_word.empty() &&
                            text().trimmed().compare(word_for(form_.unset_word), Qt::CaseInsensitive) == 0;
      if (text() != shown_) commit_(is_unset ? qt_text(form_.unset_word) : text().trimmed());
    });
  }

  void show_value(const QString& value) { lineEdit()->setText(shown_ = word_for(value.toStdString())); }

  void stepBy(int steps) override {
    const double step = form_.range.high > 3 && form_.decimals > 0 ? 0.1 : std::pow(10.0, -form_.decimals);
    const double coarse = form_.decimals == 0 && form_.range.high > 90 ? 5 : 1;
    const std::optional<double> now = parse_number(text().toStdString());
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
  return QObject::tr("%1 to %2").arg(qt_text(brief(form->range.low)), qt_text(brief(form->range.high))) +
         " " + word_for(setting.text.unit);
}

/// Makes the widget for each form of setting, and connects it to the session.
class FieldMaker {
 public:
  FieldMaker(const Setting& setting, Session& session) : setting_(&setting), session_(&session) {}

  QWidget* operator()(const NumberForm& form) const {
    auto* box = new NumberBox(form, commit());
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
    return line_edit(QObject::tr("e.g. %1").arg(word_for(form.example)));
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
      show(qt_text(setting->get(session->latest_job())));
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
    QObject::connect(edit, &QLineEdit::editingFinished, edit, [edit, set = commit()] {
      if (edit->isModified()) set(edit->text().trimmed());
    });
    follow(edit, [edit](const QString& value) {
      edit->setText(value);
      edit->setCursorPosition(0);
    });
    return edit;
  }

  const Setting* setting_;
  Session* session_;
};

}  // namespace

void add_setting_row(QFormLayout& form, const Setting& setting, Session& session) {
  QWidget* field = std::visit(FieldMaker(setting, session), setting.form);
  const Setting::Text& text = setting.text;
  field->setObjectName(qt_text(text.key));
  field->setToolTip("<p>" + word_for(text.help).toHtmlEscaped() + "</p>" + range_text(setting));
  form.addRow(label_for(text), field);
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
