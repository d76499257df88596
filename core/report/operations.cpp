#include "report/operations.h"

#include "base/numbers.h"
#include "prepare/milling/cavity_milling.h"

namespace arcmend {
namespace {

ShopOperation preparing(const Preparation& preparation, const Repair& repair, bool has_programs) {
  ShopOperation operation{
      WorkKind::Prepare, phrase("the worn part"),
      phrase("cavities in sound metal; {0} cm³ is cut away", rounded(preparation.removed_mm3() / 1000, 2))};
  if (preparation.scanned || repair.run.resumes()) {
    operation.result = phrase("already done");
  } else if (has_programs && repair.milling) {
    for (std::size_t k = 0; k < repair.milling->setups.size(); ++k)
      operation.files.push_back(preparation_program_name(k));
    operation.files.emplace_back(grinding_map_name);
  }
  return operation;
}

ShopOperation welding(const Survey& survey, const Repair& repair, const ProgramSet& programs) {
  ShopOperation operation{
      WorkKind::Weld, phrase("the part as scanned"),
      phrase("{0} cm³ of weld, in layers: {1}", rounded(repair.validation.total.volume_mm3 / 1000, 1),
             repair.plan.layer_count())};
  if (survey.preparation)
    operation.stock = survey.preparation->scanned ? phrase("the part as scanned after the cut")
                                                  : phrase("the prepared part, as designed");
  if (programs.caller) operation.files.push_back(programs.caller->name);
  for (const OutputFile& part : programs.parts) operation.files.push_back(part.name);
  if (operation.files.empty() && programs.gcode) operation.files.push_back(programs.gcode->name);
  return operation;
}

}  // namespace

std::string preparation_program_name(std::size_t setup) {
  return setup == 0 ? "prepare.ngc" : "prepare-" + std::to_string(setup + 1) + ".ngc";
}

Names names(WorkKind /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"prepare", "weld", "inspect", "finish"};
  return words;
}

std::vector<ShopOperation> operations_of(const Survey& survey, const Repair& repair,
                                         const ProgramSet& programs) {
  std::vector<ShopOperation> operations;
  if (repair.plan.beads.empty()) return operations;
  if (survey.preparation) operations.push_back(preparing(*survey.preparation, repair, !programs.empty()));
  operations.push_back(welding(survey, repair, programs));
  const std::optional<Stock> stock = repair.validation.stock;
  if (!stock) return operations;
  operations.push_back({WorkKind::Inspect, phrase("the welded part"),
                        phrase("no cracks, and at least {0} mm of stock", repair.settings.allowance)});
  operations.push_back({WorkKind::Finish,
                        phrase("the weld, with {0} to {1} mm of stock in simulation",
                               rounded(stock->least, 1), rounded(stock->greatest, 1)),
                        phrase("the nominal surface")});
  operations.push_back({WorkKind::Inspect, phrase("the machined part"), phrase("no cracks, and on size")});
  return operations;
}

}  // namespace arcmend
