#pragma once

namespace arcmend {

/// A closed interval. `holds` allows for a rounding error at each end.
struct Range {
  double low = 0;
  double high = 0;
  bool holds(double value) const { return value >= low - 1e-9 && value <= high + 1e-9; }
  /// The least range that holds this one and the value.
  constexpr Range with(double value) const {
    return {value < low ? value : low, value > high ? value : high};
  }
  bool operator==(const Range&) const = default;
};

}  // namespace arcmend
