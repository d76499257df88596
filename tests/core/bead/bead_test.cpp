#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(BeadModel, GivesTheReferenceFigures) {
  const BeadShape bead = BeadModel{}.fitted_shape({200, 0.5});
  EXPECT_NEAR(bead.width, 7.27, 0.005);
  EXPECT_NEAR(bead.height, 3.01, 0.005);
  EXPECT_NEAR(bead.voltage_v, 19.754, 0.001);
  EXPECT_NEAR(bead.section_mm2, 14.60, 0.01);
  EXPECT_NEAR(bead.layer_height(), 2.72, 0.005);
  EXPECT_NEAR(bead.valley_height(), 1.37, 0.005);
  EXPECT_NEAR(bead.heat_input_kj_mm, 0.379, 0.001);
  EXPECT_NEAR(BeadModel{}.fitted_shape({200, 0.2}).width, 11.35, 0.005);
  EXPECT_NEAR(BeadModel{}.fitted_shape({200, 0.2}).height, 4.10, 0.005);
}

TEST(BeadModel, InterpolatesBetweenSpeeds) {
  const BeadModel model;
  EXPECT_NEAR(model.fitted_shape({150, 0.45}).width,
              (model.fitted_shape({150, 0.4}).width + model.fitted_shape({150, 0.5}).width) / 2, 1e-9);
}

TEST(BeadModel, HasThreeSectionsAndTwoOverlaps) {
  const Calibration half_round({"", {{0, 100, 20, 0.5, 8, 4}, {0, 200, 20, 0.5, 8, 4}}});
  EXPECT_NEAR((BeadModel{half_round, Profile::Arc}.fitted_shape({150, 0.5}).section_mm2), 8 * pi, 1e-9);
  EXPECT_NEAR((BeadModel{half_round, Profile::Cosine}.fitted_shape({150, 0.5}).section_mm2), 64 / pi, 1e-9);
  EXPECT_NEAR((BeadModel{half_round, Profile::Parabola, Overlap::FlatTop}.fitted_shape({150, 0.5}).pitch),
              5.336, 1e-9);
}

TEST(Calibration, RefusesWhatItDoesNotCoverAndKnowsWhatWasMeasured) {
  const Calibration table = BeadModel{}.calibration;
  EXPECT_THAT(refusal_of([&] { table.require({250, 0.5}); }), HasSubstr("90 to 210 A"));
  EXPECT_THAT(refusal_of([&] { table.require({200, 0.7}); }), HasSubstr("0.2 to 0.6 m/min"));
  EXPECT_TRUE(table.is_measured({200, 0.5}));
  EXPECT_FALSE(table.is_measured({200, 0.45}));
  EXPECT_FALSE(table.is_measured({100, 0.5}));
  EXPECT_EQ(std::ranges::count_if(built_in_table().wires[0].rows, &TableRow::measured), 14);
}

TEST(Calibration, GivesRSquared) {
  const Calibration table(
      {"", {{0, 100, 16, 0.5, 4, 2}, {0, 150, 18, 0.5, 7, 2.5}, {0, 200, 20, 0.5, 7, 3}}});
  EXPECT_NEAR(table.fits()[0].width.r_squared, 0.75, 1e-9);
  EXPECT_NEAR(table.fits()[0].height.r_squared, 1, 1e-9);
}

std::string utf16_big_endian(std::string_view text) {
  std::string wide = "\xFE\xFF";
  for (const char c : text) wide.append({'\0', c});
  return wide;
}

TEST(BeadTable, ReadsTheSameFromAnySpreadsheet) {
  const std::string plain =
      "current_a,voltage_v,speed_m_min,height_mm,width_mm\n100,16.5,0.5,2,4.5\n200,20,0.5,3,7.5";
  const std::string spanish =
      "Ensayos de cordones;;;;\r\n;;;;\r\nANCHO (mm);Altura (mm);Tensi\xF3n (V);Corriente (A);Velocidad "
      "(cm/min)\r\n4,5;2;16,5;100;50\r\n;;;;\r\n7,5;3;20;200;50\r\n";
  const std::string portuguese =
      "\xEF\xBB\xBFsep=,\nCorrente,Tensão,Velocidade de soldagem [mm/min],Velocidade do "
      "arame,Largura,Altura\n100,\"16,5\",500,3,\"4,5\",2\n200,20,500,7,\"7,5\",3\nFim\n";
  const std::string units_row = utf16_big_endian(
      "Amps\tVolts\t\"Travel\rspeed\"\tBeadWidth\tBeadHeight\rA\tV\tcm/"
      "min\tcm\tmm\r100\t16.5\t50\t0.45\t2\r200\t20\t50\t0.75\t3\r");
  const std::string symbols =
      "I (A); U (V); v (m/min); w; h; Notes\n100 A; 16,5; 0,5; 4,5 mm; 2; \"a; b\"\n200 A; 20; 0,5; 7,5 mm; "
      "3\n";
  for (const std::string& bytes : {plain, spanish, portuguese, units_row, symbols}) {
    const BeadTable table = parse_bead_table(bytes, "table");
    const BeadShape bead = BeadModel{Calibration(table.wires.at(0))}.fitted_shape({150, 0.5});
    EXPECT_THAT(table.problems, testing::IsEmpty()) << bytes;
    EXPECT_NEAR(bead.width, 6, 1e-9) << bytes;
    EXPECT_NEAR(bead.height, 2.5, 1e-9) << bytes;
    EXPECT_NEAR(bead.voltage_v, 18.25, 1e-9) << bytes;
  }
}

constexpr std::string_view two_wires =
    "Material;Diámetro;Amperaje;Voltaje;Velocidad;Alto;Ancho\n"
    "ER70S-6;0,9;100;16;0,5;2;4\n;;150;18;0,5;2,5;5,5\n;;200;20;0,5;3;7\n"
    "E71T;0,9;210;20;0,5;3;7\n"
    "ER70S-6;1,2;100;17;0,5;2;-0,6\nER70S-6;1,2;150;19;0,5;3;7\nER70S-6;1,2;200;21;0,5;3,5;9\nER70S-6;1,2;"
    "250;23;0,5;4;11\n"
    "ER70S-6;1,2;250;n/a;0,5;4;11\nER70S-6;1,2;250;23;0,7;4;11\n";

TEST(BeadTable, KeepsWiresApartAndNamesBadRowsByLine) {
  const BeadTable table = parse_bead_table(two_wires, "table");
  EXPECT_EQ(text_in(Language::English, wire_names(table)), "ER70S-6 0.9 mm; ER70S-6 1.2 mm");
  EXPECT_EQ(wire_named(table, "er70s6 1,2").rows.size(), 3);
  EXPECT_THAT(refusal_of([&] { wire_named(table, "ER70S-6"); }), StartsWith("table-wire-unclear"));
  std::vector<std::string> messages(table.problems.size());
  std::ranges::transform(table.problems, messages.begin(), message_of);
  EXPECT_THAT(messages, ElementsAre(AllOf(StartsWith("Line 5 "), HasSubstr("misnamed")),
                                    AllOf(StartsWith("Line 6 "), HasSubstr("width, \"-0,6\", is impossible")),
                                    AllOf(StartsWith("Line 10 "), HasSubstr("not a number")),
                                    AllOf(StartsWith("Line 11 "), HasSubstr("no other current"))));
}

TEST(BeadTable, NeverPicksAWireSilently) {
  const Scratch scratch;
  EXPECT_THAT(codes_of(load_bead({scratch.write("t.csv", two_wires)}).problems),
              testing::Contains("table-wire-assumed"));
}

TEST(BeadTable, SaysWhatIsMissing) {
  const auto refusal = [](std::string_view bytes) {
    return refusal_of([&] { parse_bead_table(bytes, "table"); });
  };
  EXPECT_THAT(refusal("TS,Voltage,BH,BW\n140,19,3,6\n160,20,3,7\n"),
              AllOf(HasSubstr("no current column"), HasSubstr("speed has no unit")));
  EXPECT_THAT(refusal("100,16,0.5,2,4\n"), HasSubstr("no heading row"));
  EXPECT_THAT(refusal("current,voltage,speed,width,height\n"), HasSubstr("no rows of figures"));
  EXPECT_THAT(refusal("current,voltage,speed,width,width,height\n"), HasSubstr("more than one width"));
  EXPECT_THAT(refusal("current,voltage,speed,width,height\n100,16,1,4,5,2\n200,20,1,7,5,3\n"),
              HasSubstr("decimal commas"));
  EXPECT_THAT(refusal("PK\x03\x04..."), HasSubstr("workbook"));
}

}  // namespace
}  // namespace arcmend
