#pragma once

#include "damage/model/survey_input.h"
#include "damage/surfaces/segmentation.h"

namespace arcmend {

/// What a sample of the scan is taken for.
enum class SampleRole : std::uint8_t {
  Loose,    ///< On an edge, or on something that fits no machined surface.
  Opening,  ///< In a hole or a groove of the design, and on no machined surface.
  Design,   ///< On a surface of the part or its surroundings, as they were made.
  Hollow,   ///< Where metal is missing.
  Suspect,  ///< Where metal may be missing.
};

/// Samples under the surfaces that once closed over them.
struct Hollow {
  SampleIds samples;
  std::vector<std::uint32_t> covers;  ///< Indices of those surfaces.
  std::optional<HollowKind> doubt;
  bool is_beyond = false;  ///< It lies outside their outlines, as a broken corner does.
  bool is_machined = false;
};

/// What the surfaces of a scan are: design, missing metal, or the table.
struct Layout {
  std::vector<SampleRole> roles;  ///< For each sample.
  std::vector<bool> is_frayed;    ///< For each sample: it is near the scan's border, where scans curl.
  std::vector<Hollow> hollows;
  std::vector<Hollow> rejected;        ///< Hollows that are taken as design. `doubt` says what they are.
  std::vector<SampleIds> unexplained;  ///< Patches that cut into the part, where no surface shows its shape.

  std::vector<SampleIds>
      warped;  ///< Surfaces that seem to be broad wear. Each is also a hollow, or unexplained.
  std::optional<std::uint32_t> table;

  /// Whether most of a surface is design, and not the floor or the wall of a hollow.
  bool keeps(const MachinedSurface& surface) const {
    const auto count =
        std::ranges::count_if(surface.samples, [&](SampleId id) { return roles[id] == SampleRole::Design; });
    return 2 * count > std::ssize(surface.samples);
  }
};

/// Gives each sample of a segmented scan its role.
Layout layout_of(const Segmentation& scan, const SurveyInput& input);

}  // namespace arcmend
