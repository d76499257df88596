#include "ui/common/svg_image.h"

#include <QBuffer>
#include <QImageReader>

namespace arcmend {

QImage svg_image(const QByteArray& svg, int width) {
  QByteArray whole = svg;
  whole.insert(whole.indexOf('>') + 1, R"(<rect width="300" height="330" fill="#fff"/>)");
  whole.insert(whole.indexOf('>'), R"( xmlns="http://www.w3.org/2000/svg" font-family="sans-serif")");
  QBuffer buffer(&whole);
  QImageReader reader(&buffer, "svg");
  reader.setScaledSize({width, width * 330 / 300});
  return reader.read();
}

}  // namespace arcmend
