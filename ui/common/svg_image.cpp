#include "ui/common/svg_image.h"

#include <QFile>
#include <QHash>
#include <QPainter>
#include <QXmlStreamReader>

#include "ui/common/svg_path.h"

namespace arcmend {
namespace {

/// Text is laid out at this size and then scaled, because a font's size is a whole number of pixels.
constexpr int layout_pixels = 100;

/// An element's attributes, over those of the groups round it.
class Attributes {
 public:
  Attributes with(const QXmlStreamAttributes& own) const {
    Attributes all = *this;
    for (const QXmlStreamAttribute& item : own) all.values_[item.name().toString()] = item.value().toString();
    return all;
  }

  QString text(const char* name) const { return values_.value(name); }
  double number(const char* name) const { return text(name).toDouble(); }
  QPointF point(const char* x, const char* y) const { return {number(x), number(y)}; }

 private:
  QHash<QString, QString> values_{
      {"fill", "#000"}, {"stroke", "none"}, {"stroke-width", "1"}, {"font-size", "12"}};
};

QPainterPath outline_of_text(const QString& words, const Attributes& its) {
  QFont font;
  font.setPixelSize(layout_pixels);
  font.setBold(its.text("font-weight") == "bold");
  const QString anchor = its.text("text-anchor");
  const double share_before = (anchor == "middle" ? 0.5 : 0) + (anchor == "end" ? 1 : 0);
  QPainterPath path;
  path.addText(-share_before * QFontMetricsF(font).horizontalAdvance(words), 0, font, words);
  const double scale = its.number("font-size") / layout_pixels;
  return QTransform::fromScale(scale, scale).map(path).translated(its.point("x", "y"));
}

QPainterPath outline_of(const QString& element, const Attributes& its) {
  QPainterPath path;
  if (element == "path") path = svg_path(its.text("d"));
  if (element == "circle") path.addEllipse(its.point("cx", "cy"), its.number("r"), its.number("r"));
  if (element == "ellipse") path.addEllipse(its.point("cx", "cy"), its.number("rx"), its.number("ry"));
  if (element == "rect")
    path.addRoundedRect({its.point("x", "y"), QSizeF(its.number("width"), its.number("height"))},
                        its.number("rx"), its.number("rx"));
  return path;
}

void paint(QPainter& painter, QPainterPath outline, const Attributes& its) {
  outline.setFillRule(its.text("fill-rule") == "evenodd" ? Qt::OddEvenFill : Qt::WindingFill);
  if (its.text("fill") != "none") painter.fillPath(outline, QColor(its.text("fill")));
  if (its.text("stroke") == "none") return;
  painter.strokePath(outline,
                     QPen(QColor(its.text("stroke")), its.number("stroke-width"), Qt::SolidLine,
                          its.text("stroke-linecap") == "round" ? Qt::RoundCap : Qt::FlatCap,
                          its.text("stroke-linejoin") == "round" ? Qt::RoundJoin : Qt::SvgMiterJoin));
}

/// Paints the elements up to the end of the one that the reader is in.
void paint_members(QPainter& painter, QXmlStreamReader& reader) {
  for (QList<Attributes> groups{Attributes().with(reader.attributes())}; !groups.empty();) {
    if (!reader.readNextStartElement()) {
      groups.pop_back();
      continue;
    }
    const QString element = reader.name().toString();
    const Attributes its = groups.back().with(reader.attributes());
    if (element == "g") {
      groups << its;
    } else {
      const QString words = reader.readElementText();
      paint(painter, element == "text" ? outline_of_text(words, its) : outline_of(element, its), its);
    }
  }
}

}  // namespace

QImage svg_image(const QByteArray& svg, int width, const QColor& paper) {
  QXmlStreamReader reader(svg);
  if (!reader.readNextStartElement()) return {};
  const QList<double> box = svg_numbers(reader.attributes().value("viewBox").toString());
  if (box.size() != 4 || box[2] <= 0) return {};
  const double scale = width / box[2];
  QImage image(width, qRound(scale * box[3]), QImage::Format_ARGB32_Premultiplied);
  image.fill(paper);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.scale(scale, scale);
  painter.translate(-box[0], -box[1]);
  paint_members(painter, reader);
  return image;
}

QIcon svg_icon(const QString& name, int width) {
  QFile file(":/" + name + ".svg");
  const QByteArray svg = file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
  QIcon icon;
  for (const int density : {1, 2, 3})
    icon.addPixmap(QPixmap::fromImage(svg_image(svg, density * width, Qt::transparent)));
  return icon;
}

}  // namespace arcmend
