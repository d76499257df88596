#pragma once

#include <QAbstractItemView>
#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>

#include "job/settings/taught_settings.h"
#include "ui/common/widgets.h"

namespace arcmend {

/// A labelled field for each option of a taught bead or a correction. Each field's object name is a prefix
/// and the option's key.
template <class Owner>
class OptionGrid : public QWidget {
 public:
  OptionGrid(const std::vector<Option<Owner>>& options, const QString& prefix, const QString& unset)
      : options_(options) {
    constexpr int columns = 4;
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(3);
    for (int k = 0; k < std::ssize(options); ++k) {
      const Setting::Text& text = options[k].text;
      QWidget* field = fields_.emplace_back(make_field(options[k], unset));
      field->setObjectName(prefix + qt_text(text.key));
      field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
      field->setMinimumWidth(48);
      grid->addWidget(new QLabel(label_for(text)), k / columns, 2 * (k % columns), Qt::AlignRight);
      grid->addWidget(field, k / columns, 2 * (k % columns) + 1);
      grid->setColumnStretch(2 * (k % columns) + 1, 1);
    }
  }

  void show_values(const Owner& owner) {
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      const QString value = qt_text(options_[k].get(owner));
      if (auto* box = qobject_cast<QComboBox*>(fields_[k])) box->setCurrentIndex(box->findData(value));
      if (auto* edit = qobject_cast<QLineEdit*>(fields_[k]))
        edit->setText(field_text(value, options_[k].text.unit));
    }
  }

  /// Sets the options of `owner` from the fields. Throws InputError for an invalid value.
  void read_into(Owner& owner) const {
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      const auto* box = qobject_cast<QComboBox*>(fields_[k]);
      options_[k].set(owner, (box != nullptr ? box->currentData().toString()
                                             : metric_text(fields_[k]->property("text").toString(),
                                                           options_[k].text.unit))
                                 .toStdString());
    }
  }

 private:
  static QWidget* make_field(const Option<Owner>& option, const QString& unset) {
    if (option.words.empty()) {
      auto* edit = new QLineEdit;
      edit->setPlaceholderText(unset);
      return edit;
    }
    auto* box = new QComboBox;
    if (option.get({}).empty()) box->addItem(unset, QString(""));
    for (const std::string_view word : option.words) box->addItem(word_for(word), qt_text(word));
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 20);
    return box;
  }

  const std::vector<Option<Owner>>& options_;
  std::vector<QWidget*> fields_;
};

}  // namespace arcmend
