#include "ui/common/wording.h"

#include <QDir>

#include "base/numbers.h"
#include "ui/common/theme.h"
#include "ui/common/translator.h"

namespace arcmend {

QString qt_text(std::string_view text) { return QString::fromUtf8(QByteArrayView(text)); }
QString qt_text_of(const std::filesystem::path& path) {
  return QDir::fromNativeSeparators(qt_text(path.string()));
}
std::filesystem::path path_of(const QString& text) { return QDir::toNativeSeparators(text).toStdString(); }
QString shown_path(const QString& path) { return QDir::toNativeSeparators(path); }
QString message_for(const Problem& problem) { return qt_text(plain_message_in(ui_wording(), problem)); }

QString word_for(std::string_view english) { return qt_text(translated(english, ui_language())); }

QString place_text(Vec3 place, int decimals) {
  return said("X %1, Y %2, Z %3",
              {figure(place.x, decimals), figure(place.y, decimals), figure(place.z, decimals)});
}

ShownUnit ui_unit(std::string_view metric) { return shown_unit(metric, ui_units()); }

QString figure(double value, std::string_view unit, int decimals) {
  return qt_text(ui_unit(unit).figure(value, decimals));
}

QString amount(double value, std::string_view unit, int decimals) {
  return qt_text(ui_unit(unit).amount(value, decimals));
}

QString said(std::string_view english, const std::vector<SaidWord>& words) {
  return qt_text(worded(english, {words.begin(), words.end()}, ui_wording()));
}

QString unit_text(std::string_view metric) {
  return ui_unit(metric).converts() ? qt_text(ui_unit(metric).symbol) : word_for(metric);
}

QString unit_label(const QString& label) { return qt_text(label_in(ui_units(), label.toStdString())); }

QString field_text(const QString& metric, std::string_view unit, int decimals) {
  const std::optional<double> value = parse_number(metric.toStdString());
  return value && ui_unit(unit).converts() ? qt_text(ui_unit(unit).exact_figure(*value, decimals)) : metric;
}

QString metric_text(const QString& typed, std::string_view unit) {
  constexpr int decimals = 6;
  const std::optional<double> value = typed_amount(typed.toStdString(), ui_unit(unit));
  return value ? qt_text(brief(*value, decimals)) : typed.trimmed();
}

QString figure(double value, int decimals) { return qt_text(fixed(value, decimals)); }

QString label_for(const Setting::Text& text) {
  return text.unit.empty() ? word_for(text.label)
                           : QString("%1 (%2)").arg(word_for(text.label), unit_text(text.unit));
}

QString figure_row(const QString& name, const QString& value) {
  return QString("<tr><td style='color:%3; padding-right:10px; white-space:nowrap'>%1</td><td>%2</td></tr>")
      .arg(name, value, theme_colours().hint.name());
}

}  // namespace arcmend
