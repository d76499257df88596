#include "report/repair_sheet.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "io/text.h"
#include "plan/model/skin_core.h"
#include "prepare/preparation.h"
#include "report/findings.h"
#include "report/html_page.h"
#include "report/preparation_report.h"
#include "report/procedure_sheet.h"
#include "report/sheet_pictures.h"
#include "report/traveller.h"

namespace arcmend {
namespace {

constexpr std::size_t most_faces_pictured = 8;

/// The faces that have a damage, among the first `most_faces_pictured`.
std::vector<std::size_t> pictured_faces(const Survey& survey) {
  std::vector<std::size_t> faces;
  for (std::size_t face = 0; face < std::min(survey.faces.size(), most_faces_pictured); ++face) {
    if (std::ranges::count(survey.damages, face, &Damage::face) > 0) faces.push_back(face);
  }
  return faces;
}

class SheetWriter {
 public:
  SheetWriter(const Survey& survey, const Repair& repair, const SheetInput& input, Markup markup)
      : survey_(survey), repair_(repair), input_(input), page_(input.scan, input.wording, markup) {}

  std::string write() && {
    page_.add("h1", tr("Repair sheet: {0}", {input_.scan}));
    if (!input_.comment.empty()) page_.add("p", input_.comment);
    write_verdict();
    write_problems();
    if (input_.inspection != nullptr) write_inspection(*input_.inspection);
    write_operations(page_, operations_of(survey_, repair_, input_.programs));
    write_checks();
    write_last_check();
    write_damage();
    if (survey_.preparation) write_cuts(page_, *survey_.preparation);
    if (!survey_.teeth.empty()) write_teeth();
    if (!repair_.plan.beads.empty()) {
      write_setup();
      write_procedure(page_, repair_, input_);
      write_totals();
      write_traveller(page_, repair_, input_);
    }
    return page_.html();
  }

 private:
  using Cells = HtmlPage::Cells;

  std::string tr(std::string_view english, const std::vector<Word>& words = {}) const {
    return page_.tr(english, words);
  }

  std::string text(const Figure& figure) const { return page_.text(figure); }

  bool fails_inspection() const { return input_.inspection != nullptr && !input_.inspection->passes(); }

  std::string verdict() const {
    if (!repair_.passes())
      return tr("Fails a check") + ". " +
             (input_.programs.empty() ? tr("Do not weld from this sheet.") : tr("The programs were forced."));
    std::string words =
        repair_.plan.beads.empty() ? tr("Nothing is welded.") : tr("Passes in simulation") + ".";
    if (!repair_.plan.beads.empty() && not_welded(survey_, repair_))
      words += " " + tr("Some of the wear is not welded.");
    if (exceeds_interpass(repair_))
      words += " " + tr("The part gets hotter than the interpass limit within a bead.");
    if (fails_inspection()) words += " " + tr("The scanned part fails") + ".";
    if (repair_.run.dry) words += " " + tr("This is a dry run, with the arc off.");
    if (repair_.run.resumes()) words += " " + tr("Only the rest of the job is exported") + ".";
    if (const auto count = std::ranges::count(repair_.problems, Severity::Warning, severity_of); count > 0)
      words += " " + tr("Warnings to read: {0}.", {std::to_string(count)});
    return words;
  }

  /// Green is kept for a pass that leaves nothing out and has no warning.
  void write_verdict() {
    const bool is_plain = !not_welded(survey_, repair_) && repair_.run.is_whole_weld() &&
                          !fails_inspection() && !exceeds_interpass(repair_) &&
                          std::ranges::count(repair_.problems, Severity::Warning, severity_of) == 0;
    const std::string_view passing = is_plain ? "pass" : "warn";
    page_.add("p", verdict(), repair_.passes() ? passing : "fail");
  }

  void write_checks() {
    std::vector<Cells> rows;
    if (!survey_.is_built)
      rows.push_back({tr("Share of the scan examined"), std::to_string(examined_percent(survey_)) + "%"});
    if (const auto rest = not_welded(survey_, repair_)) rows.push_back({tr("Not welded"), text(*rest)});
    if (const auto hollows = rejected_hollows(survey_))
      rows.push_back({tr("Taken as not wear"), text(*hollows)});
    if (!repair_.plan.beads.empty()) {
      if (repair_.validation.stock) rows.push_back({tr("Worst case"), text(worst_case_of(repair_))});
      rows.push_back({tr("Temperature, estimated"), text(peak_heat(repair_))});
      if (repair_.cell->arm() == nullptr) rows.push_back({tr("Robot"), tr("No robot: reach is not checked")});
    }
    page_.add("h2", tr("Checks"));
    page_.add_table({}, rows);
  }

  void write_last_check() {
    const std::array results{tr("Not checked"), "✓ " + tr("Holds"), "✗ " + tr("Does not hold")};
    std::vector<Cells> rows;
    rows.reserve(all_proof_rules.size());
    for (const ProofRule rule : all_proof_rules)
      rows.push_back(
          {text(demand_of(rule)), results[static_cast<std::size_t>(repair_.proof.result_of(rule))]});
    page_.add("h2", tr("The last check, against the scan's triangles"));
    page_.add_table({}, rows);
  }

  void write_problems() {
    std::vector<Problem> problems = repair_.problems;
    if (!repair_.passes() && !input_.programs.empty())
      problems.insert(problems.begin(), {ProblemCode::Forced});
    add_problems(problems);
  }

  void add_problems(const std::vector<Problem>& problems) {
    for (const Problem& problem : problems) {
      std::string message = plain_message_in(input_.wording, problem);
      if (const std::optional<Vec3> at = problem.place)
        message += " " + tr("(At X {0}, Y {1}, Z {2} on the scan.)",
                            {fixed(at->x, 0), fixed(at->y, 0), fixed(at->z, 0)});
      const Severity severity = severity_of(problem);
      if (severity == Severity::Note) {
        page_.add("p", message, "note");
      } else {
        page_.add("p", (severity == Severity::Warning ? tr("Warning:") : tr("Failed:")) + " " + message);
      }
    }
  }

  void write_inspection(const Inspection& inspection) {
    page_.add("h2", tr("Inspection"));
    page_.add("p", inspection.passes() ? tr("The scanned part passes") : tr("The scanned part fails"),
              inspection.passes() ? "pass" : "fail");
    add_problems(inspection.problems);
    const Survey& survey = *input_.inspected;
    for (const std::size_t face : pictured_faces(survey)) {
      page_.start_row();
      page_.add_figure(deviation_picture(survey, face, inspection.against_nominal[face], page_.unit("mm")),
                       page_.label(tr("Against nominal") + " (mm)"));
      page_.add_figure(deviation_picture(survey, face, inspection.against_plan[face], page_.unit("mm")),
                       page_.label(tr("Against the prediction") + " (mm)"));
      page_.end_row();
    }
    std::vector<Cells> rows{{tr("The part is"), tr(name_of(inspection.settings.stage))},
                            {tr("Tolerance"), page_.text(phrase("{0} mm", inspection.settings.tolerance))},
                            {tr("Over nominal"), tr("{0} to {1} mm", {Word(inspection.stock.low, 2),
                                                                      Word(inspection.stock.high, 2)})},
                            {tr("Fit of the scans"), page_.unit("mm").amount(inspection.rescan.residual, 2)}};
    if (const std::optional<double> ratio = inspection.metal_ratio)
      rows.push_back({tr("Metal ratio"), fixed(*ratio, 2)});
    page_.add_table({}, rows);
  }

  void write_teeth() {
    const ShownUnit mm = page_.unit("mm");
    const auto least_of = [&](const std::optional<FlankMetrics>& flank) {
      return flank ? mm.figure(flank->deviation.low, 2) : "";
    };
    std::vector<Cells> rows;
    rows.reserve(survey_.teeth.size());
    for (const ToothMetrics& tooth : survey_.teeth)
      rows.push_back({std::to_string(rows.size() + 1), least_of(tooth.flanks[0]), least_of(tooth.flanks[1]),
                      tooth.tip_loss ? mm.figure(*tooth.tip_loss, 2) : ""});
    page_.add("h2", tr("Teeth"));
    page_.add("p", tr("Errors against the gear's data; negative is wear. A scanner certifies no grade."),
              "note");
    page_.add_table({tr("Tooth"), page_.label(tr("Right flank (mm)")), page_.label(tr("Left flank (mm)")),
                     page_.label(tr("Tip lost (mm)"))},
                    rows);
  }

  void write_damage() {
    page_.add("h2", tr("Damage"));
    if (survey_.damages.empty()) {
      page_.add("p", tr("No damage deeper than {0} mm was found in the {1}% of the scan that was examined.",
                        {brief(survey_.threshold), std::to_string(examined_percent(survey_))}));
      return;
    }
    for (const std::size_t face : pictured_faces(survey_)) {
      page_.start_row();
      page_.add_figure(
          damage_picture(survey_, face, page_.unit("mm")),
          survey_.preparation ? page_.label(tr("Depth after the cut (mm)")) : page_.label(tr("Depth (mm)")));
      if (repair_.validation.surfaces[face].size() > 0) {
        page_.add_figure(path_picture(survey_, repair_, face, page_.unit("mm")), tr("Paths"));
        page_.add_figure(stock_picture(survey_, repair_, face, page_.unit("mm")),
                         page_.label(tr("Simulated stock (mm)")));
      }
      page_.end_row();
    }
    if (std::ranges::max(survey_.damages, {}, &Damage::face).face >= most_faces_pictured)
      page_.add("p", tr("Not every damage is pictured."), "note");
    std::vector<Cells> rows;
    const ShownUnit mm = page_.unit("mm");
    for (const Damage& damage : damages_as_found(survey_)) {
      const auto welded = std::ranges::find(repair_.validation.damages, damage.id, &DamageStock::damage);
      rows.push_back({std::to_string(number_of(damage.id)), mm.figure(damage.max_depth, 1),
                      page_.unit("cm²").figure(damage.area_mm2 / 100, 1),
                      page_.unit("cm³").figure(damage.volume_mm3 / 1000, 2),
                      welded == repair_.validation.damages.end()
                          ? tr("Not welded") + ": " + text(why_not_welded(damage, repair_.settings))
                          : tr("{0} to {1}",
                               {mm.figure(welded->stock.least, 2), mm.figure(welded->stock.greatest, 2)})});
    }
    page_.add_table({tr("Damage"), page_.label(tr("Depth (mm)")), page_.label(tr("Area (cm²)")),
                     page_.label(tr("Volume (cm³)")), page_.label(tr("Stock (mm)"))},
                    rows);
  }

  void write_setup() {
    const Setup& setup = repair_.toolpath.setup;
    const auto place = [this](Vec3 at) {
      return tr("X {0}, Y {1}, Z {2}", {fixed(at.x, 1), fixed(at.y, 1), fixed(at.z, 1)});
    };
    const std::array locations{tr("Only proposed"), tr("Located by one touch"),
                               tr("Located, residual {0} mm", {Word(setup.residual, 2)})};
    Cells programs;
    if (const std::optional<OutputFile>& caller = input_.programs.caller) programs.push_back(caller->name);
    for (const OutputFile& part : input_.programs.parts) programs.push_back(part.name);
    if (programs.empty() && input_.programs.gcode) programs.push_back(input_.programs.gcode->name);
    const Arm* arm = repair_.cell->arm();
    const bool has_tailstock = std::ranges::count(setup.obstacles, Body::Tailstock, &Piece::body) > 0;
    page_.add("h2", tr("Set-up"));
    page_.start_row();
    page_.add_figure(cell_picture(survey_, repair_, page_.unit("mm")), tr("The cell from above"));
    page_.add_table({}, {{tr("Robot"), arm != nullptr ? arm->robot().name : tr("None")},
                         {tr("Placement"), locations[static_cast<std::size_t>(setup.location)]},
                         {tr("Middle of the repair"),
                          place(setup.part_to_robot.to_parent(repair_.toolpath.work_frame.origin))},
                         {tr("Positioner"),
                          setup.positioner ? tr(name_of(setup.positioner->kind)) + ", " +
                                                 place(setup.positioner->turn.point) +
                                                 (has_tailstock ? "; " + tr(name_of(Body::Tailstock)) : "")
                                           : tr("None")},
                         {tr("Stick-out"), page_.text(phrase("{0} mm", repair_.settings.nozzle.stick_out))},
                         {tr("Programs"), programs.empty() ? tr("None") : joined(programs, ", ")}});
    page_.end_row();
  }

  void write_totals() {
    const Estimate& estimate = repair_.estimate;
    std::vector<Cells> rows{{tr("Allowance"), page_.text(phrase("{0} mm", repair_.settings.allowance))},
                            {tr("Wire"), page_.unit("kg").amount(estimate.wire_kg, 3)},
                            {tr("Gas"), page_.unit("l").amount(estimate.gas_l, 0)},
                            {tr("Arc time"), fixed(estimate.arc_s / 60, 1) + " min"},
                            {tr("Cycle, estimated"), fixed(estimate.cycle_s() / 60, 0) + " min"}};
    if (const std::optional<AllSkinMetrics> skin = repair_.all_skin)
      rows.push_back({tr("With skin alone"),
                      fixed(skin->arc_s / 60, 1) + " min, " + page_.unit("kg").amount(skin->wire_kg, 3)});
    if (estimate.cost) rows.push_back({tr("Cost"), fixed(*estimate.cost, 2)});
    page_.add("h2", tr("Totals"));
    page_.add_table({}, rows);
  }

  const Survey& survey_;
  const Repair& repair_;
  const SheetInput& input_;
  HtmlPage page_;
};

}  // namespace

std::string write_repair_sheet(const Survey& survey, const Repair& repair, const SheetInput& input,
                               Markup markup) {
  return SheetWriter(survey, repair, input, markup).write();
}

}  // namespace arcmend
