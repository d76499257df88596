#include "ui/views/bead_card.h"

#include <QEvent>

#include "report/bead_facts.h"
#include "ui/common/wording.h"
#include "ui/model/bead_picking.h"

namespace arcmend {
namespace {

constexpr int inset = 12;
/// mm. The highlight lies this far over the tip, clear of the drawn path.
constexpr double lift = 1.3;

QString range_text(Range range, std::string_view unit, int decimals) {
  const QString low = figure(range.low, unit, decimals);
  const QString high = amount(range.high, unit, decimals);
  return low == figure(range.high, unit, decimals) ? high : low + "–" + high;
}

QString text_of(const BeadFacts& bead) {
  QString title = BeadCard::tr("Layer %1, bead %2").arg(bead.layer).arg(bead.number) + " · ";
  title += bead.damage == DamageId::None ? BeadCard::tr("taught")
                                         : BeadCard::tr("Damage %1").arg(number_of(bead.damage));
  QString rows;
  const auto add = [&](const QString& name, const QString& value) { rows += figure_row(name, value); };
  if (bead.wire != Wire::Base)
    add(BeadCard::tr("Wire"), bead.wire == Wire::Top ? BeadCard::tr("top wire") : BeadCard::tr("butter"));
  add(BeadCard::tr("Arc"), range_text(bead.current_a, "A", 0) + ", " + range_text(bead.voltage_v, "V", 1));
  add(BeadCard::tr("Speed"), range_text(bead.speed_m_min, "m/min", 2));
  add(BeadCard::tr("Heat input"), range_text(bead.heat_input_kj_mm, "kJ/mm", 2));
  add(BeadCard::tr("Length"),
      amount(bead.metrics.length, "mm", 0) + ", " + amount(bead.metrics.seconds, "s", 0));
  add(BeadCard::tr("Position"), qt_text(name_of(bead.position)));
  add(BeadCard::tr("Starts at"), place_text(bead.start, 1));
  add(BeadCard::tr("Temperature, estimated"),
      said("starts on %1 °C, runs into %2 °C", {{bead.heat.start_c, 0}, {bead.heat.ahead_c, 0}}));
  if (bead.wait_s > 0) add(BeadCard::tr("Cooling before it"), amount(bead.wait_s, "s", 0));
  return "<b>" + title + "</b><table>" + rows + "</table>";
}

}  // namespace

BeadCard::BeadCard(Session& session, QWidget& view) : QLabel(&view), session_(session) {
  setProperty("role", "card");
  setTextFormat(Qt::RichText);
  view.installEventFilter(this);
  connect(&session, &Session::repair_changed, this, [this] { show_bead(std::nullopt); });
  hide();
}

bool BeadCard::has_plan() const {
  return session_.part() && session_.repair() && !session_.repair()->positions.empty();
}

void BeadCard::pick(const Axis& ray, int layer) {
  if (has_plan()) show_bead(bead_along(ray, layer, session_.part()->survey, *session_.repair()));
}

void BeadCard::show_bead(std::optional<std::size_t> bead) {
  if (!bead || !has_plan()) {
    if (!isHidden()) Q_EMIT changed(std::nullopt, {});
    hide();
    return;
  }
  const Survey& survey = session_.part()->survey;
  setText(text_of(facts_of(*bead, survey, *session_.repair())));
  take_corner();
  show();
  const Bead& own = session_.repair()->plan.beads[*bead];
  Lines line(1);
  for (const WeldPoint& point : own.centre_line().points)
    line[0].push_back(survey.faces[own.face].chart->to_space(point.at + Vec3{0, 0, lift}));
  Q_EMIT changed(bead, line);
}

void BeadCard::take_corner() {
  adjustSize();
  move(parentWidget()->width() - width() - inset, inset);
}

bool BeadCard::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Resize) take_corner();
  return false;
}

void BeadCard::mousePressEvent(QMouseEvent* /*event*/) { show_bead(std::nullopt); }

}  // namespace arcmend
