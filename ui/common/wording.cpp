#include "ui/common/wording.h"

#include <QFile>

#include "base/numbers.h"
#include "ui/common/theme.h"
#include "ui/common/translator.h"

namespace arcmend {

QString qt_text(std::string_view text) { return QString::fromUtf8(QByteArrayView(text)); }
QString qt_text_of(const std::filesystem::path& path) { return QFile::decodeName(path.c_str()); }
std::filesystem::path path_of(const QString& text) { return QFile::encodeName(text).toStdString(); }
QString message_for(const Problem& problem) { return qt_text(plain_message_in(ui_language(), problem)); }

QString word_for(std::string_view english) { return qt_text(translated(english, ui_language())); }

QString place_text(Vec3 place, int decimals) {
  return QString("X %1, Y %2, Z %3")
      .arg(figure(place.x, decimals), figure(place.y, decimals), figure(place.z, decimals));
}

QString figure(double value, int decimals) { return qt_text(fixed(value, decimals)); }

QString label_for(const Setting::Text& text) {
  return text.unit.empty() ? word_for(text.label)
                           : QString("%1 (%2)").arg(word_for(text.label), word_for(text.unit));
}

QString figure_row(const QString& name, const QString& value) {
  return QString("<tr><td style='color:%3; padding-right:10px; white-space:nowrap'>%1</td><td>%2</td></tr>")
      .arg(name, value, theme_colours().hint.name());
}

}  // namespace arcmend
