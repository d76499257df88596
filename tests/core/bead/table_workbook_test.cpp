#include "io/text.h"
#include "support/archives.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// A table in columns B to H, with a gap at E. `width_cell` is the inside of the cell F7.
std::string beads(const std::string& width_cell = "<f>F5+3</f><v>7.5000000000000009</v>") {
  return R"(<row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c>
    <c r="F3" t="inlineStr"><is><t>Width</t></is></c><c t="str"><f>Z1</f><v>Height</v></c>
    <c t="inlineStr"><is><t>Measured</t></is></c></row>
    <row r="5"><c r="B5"><v>1E2</v></c><c><v>16</v></c><c><v>50</v></c><c r="F5"><v>4.5</v></c><c><v>2</v></c>
    <c t="b"><v>0</v></c><c r="AA5"><v>9</v></c></row>
    <row r="7"><c r="A7" s="1"/><c><v>200</v></c><c><v>20</v></c><c><v>50</v></c><c r="F7">)" +
         width_cell + "</c><c><v>3</v></c></row>";
}

std::string refusal(const std::string& bytes) {
  return refusal_of([&] { parse_bead_table(bytes, "book"); });
}

TEST(TableWorkbook, ReadsEveryKindOfCell) {
  const BeadTable table = parse_bead_table(zipped(workbook_of({beads()})), "book");
  EXPECT_THAT(table.problems, IsEmpty());
  EXPECT_THAT(table.wires.at(0).rows,
              ElementsAre(TableRow{5, 100, 16, 0.5, 4.5, 2, false}, TableRow{7, 200, 20, 0.5, 7.5, 3}));
}

TEST(TableWorkbook, TakesTheFirstVisibleTableAndSaysWhenThereAreOthers) {
  const auto read = [](const std::vector<ArchivePart>& parts) {
    return parse_bead_table(zipped(parts), "book");
  };
  const std::string wide = beads("<v>9</v>");
  EXPECT_THAT(read(workbook_of({"", beads()})).problems, IsEmpty());
  EXPECT_EQ(read(workbook_of({wide, beads()}, "hidden")).wires.at(0).rows.at(1).width, 7.5);
  const BeadTable table = read(workbook_of({beads(""), wide, beads()}));
  EXPECT_EQ(table.wires.at(0).rows.at(1).width, 9);
  EXPECT_THAT(message_of(table.problems.at(0)), HasSubstr(R"(("S1", "S2", "S3"); "S2" is used)"));
}

TEST(TableWorkbook, NamesTheSheetAndTheCellThatItCannotUse) {
  EXPECT_THAT(refusal(zipped(workbook_of({"", beads("<f>F5+3</f>")}))),
              AllOf(HasSubstr("\"S2\""), HasSubstr("line 7"), HasSubstr("no saved value")));
  EXPECT_THAT(refusal(zipped(workbook_of({beads()}, "hidden"))), HasSubstr("no visible worksheet"));
}

TEST(TableWorkbook, RefusesDamage) {
  const std::string whole = zipped(workbook_of({beads()}));
  EXPECT_THAT(refusal(whole.substr(0, whole.size() / 2)), HasSubstr("cut short"));
  std::string altered = whole;
  altered[altered.find("4.5")] = '5';
  EXPECT_THAT(refusal(altered), HasSubstr("S1.xml is missing or damaged"));
  for (const char* rows : {"<row>", "<row r='2'/><row r='2'/>", "<row r='99999999999'/>",
                           "<row><c r='ZZZZZZZZZZZZZZZZ1'/></row>", "<row><c r='B1'/><c r='A1'/></row>",
                           "<row><c t='s'><v>3</v></c></row>", "<row><c t='s'><v>-1</v></c></row>"})
    EXPECT_THAT(refusal(zipped(workbook_of({rows}))), HasSubstr("S1.xml is missing or damaged")) << rows;
}

TEST(TableWorkbook, NamesPasswordsAndOtherFormats) {
  std::vector<ArchivePart> parts = workbook_of({beads()});
  parts.back().is_encrypted = true;
  EXPECT_THAT(refusal(zipped(parts)), HasSubstr("protected by a password"));
  std::string compound = "\xD0\xCF\x11\xE0";
  EXPECT_THAT(refusal(compound), HasSubstr("another format"));
  for (const char c : std::string_view("EncryptedPackage")) compound.append({c, '\0'});
  EXPECT_THAT(refusal(compound), HasSubstr("protected by a password"));
  EXPECT_THAT(refusal(zipped({{"content.xml", "<a/>"}})), HasSubstr("another format"));
}

TEST(TableWorkbook, LimitsItsSize) {
  std::vector<ArchivePart> parts = workbook_of({beads()});
  parts.back().claimed_size = 4'000'000'000;
  EXPECT_THAT(refusal(zipped(parts)), HasSubstr("more than 50 MB"));
  parts.back().claimed_size = 10;
  EXPECT_THAT(refusal(zipped(parts)), HasSubstr("damaged"));
  const std::vector<std::string> far_cells(100, "<row><c r='XFD1'><v>1</v></c></row>");
  EXPECT_THAT(refusal(zipped(workbook_of({joined(far_cells, "")}))), HasSubstr("too many cells"));
}

TEST(TableWorkbook, ReadsTheSameOrRefusesWhicheverByteIsDamaged) {
  const std::string whole = zipped(workbook_of({beads()}));
  const std::vector<TableRow> rows = parse_bead_table(whole, "book").wires.at(0).rows;
  for (std::size_t k = 4; k < whole.size(); ++k) {
    std::string bytes = whole;
    bytes[k] = static_cast<char>(bytes[k] + 1);
    const std::string outcome =
        refusal_of([&] { EXPECT_EQ(parse_bead_table(bytes, "book").wires.at(0).rows, rows); });
    EXPECT_THAT(outcome, testing::AnyOf("no error", StartsWith("workbook-unreadable"))) << k;
  }
}

}  // namespace
}  // namespace arcmend
