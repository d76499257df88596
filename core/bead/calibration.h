#pragma once

#include "base/range.h"
#include "bead/table.h"

namespace arcmend {

struct WeldSetting {
  double current_a = 200;
  double speed_m_min = 0.5;
  bool operator==(const WeldSetting&) const = default;
};

/// A least-squares line in current.
struct LineFit {
  double intercept = 0;
  double slope = 0;
  double r_squared = 1;
  double at(double current_a) const { return intercept + slope * current_a; }
};

struct SpeedFit {
  double speed_m_min = 0;
  Range currents_a;
  std::optional<Range> measured_currents_a;
  LineFit width;
  LineFit height;
};

struct BeadSize {
  double width = 0;
  double height = 0;
};

/// One wire's fits: voltage is a line in current; so are width and height at each speed of the table, and
/// between speeds they are interpolated.
class Calibration {
 public:
  explicit Calibration(const WireTable& wire);

  const std::string& wire_name() const { return wire_name_; }
  const LineFit& voltage() const { return voltage_; }
  /// In m/min, if the table has it at two currents or more.
  const std::optional<LineFit>& wire_feed() const { return wire_feed_; }
  const std::vector<TableRow>& rows() const { return rows_; }
  const std::vector<SpeedFit>& fits() const { return fits_; }

  Range speeds_m_min() const { return {fits_.front().speed_m_min, fits_.back().speed_m_min}; }
  Range currents_a() const;

  bool covers(WeldSetting setting) const;

  /// Throws InputError, with the range to choose from, unless the table covers the setting.
  void require(WeldSetting setting) const;

  /// Whether the setting lies among beads that were measured rather than extended from others.
  bool is_measured(WeldSetting setting) const;

  BeadSize size(WeldSetting setting) const;

 private:
  /// The fits on either side of a speed; the same one twice at a speed of the table.
  std::pair<const SpeedFit&, const SpeedFit&> bracket(double speed_m_min) const;
  Range currents_at(double speed_m_min) const;

  std::string wire_name_;
  LineFit voltage_;
  std::vector<SpeedFit> fits_;
  std::optional<LineFit> wire_feed_;
  std::vector<TableRow> rows_;
};

}  // namespace arcmend
