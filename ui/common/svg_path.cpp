#include "ui/common/svg_path.h"

#include <QRegularExpression>

#include <span>

namespace arcmend {
namespace {

/// How many numbers a command takes each time. Zero for an unknown one.
std::size_t count_for(char command) {
  const std::size_t at = std::string_view("HVMLQC").find(command);
  return at == std::string_view::npos ? 0 : std::array{1, 1, 2, 2, 4, 6}[at];
}

void add_segment(QPainterPath& path, char command, QPointF origin, std::span<const double> numbers) {
  const auto point = [&](std::size_t k) { return origin + QPointF(numbers[2 * k], numbers[2 * k + 1]); };
  const QPointF now = path.currentPosition();
  if (command == 'M') path.moveTo(point(0));
  if (command == 'L') path.lineTo(point(0));
  if (command == 'H') path.lineTo(origin.x() + numbers[0], now.y());
  if (command == 'V') path.lineTo(now.x(), origin.y() + numbers[0]);
  if (command == 'Q') path.quadTo(point(0), point(1));
  if (command == 'C') path.cubicTo(point(0), point(1), point(2));
}

}  // namespace

QList<double> svg_numbers(const QString& text) {
  static const QRegularExpression number(R"(-?(\d+\.?\d*|\.\d+))");
  QList<double> numbers;
  for (const QRegularExpressionMatch& match : number.globalMatch(text))
    numbers << match.captured().toDouble();
  return numbers;
}

QPainterPath svg_path(const QString& data) {
  static const QRegularExpression step("([A-Za-z])([^A-Za-z]*)");
  QPainterPath path;
  for (const QRegularExpressionMatch& match : step.globalMatch(data)) {
    const QChar letter = match.capturedView(1)[0];
    char command = letter.toUpper().toLatin1();
    if (command == 'Z') {
      path.closeSubpath();
      continue;
    }
    const std::size_t count = count_for(command);
    if (count == 0) break;
    const QList<double> numbers = svg_numbers(match.captured(2));
    for (std::span rest(numbers.data(), numbers.size()); rest.size() >= count; rest = rest.subspan(count)) {
      add_segment(path, command, letter.isLower() ? path.currentPosition() : QPointF(), rest);
      if (command == 'M') command = 'L';
    }
  }
  return path;
}

}  // namespace arcmend
