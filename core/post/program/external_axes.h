#pragma once

#include "robot/path/setup.h"

namespace arcmend {

/// Which axis of a two-axis positioner a controller counts first.
enum class FirstAxis { Turn, Tilt };

Names names(FirstAxis /*tag*/);

/// The positioner's angles in degrees, in the controller's order. There are none without a positioner.
std::vector<double> controller_angles_deg(const Setup& setup, ExternalAxes axes, FirstAxis first);

/// The warning that says which axis is which. The controller calls them `letter` with a number.
Problem axes_assumed(const Setup& setup, const std::string& letter, FirstAxis first);

}  // namespace arcmend
