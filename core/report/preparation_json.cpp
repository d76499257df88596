#include "report/preparation_json.h"

#include "base/numbers.h"
#include "prepare/milling/cavity_milling.h"

namespace arcmend {
namespace {

Json cut_json(const DamagePrepared& cut) {
  return {{"id", number_of(cut.damage)},
          {"reason", name_of(cut.reason)},
          {"clean_up_mm", cut.clean_up},
          {"wall_deg", cut.wall_deg},
          {"root_radius_mm", cut.root_radius},
          {"removed_mm3", rounded(cut.removed_mm3, 1)},
          {"wall_left_mm", cut.wall ? Json(rounded(cut.wall->left, 2)) : Json()},
          {"wall_whole_mm", cut.wall ? Json(rounded(cut.wall->whole, 2)) : Json()}};
}

}  // namespace

Json machining_json(const Machining& machining) {
  const WorkZero& zero = machining.zero;
  Json json{{"work_zero", json_of(zero.frame.origin)},
            {"work_zero_kind", name_of(zero.kind)},
            {"part_to_gcode", json_of(zero.frame.inverse())},
            {"probe", Json::array()},
            {"tools", Json::array()},
            {"minutes", rounded(machining.seconds / 60, 1)}};
  for (const ProbeTouch& probing : zero.probings)
    json["probe"].push_back({{"at", json_of(probing.at)}, {"along", json_of(probing.approach)}});
  for (const Tool& tool : machining.tools)
    json["tools"].push_back({{"diameter_mm", 2 * tool.cutter.radius},
                             {"corner_radius_mm", tool.cutter.corner},
                             {"stick_out_mm", tool.stick_out}});
  return json;
}

Json preparation_json(const Survey& survey, const Repair& repair) {
  if (!survey.preparation || !repair.milling) return nullptr;
  const Preparation& preparation = *survey.preparation;
  Json json{{"removed_mm3", rounded(preparation.removed_mm3(), 1)},
            {"damages", Json::array()},
            {"setups", Json::array()},
            {"gouge_mm", rounded(repair.milling->gouge, 4)},
            {"cut_scan", nullptr}};
  for (const DamagePrepared& cut : preparation.cuts) json["damages"].push_back(cut_json(cut));
  for (const Machining& setup : repair.milling->setups) {
    json["setups"].push_back(machining_json(setup));
    json["setups"].back()["program"] = preparation_program_name(json["setups"].size() - 1);
  }
  if (const std::optional<CutComparison>& scanned = preparation.scanned)
    json["cut_scan"] = {{"least_mm", rounded(scanned->deviation.low, 2)},
                        {"greatest_mm", rounded(scanned->deviation.high, 2)}};
  return json;
}

Json operations_json(const std::vector<ShopOperation>& operations) {
  Json json = Json::array();
  for (const ShopOperation& operation : operations)
    json.push_back({{"kind", name_of(operation.kind)},
                    {"stock", text_in(Language::English, operation.stock)},
                    {"result", text_in(Language::English, operation.result)},
                    {"files", operation.files}});
  return json;
}

}  // namespace arcmend
