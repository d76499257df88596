#include "job/bead/own_setting.h"

#include "base/numbers.h"
#include "job/settings/setting.h"

namespace arcmend {
namespace {

/// The currents that a solid or cored wire can carry, in amperes for each mm of its diameter.
constexpr Range possible_a_per_mm{30, 450};
/// A current may differ from its estimate by this factor, since pulses, alloys and cores all change it.
constexpr double greatest_current_factor = 2;
/// An arc burns within so many volts of the conventional voltage for its current. Usual practice, widened.
constexpr Range possible_voltage_offsets_v{-10, 12};

[[noreturn]] void ask_for(std::string_view key) {
  throw InputError(ProblemCode::SettingIncomplete, {phrase(find_setting(key)->text.label), std::string(key)});
}

void require_within(std::string_view key, double value, Range range) {
  if (!range.holds(value))
    throw InputError(ProblemCode::SettingOutOfRange,
                     {phrase(find_setting(key)->text.label), value, range.low, range.high});
}

void require_arc(const OwnSetting& own, double current_a) {
  const double usual_v = std::round(conventional_voltage_v(current_a));
  if (own.voltage_v)
    require_within("voltage", *own.voltage_v,
                   {usual_v + possible_voltage_offsets_v.low, usual_v + possible_voltage_offsets_v.high});
}

bool is_same_wire(const OwnSetting& own, const WireTable& table) {
  return !own.diameter || !table.diameter || own.diameter == table.diameter;
}

/// The current at which the table gives this feed, if it does.
std::optional<double> current_in(const BeadModel& table, double feed_m_min) {
  const Range currents = table.calibration.currents_a();
  const std::optional<double> least = table.feed_m_min(currents.low);
  const std::optional<double> most = table.feed_m_min(currents.high);
  if (!least || !most || !Range{*least, *most}.holds(feed_m_min)) return std::nullopt;
  double current_a = std::ceil(currents.low);
  while (current_a + 1 <= currents.high && table.feed_m_min(current_a + 0.5) < feed_m_min) ++current_a;
  return current_a;
}

void require_possible(double feed_m_min, double diameter, std::optional<double> current_a) {
  const double estimate_a = std::round(estimated_current_a(feed_m_min, diameter));
  if (!possible_a_per_mm.holds(estimate_a / diameter))
    throw InputError(ProblemCode::FeedImpossible, {diameter, feed_m_min, estimate_a});
  if (current_a && std::max(*current_a / estimate_a, estimate_a / *current_a) > greatest_current_factor)
    throw InputError(ProblemCode::FeedAgainstCurrent, {diameter, feed_m_min, estimate_a, *current_a});
}

/// Sets the current from the feed, or the feed from the current if nothing else gives the metal.
void match_current_and_feed(QualifiedBead& bead, const OwnSetting& own, const WireTable& table,
                            std::vector<Problem>& problems) {
  if (!own.feed_m_min && own.width) return;
  const double feed_m_min = own.feed_m_min.value_or(
      rounded(estimated_feed_m_min(bead.weld.current_a, bead.diameter.value_or(1)), 1));
  bead.feed_m_min = feed_m_min;
  if (bead.diameter)
    require_possible(feed_m_min, *bead.diameter, own.feed_m_min ? own.feed_current_a : std::nullopt);
  if (own.feed_m_min) {
    const BeadModel model{Calibration(table)};
    const std::optional<double> listed =
        is_same_wire(own, table) ? current_in(model, feed_m_min) : std::nullopt;
    if (!bead.diameter && !listed && !(own.width && own.feed_current_a)) ask_for("wire-diameter");
    bead.weld.current_a = own.feed_current_a.value_or(
        listed.value_or(std::round(estimated_current_a(feed_m_min, bead.diameter.value_or(1)))));
    if (own.feed_current_a || (listed && model.calibration.wire_feed() && table.has_currents)) return;
  }
  problems.push_back({ProblemCode::CurrentEstimated, {bead.weld.current_a, feed_m_min}});
}

/// The table's bead at its nearest setting.
BeadSize nearest_size(const Calibration& table, WeldSetting weld) {
  const SpeedFit& fit = *std::ranges::min_element(table.fits(), {}, [&](const SpeedFit& other) {
    return std::abs(other.speed_m_min - weld.speed_m_min);
  });
  if (table.covers(weld)) return table.size(weld);
  return table.size({std::clamp(weld.current_a, fit.currents_a.low, fit.currents_a.high), fit.speed_m_min});
}

void size_bead(QualifiedBead& bead, const BeadSettings& settings, const Calibration& table) {
  const OwnSetting& own = settings.own;
  bead.size = own.width && own.height ? BeadSize{*own.width, *own.height} : nearest_size(table, bead.weld);
  if (!bead.feed_m_min || !bead.diameter) {
    if (!bead.is_measured) table.require(bead.weld);
    return;
  }
  const double fed_mm2 = fed_mm3_min(*bead.feed_m_min, *bead.diameter) * settings.efficiency_pct / 100 /
                         (1000 * bead.weld.speed_m_min);
  const double section_mm2 = section_of(bead.size, settings.profile);
  if (!bead.is_measured) {
    const double scale = std::sqrt(fed_mm2 / section_mm2);
    bead.size = {scale * bead.size.width, scale * bead.size.height};
  } else if (!credible_bead_over_wire.holds(section_mm2 / fed_mm2)) {
    throw InputError(ProblemCode::FeedAgainstBead, {rounded(section_mm2, 1), rounded(fed_mm2, 1)});
  }
}

/// A wire with no name of its own is taken as the table's alloy.
std::string name_for(const BeadSettings& settings, const WireTable& table) {
  if (!settings.wire.empty() && settings.table.empty() && settings.rows.empty() &&
      published_bead(settings.wire) == nullptr)
    return settings.wire;
  std::string name = table.name;
  if (is_same_wire(settings.own, table)) return name;
  const std::string old_size = brief(table.diameter.value_or(0), 2) + " mm";
  const std::size_t at = name.find(old_size);
  return at == std::string::npos
             ? name
             : name.replace(at, old_size.size(), brief(settings.own.diameter.value_or(0), 2) + " mm");
}

}  // namespace

bool replaces_table(const OwnSetting& own, const WireTable& table) {
  return own.feed_m_min || own.width || own.height || !is_same_wire(own, table);
}

QualifiedBead qualified_bead_of(const BeadSettings& settings, WeldSetting weld, const WireTable& table,
                                std::vector<Problem>& problems) {
  const OwnSetting& own = settings.own;
  if (own.width.has_value() != own.height.has_value()) ask_for(own.width ? "bead-height" : "bead-width");
  QualifiedBead bead{name_for(settings, table), own.diameter ? own.diameter : table.diameter, weld};
  bead.is_measured = own.width.has_value();
  if (own.width && own.height) require_within("bead-height", *own.height, {0.5, *own.width});
  match_current_and_feed(bead, own, table, problems);
  require_arc(own, bead.weld.current_a);
  const Calibration fits(table);
  size_bead(bead, settings, fits);
  const bool is_in_table = is_same_wire(own, table) && fits.currents_a().holds(bead.weld.current_a);
  if (!bead.is_measured && !is_in_table) problems.push_back({ProblemCode::ProportionsBorrowed});
  bead.voltage_v = own.voltage_v.value_or(is_in_table ? fits.voltage().at(bead.weld.current_a)
                                                      : conventional_voltage_v(bead.weld.current_a));
  if (!own.voltage_v && !is_in_table)
    problems.push_back({ProblemCode::VoltageEstimated, {rounded(bead.voltage_v, 1), bead.wire}});
  return bead;
}

WireTable amended(WireTable table, const OwnSetting& own, double current_a) {
  if (own.diameter && !table.diameter) {
    table.diameter = own.diameter;
    for (TableRow& row : table.rows)
      row.current_a = table.has_currents
                          ? row.current_a
                          : std::round(estimated_current_a(row.wire_feed_m_min, *own.diameter));
  }
  if (!own.voltage_v) return table;
  require_arc(own, current_a);
  const double shift_v = *own.voltage_v - Calibration(table).voltage().at(current_a);
  for (TableRow& row : table.rows) row.voltage_v += shift_v;
  return table;
}

}  // namespace arcmend
