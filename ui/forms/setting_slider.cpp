#include "ui/forms/setting_slider.h"

#include <QHBoxLayout>

#include "base/numbers.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"

namespace arcmend {

void add_slider_row(QFormLayout& form, std::string_view key, double step, const std::function<Range()>& range,
                    Session& session) {
  const Setting& setting = *find_setting(key);
  QWidget* field = make_setting_field(setting, session);
  field->setFixedWidth(field->minimumWidth());
  QSlider* slider = make_panel_slider(qt_text(key) + "-slider");
  slider->setAccessibleName(label_of(setting));
  slider->setMinimumWidth(60);
  QLayout* row = make_row({slider, field}, slider);
  form.addRow(label_of(setting), row);
  form.labelForField(row)->setToolTip(field->toolTip());

  const auto follow = [=, &setting, &session] {
    if (slider->isSliderDown()) return;
    const QSignalBlocker quiet(slider);
    Job job{.plan = session.effective_plan_settings()};
    slider->setRange(ceil_to_int(rounded(range().low / step, 6)),
                     floor_to_int(rounded(range().high / step, 6)));
    slider->setValue(round_to_int(parse_number(setting.get(job)).value_or(0) / step));
  };
  QObject::connect(&session, &Session::job_changed, slider, follow);
  QObject::connect(slider, &QSlider::sliderPressed, &session, &Session::begin_drag);
  QObject::connect(slider, &QSlider::sliderReleased, &session, &Session::end_drag);
  QObject::connect(slider, &QSlider::valueChanged, slider, [step, &setting, &session](int steps) {
    session.set(setting, qt_text(brief(steps * step)));
  });
  follow();
}

}  // namespace arcmend
