#include "post/gcode/gear_files.h"

#include <fmt/format.h>

#include "base/numbers.h"
#include "gear/gear_shape.h"

namespace arcmend {
namespace {

/// mm outside the outline's furthest point, where the wire is threaded. Empirical.
constexpr double lead_in = 3;

std::string probe_csv(const SpurGear& gear, const GearWork& work) {
  const Range diameters{work.probe_from.value_or(gear.working_diameters().low),
                        work.probe_to.value_or(gear.working_diameters().high)};
  std::string text = "tooth,flank,point,x,y,z,i,j,approach_x,approach_y\n";
  for (int tooth = 1; tooth <= gear.data().teeth; ++tooth) {
    for (const Flank flank : {Flank::Right, Flank::Left}) {
      int number = 0;
      for (const ProbePoint& point : gear.probe_points(tooth, flank, diameters, work.probe_count)) {
        const Vec2 approach = point.at + (work.stand_off + work.probe_ball / 2) * point.normal;
        text += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", tooth, name_of(flank), ++number,
                            fixed(point.at.x, 4), fixed(point.at.y, 4), fixed(gear.data().width / 2, 3),
                            fixed(point.normal.x, 6), fixed(point.normal.y, 6), fixed(approach.x, 4),
                            fixed(approach.y, 4));
      }
    }
  }
  return text;
}

std::string dxf_polyline(const Ring& ring, std::string_view layer) {
  std::string text = fmt::format("0\nPOLYLINE\n8\n{}\n66\n1\n70\n1\n", layer);
  for (const Vec2 point : ring)
    text += fmt::format("0\nVERTEX\n8\n{}\n10\n{}\n20\n{}\n", layer, fixed(point.x, 3), fixed(point.y, 3));
  return text + "0\nSEQEND\n";
}

std::string_view remark_on(const GearData& gear) {
  return gear.form == GearForm::Spur
             ? "Millimetres."
             : "Millimetres. The teeth are approximate: each is that of a round gear.";
}

/// DXF release 12, which every CAD program reads.
std::string dxf_of(const GearData& gear, const Ring& wire) {
  std::string text = fmt::format("999\nArcMend gear. {}\n0\nSECTION\n2\nENTITIES\n", remark_on(gear));
  text += dxf_polyline(outline_of(gear), "OUTLINE") + dxf_polyline(wire, "WIRE");
  if (gear.bore > 0)
    text += fmt::format("0\nCIRCLE\n8\nBORE\n10\n0\n20\n0\n40\n{}\n", fixed(gear.bore / 2, 3));
  return text + "0\nENDSEC\n0\nEOF\n";
}

std::string wire_program(const GearData& gear, Ring wire, const GearWork& work) {
  std::ranges::rotate(wire, std::ranges::max_element(wire, {}, [](Vec2 point) { return norm(point); }));
  const auto words_of = [](Vec2 point) {
    return fmt::format("X{} Y{}", fixed(point.x, 3), fixed(point.y, 3));
  };
  const std::string start = words_of(wire[0] + lead_in * unit(wire[0]));
  std::string text = fmt::format(
      "(ArcMend gear. Not proved on a machine. {})\n(Work zero: the gear's axis. The bore is not cut.)\n"
      "(The path is already offset for a wire of {} mm and a gap of {} mm.)\nG21 G17 G90 G94 G40 G64 "
      "P0.001\nG0 {}\nM0 (Thread the wire)\nF{}\n",
      remark_on(gear), brief(work.cutting_wire), brief(work.spark_gap), start,
      brief(work.cutting_feed_mm_min));
  for (const Vec2 point : closed(wire)) text += "G1 " + words_of(point) + "\n";
  return text + "G1 " + start + "\nM2\n";
}

}  // namespace

std::vector<OutputFile> gear_files(const GearData& gear, const GearWork& work) {
  const Ring wire = wire_path_of(gear, work.cutting_wire / 2 + work.spark_gap);
  std::vector<OutputFile> files{{"gear.dxf", dxf_of(gear, wire)},
                                {"gear.ngc", wire_program(gear, wire, work)}};
  if (gear.form == GearForm::Spur) files.push_back({"probe-points.csv", probe_csv(SpurGear(gear), work)});
  return files;
}

}  // namespace arcmend
