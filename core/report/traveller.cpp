#include "report/traveller.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "io/text.h"
#include "report/procedure_sheet.h"

namespace arcmend {
namespace {

using Cells = HtmlPage::Cells;

class TravellerWriter {
 public:
  TravellerWriter(HtmlPage& page, const Repair& repair) : page_(page), repair_(repair) {}

  void write(const std::vector<Vec3>& touch_points) {
    add_preparation(touch_points);
    for (int layer = 1; layer <= repair_.plan.layer_count(); ++layer) add_layer(layer);
    add_completion();
    page_.add("h2", tr("Traveller"));
    page_.add_table({"", tr("Step"), tr("Measured"), tr("Date and initials")}, rows_);
    page_.add("p",
              tr("At a hold point, work stops until the inspector has signed. The steps are usual practice."),
              "note");
    page_.add("h2", tr("Signatures"));
    std::vector<Cells> signers;
    for (const std::string& role :
         {tr("Prepared by"), tr("Approved by the welding engineer"), tr("Operator"), tr("Inspector")})
      signers.push_back({role, sheet_blank, sheet_blank, "__________"});
    page_.add_table({"", tr("Name"), tr("Signature"), tr("Date")}, signers);
  }

 private:
  std::string tr(std::string_view english, const std::vector<Word>& words = {}) const {
    return page_.tr(english, words);
  }

  void add(const std::string& step, std::string_view unit = "") {
    rows_.push_back({"☐", step, unit.empty() ? "" : "______\u00A0" + std::string(unit), "__________"});
  }

  std::string point_text(Vec3 at) const {
    return tr("X {0}, Y {1}, Z {2}", {fixed(at.x, 1), fixed(at.y, 1), fixed(at.z, 1)});
  }

  void hold(const std::string& step) { add(tr("HOLD POINT: {0}", {step})); }

  /// Magnetic particles show nothing on austenite.
  std::string crack_test() const {
    const auto is_magnetic = [](const Analysis& metal) {
      return family_of(metal) == SteelFamily::Carbon || family_of(metal) == SteelFamily::Martensitic;
    };
    const auto is_magnetic_layer = [&](const LayerMetal& layer) {
      return layer.analysis && is_magnetic(*layer.analysis);
    };
    const Procedure& procedure = repair_.procedure;
    return is_magnetic(procedure.steel.analysis) && std::ranges::all_of(procedure.layers, is_magnetic_layer)
               ? tr("magnetic or penetrant test")
               : tr("penetrant test");
  }

  void add_preparation(const std::vector<Vec3>& touch_points) {
    add(tr("Confirm the steel and the wire against their certificates"));
    if (repair_.milling) {
      add(tr("Mill the cavities, or grind them to the map"));
      hold(tr("Check the depth and the walls of each cavity with its templates, or with a scan"));
    }
    add(tr("Clean the damage, and 25 mm round it, to bright metal"));
    hold(tr("Prove that there are no cracks, by {0}. A scan does not show them", {crack_test()}));
    const Frame& to_robot = repair_.toolpath.setup.part_to_robot;
    for (std::size_t k = 0; k < touch_points.size(); ++k)
      add(tr("Touch point {0} with the wire; the robot should show {1}",
             {std::to_string(k + 1), point_text(to_robot.to_parent(touch_points[k]))}),
          "mm");
    if (touch_points.empty()) add(tr("Locate the part in the cell, by touching it with the wire"));
    if (repair_.settings.tolerances.position > 0)
      add(tr("Run the program with the arc off, and see that the wire is within {0} mm of its place",
             {brief(repair_.settings.tolerances.position)}));
    if (repair_.heat.preheat_c)
      add(tr("Preheat to {0} °C, for 75 mm all round the repair", {Word(*repair_.heat.preheat_c, 0)}),
          page_.unit("°C").symbol);
  }

  std::string patterns_of(int layer, Wire wire) const {
    Cells patterns;
    for (const PlannedRegion& region : repair_.plan.regions) {
      if (const std::string name = region.kind == LayerKind::Core ? tr("core") : tr(region.pattern_name());
          region.layer == layer && std::ranges::count(patterns, name) == 0)
        patterns.push_back(name);
    }
    if (patterns.empty()) patterns.push_back(tr("taught"));
    if (wire != Wire::Base) patterns.push_back(wire == Wire::Top ? tr("top wire") : tr("butter"));
    return joined(patterns, ", ");
  }

  void add_layer(int layer) {
    const LayerMetrics metrics = repair_.metrics_of(layer);
    add(tr("Layer {0} ({1}). Starts: {2}; arc: {3} min; cooling: about {4} min. Measure the interpass "
           "temperature",
           {std::to_string(layer), patterns_of(layer, metrics.wire), std::to_string(metrics.starts),
            fixed(metrics.seconds / 60, 1), fixed(metrics.cooling_s / 60, 1)}),
        page_.unit("°C").symbol);
    if (metrics.wire == Wire::Butter && repair_.metrics_of(layer + 1).wire != Wire::Butter)
      hold(tr("See that the butter covers the whole damage"));
    if (layer + 1 == repair_.plan.first_cap_layer() &&
        std::ranges::count(repair_.problems, ProblemCode::RescanAdvised, &Problem::code) > 0)
      add(tr("If you wish, scan the part now, and top it up in place of the cap"));
  }

  void add_completion() {
    const Steel& steel = repair_.procedure.steel;
    if (steel.treatment != HeatTreatment::None)
      add(page_.text(advice_for(steel.treatment)), page_.unit("°C").symbol);
    hold(tr("When the part is cold, look at the weld, and test it for cracks by {0}", {crack_test()}));
    if (repair_.validation.stock)
      add(tr("Measure the least stock, and machine to size"), page_.unit("mm").symbol);
    hold(tr("Test the finished surface for cracks by {0}", {crack_test()}));
  }

  HtmlPage& page_;
  const Repair& repair_;
  std::vector<Cells> rows_;
};

}  // namespace

void write_traveller(HtmlPage& page, const Repair& repair, const SheetInput& input) {
  TravellerWriter(page, repair).write(input.touch_points);
}

}  // namespace arcmend
