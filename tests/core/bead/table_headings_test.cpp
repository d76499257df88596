#include "io/text.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A table of two rows with these columns after current, voltage and speed.
std::string table_with(const std::string& headings, const std::string& cells) {
  return "Current;Voltage;Speed;" + headings + "\n100;16;0,5;" + cells + "\n200;20;0,5;" + cells + "\n";
}

std::string refusal(const std::string& bytes) {
  return refusal_of([&] { parse_bead_table(bytes, "table"); });
}

void expect_seven_by_three(const std::string& bytes) {
  SCOPED_TRACE(bytes);
  ASSERT_EQ(refusal(bytes), "no error");
  const BeadTable table = parse_bead_table(bytes, "table");
  EXPECT_THAT(table.problems, IsEmpty());
  EXPECT_EQ(table.wires.at(0).name, "");
  EXPECT_EQ(table.wires.at(0).rows.at(0).width, 7);
  EXPECT_EQ(table.wires.at(0).rows.at(0).height, 3);
}

TEST(TableHeadings, TellTheBeadFromTheTorchAndTheSetUp) {
  for (const std::string other :
       {"Nozzle height (mm)", "Stick-out height", "Wire stick-out", "Torch height", "Altura de la boquilla",
        "Altura de antorcha", "Altura do bocal", "Altura da tocha", "Nozzle diameter", "Weave width",
        "Weave speed", "Ancho de placa", "Width/height", "Width SD", "Desviación del ancho", "Width ±"}) {
    expect_seven_by_three(table_with(other + ";Width;Height", "12;7;3"));
    expect_seven_by_three(table_with("Ancho del cordón;Altura do cordão;" + other, "7;3;12"));
  }
  expect_seven_by_three(table_with("Pool width;Bead width;Height", "12;7;3"));
}

TEST(TableHeadings, NeverTakeTheNozzleHeightForAMissingBeadHeight) {
  EXPECT_THAT(refusal(table_with("Width;Nozzle height", "7;12")), HasSubstr("no height column"));
}

TEST(TableHeadings, UseTheMeanOfRepeatedReadings) {
  expect_seven_by_three(table_with("Width 1;Width 2;Mean width;Height", "6,5;7,6;7;3"));
  expect_seven_by_three(table_with("Width 1;Width 2;Mean width;Height", "6,5;7,5;;3"));
  expect_seven_by_three(table_with("Ancho 1;Ancho 2;Ancho 3;Alto inicio;Alto final", "6;;8;2,5;3,5"));
  expect_seven_by_three(table_with("W1;W2;H1;H2", "6;8;2,5;3,5"));
  expect_seven_by_three(table_with("Largura 1;Largura 2;Largura média (cm);Altura", "0,6;0,8;0,7;3"));
  expect_seven_by_three(table_with("Min width;Max width;Average width;Height", "6;9;7;3"));
}

TEST(TableHeadings, ReadSubheadingsUnderAMergedHeading) {
  expect_seven_by_three(table_with("Width (cm);;;Height;;\n;;;1;2;SD;A;B;Mean", "0,6;0,8;0,1;2,5;3,6;3"));
  expect_seven_by_three(table_with("Ancho;;Alto\n;;;Medida 1;Medida 2", "6;8;3"));
  expect_seven_by_three(table_with("Bead;\n;;;Width;Height", "7;3"));
}

TEST(TableHeadings, RefuseReadingsThatDisagree) {
  const std::string headings = "Width 1;Width 2;Mean width;Height";
  EXPECT_THAT(refusal(table_with(headings, "7;17;12;3")), HasSubstr("too far apart"));
  EXPECT_THAT(refusal(table_with(headings, "7;7,2;14,2;3")), HasSubstr("lies outside its readings"));
  EXPECT_THAT(refusal(table_with(headings, "7;7..2;7;3")), HasSubstr("not a number"));
}

TEST(TableHeadings, AreNamedWhenTheyCompete) {
  using Pair = std::pair<std::string, std::string>;
  for (const auto& [one, other] : {Pair("Top width", "Root width"), Pair("Width", "Width 2"),
                                   Pair("Min width", "Max width"), Pair("Pass 1 width", "Pass 2 width"),
                                   Pair("Mean pool width", "Width"), Pair("Width ± SD", "Max width")}) {
    EXPECT_THAT(refusal(table_with(joined({one, other, "Height"}, ";"), "7;8;3")),
                AllOf(HasSubstr("more than one width"), HasSubstr(joined({one, other}, "\", \""))));
  }
  EXPECT_THAT(refusal("Current 1;Current 2;Voltage;Speed;Width;Height\n"),
              HasSubstr("more than one current"));
}

TEST(TableCells, MayHaveASpread) {
  for (const std::string cell :
       {"7.0 ± 0.2", "7,0±0,2", "7 +/- 0.2 mm", "0.7 cm ± 0.2 mm", "(0.70 ± 0.02) cm", "7 (± 0.2)", "7 ± 3%"})
    expect_seven_by_three(table_with("Width (mean ± SD);Height", cell + ";3"));
  for (const std::string cell : {"± 0.2", "7 ±", "7 ± 1 ± 2", "7-8", "7 ± 1 kg"})
    EXPECT_THAT(refusal(table_with("Width;Height", cell + ";3")), HasSubstr("not a number")) << cell;
}

TEST(TableUnits, AreAnyLengthOverAnyTime) {
  using Pair = std::pair<std::string, std::string>;
  for (const auto& [heading, cell] :
       {Pair("Speed (m/h)", "30.48"), Pair("v [m/h]", "30.48"), Pair("Velocidad (metros por hora)", "30.48"),
        Pair("Speed in mm/s", "8.4666667"), Pair("Speed (inches per minute)", "20"),
        Pair("Speed (ft/hr)", "100"), Pair("Speed (ipm)", "20"), Pair("Speed", "30.48 m/h")}) {
    const BeadTable table = parse_bead_table(
        joined({"A;V;Width;Height;", heading, "\n100;16;7;3;", cell, "\n200;20;8;4;", cell}, ""), "table");
    EXPECT_THAT(table.wires.at(0).rows,
                ElementsAre(testing::Field(&TableRow::speed_m_min, 0.508), testing::_))
        << heading;
  }
  expect_seven_by_three(table_with("Width (µm);Height in cm", "7000;0,3"));
}

}  // namespace
}  // namespace arcmend
