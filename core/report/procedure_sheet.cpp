#include "report/procedure_sheet.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "io/text.h"
#include "plan/model/skin_core.h"
#include "report/passes.h"
#include "report/schaeffler_picture.h"

namespace arcmend {
namespace {

using Cells = HtmlPage::Cells;

/// The dilution is listed for at most this many layers of each wire. Later ones hold almost no parent metal.
constexpr int most_layers_listed = 3;

std::string or_blank(const std::string& text) { return text.empty() ? sheet_blank : text; }

std::string range_text(Range range, int decimals, const ShownUnit& unit = {}) {
  const std::string low = unit.figure(range.low, decimals);
  const std::string high = unit.figure(range.high, decimals);
  return low == high ? low : low + "–" + high;
}

class ProcedureWriter {
 public:
  ProcedureWriter(HtmlPage& page, const Repair& repair, const SheetInput& input)
      : page_(page), repair_(repair), procedure_(repair.procedure), input_(input) {}

  void write() {
    page_.add("h2", tr("Preliminary welding procedure"));
    page_.add("p",
              tr("Only a test piece qualifies a procedure. Figures marked as estimates or as usual practice "
                 "are no more than that."),
              "note");
    write_part();
    for (const Wire wire : {Wire::Butter, Wire::Base, Wire::Top}) {
      if (procedure_.of(wire).count > 0) write_wire(wire);
    }
    write_passes();
    write_heat();
    write_dilution();
  }

 private:
  std::string tr(std::string_view english, const std::vector<Word>& words = {}) const {
    return page_.tr(english, words);
  }

  std::string steel_text() const {
    std::string analysis = text_of(procedure_.steel.analysis);
    if (!procedure_.grade) return analysis;
    const std::string name = tr(name_of(*procedure_.grade));
    return procedure_.steel.is_assumed ? tr("{0}, assumed", {name})
                                       : tr("{0}; typically {1}", {name, analysis});
  }

  std::string technique() const {
    const WeaveSettings& weave = repair_.settings.weave;
    if (!weave.is_on()) return tr("Stringer beads");
    return tr("{0}, {1} mm across, {2} mm a cycle",
              {tr(name_of(weave.pattern)), brief(weave.amplitude * cycle_of(weave).breadth()),
               brief(weave.advance)});
  }

  void write_part() {
    const ProcedureSettings& entries = procedure_.settings;
    const PlanSettings& settings = repair_.settings;
    const PartBulk bulk = repair_.heat.bulk;
    const std::string thickness = page_.unit("mm").amount(bulk.thickness, 0);
    page_.add_table(
        {},
        {{tr("Company"), or_blank(entries.company)},
         {tr("Procedure number"), or_blank(entries.number)},
         {tr("Qualification record"), or_blank(entries.record)},
         {tr("Base steel"), steel_text()},
         {tr("Material group"), sheet_blank},
         {tr("Thickness"),
          bulk.source == MassSource::AssumedThickness ? tr("{0}, assumed", {thickness}) : thickness},
         {tr("Process"), tr("135, MAG with solid wire, by robot")},
         {tr("Preparation and cleaning"),
          tr("Bright, dry metal with no cracks; brush each layer (usual practice)")},
         {tr("Technique"), technique()},
         {tr("Torch angles"), tr("push {0}°, work {1}°, {2}° into steep walls",
                                 {brief(settings.torch.push_deg), brief(settings.torch.work_deg),
                                  brief(settings.wall_lean_deg)})},
         {tr("Gas"), input_.costs.gas + ", " + page_.text(phrase("{0} l/min", input_.costs.gas_flow_l_min))},
         {tr("Nozzle and stick-out"),
          tr("{0} mm, {1} mm", {brief(settings.nozzle.diameter), brief(settings.nozzle.stick_out)})}});
  }

  Cells bead_row(const std::string& title, const BeadModel& model, WeldSetting setting) const {
    const BeadShape bead = model.shape(setting);
    return {title, fmt::format("{} A, {} V: ", fixed(setting.current_a, 0), fixed(bead.voltage_v, 1)) +
                       tr("{0} mm wide and {1} mm high at {2} m/min",
                          {Word(bead.width, 1), Word(bead.height, 1), brief(setting.speed_m_min)})};
  }

  void add_core_and_taught(std::vector<Cells>& rows) const {
    const PlanSettings& settings = repair_.settings;
    if (repair_.all_skin) rows.push_back(bead_row(tr("Core"), repair_.wires.base, for_core(settings).weld));
    int number = 0;
    for (const TaughtBead& bead : settings.taught)
      rows.push_back(bead_row(tr("Taught bead {0}", {std::to_string(++number)}), repair_.wires.base,
                              {bead.current_a.value_or(settings.weld.current_a),
                               bead.speed_m_min.value_or(settings.weld.speed_m_min)}));
  }

  std::string title_of(Wire wire) const {
    return std::array{tr("Wire"), tr("Top wire"), tr("Butter wire")}[static_cast<std::size_t>(wire)];
  }

  void write_wire(Wire wire) {
    const BeadModel& model = repair_.wires[wire];
    const WeldSetting setting = repair_.settings.for_wire(wire).weld;
    const std::optional<Filler> filler = procedure_.of(wire).filler;
    const std::optional<double> diameter = model.calibration.diameter();
    const auto marked = [&](std::string_view word, bool is_given) {
      return is_given ? tr(word) : tr("{0}, assumed", {tr(word)});
    };
    std::vector<Cells> rows{
        {tr("Class, diameter and make"),
         joined({filler ? tr(name_of(*filler)) : sheet_blank,
                 diameter ? page_.text(phrase("{0} mm", *diameter)) : sheet_blank, sheet_blank},
                "; ")},
        {tr("Polarity"), marked(name_of(model.mode.polarity.value_or(Polarity::WirePositive)),
                                model.mode.polarity.has_value())},
        {tr("Transfer mode"),
         marked(name_of(model.transfer_at(setting.current_a)), model.mode.transfer.has_value())}};
    if (!repair_.plan.regions.empty())
      rows.push_back(
          bead_row(repair_.all_skin && wire == Wire::Base ? tr("Skin") : tr("Bead"), model, setting));
    if (wire == Wire::Base) add_core_and_taught(rows);
    page_.add("h2", title_of(wire) + ": " + or_blank(model.calibration.wire_name()));
    page_.add_table({}, rows);
  }

  void write_passes() {
    std::vector<Cells> rows;
    for (const PassRanges& pass : passes_of(repair_)) {
      const std::string mark = repair_.wires[pass.wire].calibration.wire_feed() ? "" : "≈ ";
      rows.push_back(
          {std::to_string(pass.layer), title_of(pass.wire), std::string(name_of(pass.position)),
           range_text(pass.current_a, 0), range_text(pass.voltage_v, 1),
           pass.feed_m_min ? mark + range_text(*pass.feed_m_min, 1, page_.unit("m/min")) : "______",
           range_text(pass.speed_m_min, 2, page_.unit("m/min")),
           range_text(pass.heat_input_kj_mm, 2, page_.unit("kJ/mm"))});
    }
    page_.add("h2", tr("Weld passes"));
    page_.add_table({tr("Layer"), tr("Wire"), tr("Position"), tr("Current (A)"), tr("Voltage (V)"),
                     page_.label(tr("Wire feed (m/min)")), page_.label(tr("Speed (m/min)")),
                     page_.label(tr("Heat input (kJ/mm)"))},
                    rows);
    page_.add("p",
              tr("These are the ranges in the program. A qualified procedure usually allows ±10% of current "
                 "and feed, and ±25% of speed and heat input. ≈ marks an estimate."),
              "note");
    page_.add("p",
              tr("Heat input here is 0.8 × volts × amperes / speed, as in EN 1011-1. AWS and ASME leave out "
                 "the 0.8, so their figure is 25% higher."),
              "note");
  }

  void write_heat() {
    const Temperatures& heat = repair_.heat.temperatures;
    const Weldability& figures = procedure_.weldability;
    const std::string preheat =
        repair_.heat.preheat_c ? page_.unit("°C").amount(heat.preheat_c, 0) : tr("None");
    std::vector<Cells> rows{
        {tr("Preheat"), preheat + " (" + page_.text(basis_of(heat.preheat_source)) + ")"},
        {tr("Interpass"),
         tr("{0} to {1} °C", {Word(heat.least_interpass_c, 0), Word(heat.greatest_interpass_c, 0)})},
        {tr("Heat treatment (usual practice)"), page_.text(advice_for(procedure_.steel.treatment))}};
    if (const std::optional<CarbonEquivalents> carbon = figures.equivalents)
      rows.push_back({tr("Carbon equivalents"), fmt::format("CE {}, CET {}, Pcm {}", fixed(carbon->ce, 2),
                                                            fixed(carbon->cet, 2), fixed(carbon->pcm, 2))});
    if (figures.t85_s) rows.push_back({tr("Cooling time t8/5, estimated"), fixed(*figures.t85_s, 1) + " s"});
    if (figures.hardness_hv)
      rows.push_back({tr("Hardness beside the bead, estimated"), fixed(*figures.hardness_hv, 0) + " HV"});
    page_.add("h2", tr("Heat"));
    page_.add_table({}, rows);
  }

  Cells dilution_row(std::size_t index) const {
    const LayerMetal& layer = procedure_.layers[index];
    Cells row{std::to_string(index + 1), layer.filler ? tr(name_of(*layer.filler)) : "?",
              fixed(100 * layer.parent_share, 1), "", ""};
    if (!layer.analysis) return row;
    const SchaefflerPoint point = schaeffler_point_of(*layer.analysis);
    row[3] = fixed(point.chromium, 1);
    row[4] = fixed(point.nickel, 1);
    return row;
  }

  void write_dilution() {
    std::vector<Cells> rows;
    std::size_t first = 0;
    for (const WireLayers& wire : procedure_.wires) {
      for (int layer = 0; layer < std::min(wire.count, most_layers_listed); ++layer)
        rows.push_back(dilution_row(first + layer));
      first += wire.count;
    }
    page_.add("h2", tr("Dilution, estimated"));
    page_.start_row();
    if (is_worth_plotting(procedure_.layers))
      page_.add_figure(schaeffler_picture(procedure_.steel.analysis, procedure_.layers),
                       tr("Schaeffler diagram: austenite (A), ferrite (F) and martensite (M)"));
    page_.add_table({tr("Layer"), tr("Wire"), tr("Parent metal (%)"), "Cr eq", "Ni eq"}, rows);
    page_.end_row();
    page_.add("p",
              tr("Layers are counted from the parent metal, where the repair is deepest. At a wall or the "
                 "rim every layer is a first one, also after machining."),
              "note");
  }

  HtmlPage& page_;
  const Repair& repair_;
  const Procedure& procedure_;
  const SheetInput& input_;
};

}  // namespace

void write_procedure(HtmlPage& page, const Repair& repair, const SheetInput& input) {
  ProcedureWriter(page, repair, input).write();
}

}  // namespace arcmend
