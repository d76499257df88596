#pragma once

#include "base/random.h"
#include "job/pipeline.h"
#include "sample/sample.h"

// Generated parts, and the truth about them that the survey and the proof know nothing of.
namespace arcmend {

Frame random_pose(Random& random);
Recipe posed(Recipe recipe, const Frame& pose);

/// An open scan of a third of a 120 mm shaft, with a dish in it.
TurnedRecipe part_of_shaft();

/// Adds the side and the top of a round post.
void add_post(Mesh& mesh, Vec3 foot, Vec3 top, double diameter);

/// The vertices as an XYZ file.
std::string cloud_text(const Mesh& mesh);

double true_loss_mm3(const Recipe& recipe);

/// The least height of the simulated weld over the sound shape, where a millimetre or more was lost.
double true_least_stock(const Recipe& recipe, const Survey& survey, const Repair& repair);

/// The least distance from the wire tip to the scan, along all travel moves.
double least_travel_room(const Mesh& scan, const Toolpath& toolpath);

/// Set ARCMEND_RANDOM_JOBS for a longer sweep.
int random_job_count();

/// A later scan of a plate, in another pose and with new noise: welded with a share of the planned metal.
PlateRecipe as_welded(PlateRecipe plate, const Survey& survey, const Repair& repair, double share);

}  // namespace arcmend
