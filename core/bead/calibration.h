#pragma once

#include "base/range.h"
#include "bead/table.h"

namespace arcmend {

struct WeldSetting {
  double current_a = 200;
  double speed_m_min = 0.5;
  bool operator==(const WeldSetting&) const = default;
};

/// A straight line as a function of current, fitted by least squares.
struct LineFit {
  double intercept = 0;
  double slope = 0;
  double r_squared = 1;
  double at(double current_a) const { return intercept + slope * current_a; }
};

/// The fits of the table's rows at one travel speed.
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

/// The fits for one wire. Voltage is linear in current. Width and height are linear in current at each speed
/// of the table, and are interpolated between speeds.
class Calibration {
 public:
  /// \pre The wire has rows, with two or more currents at each of its speeds.
  explicit Calibration(const WireTable& wire);

  const std::string& wire_name() const { return wire_name_; }
  std::optional<double> diameter() const { return diameter_; }
  /// Whether the table spans only the qualified range round one setting.
  bool is_one_setting() const { return is_one_setting_; }
  const LineFit& voltage() const { return voltage_; }
  /// Wire feed in m/min. Set only if the table gives it at two or more currents.
  const std::optional<LineFit>& wire_feed() const { return wire_feed_; }
  const std::vector<TableRow>& rows() const { return rows_; }
  const std::vector<SpeedFit>& fits() const { return fits_; }

  Range speeds_m_min() const { return {fits_.front().speed_m_min, fits_.back().speed_m_min}; }
  /// The lowest and the highest current at any speed.
  Range currents_a() const;

  /// Whether the setting is within the table's speeds and currents, and gives a bead of a possible size.
  bool covers(WeldSetting setting) const;

  /// Throws InputError, with the range to choose from, unless the table covers the setting.
  void require(WeldSetting setting) const;

  /// Whether the setting lies between beads that were measured, and not extrapolated from others.
  bool is_measured(WeldSetting setting) const;

  /// The bead's width and height.
  /// \pre `covers(setting)`, or else the result is an extrapolation.
  BeadSize size(WeldSetting setting) const;

 private:
  /// The fits just below and just above a speed. At a speed of the table, both are the same fit.
  std::pair<const SpeedFit&, const SpeedFit&> bracket(double speed_m_min) const;
  Range currents_at(double speed_m_min) const;

  std::string wire_name_;
  LineFit voltage_;
  std::vector<SpeedFit> fits_;
  std::optional<LineFit> wire_feed_;
  std::vector<TableRow> rows_;
  std::optional<double> diameter_;
  bool is_one_setting_;
};

}  // namespace arcmend
