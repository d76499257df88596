#include "report/preparation_report.h"

#include "base/numbers.h"
#include "io/text.h"
#include "prepare/preparation.h"

namespace arcmend {

void write_operations(HtmlPage& page, const std::vector<ShopOperation>& operations) {
  if (operations.empty()) return;
  // In the order of WorkKind.
  const std::array titles{page.tr("Prepare"), page.tr("Welding"), page.tr("Inspection"),
                          page.tr("Machining")};
  std::vector<HtmlPage::Cells> rows;
  rows.reserve(operations.size());
  for (const ShopOperation& operation : operations)
    rows.push_back({std::to_string(10 * (rows.size() + 1)), titles[static_cast<std::size_t>(operation.kind)],
                    page.text(operation.stock), page.text(operation.result), joined(operation.files, ", ")});
  page.add("h2", page.tr("Operations"));
  page.add_table({"", page.tr("Operation"), page.tr("Starts from"), page.tr("Leaves"), page.tr("Files")},
                 rows);
}

void write_cuts(HtmlPage& page, const Preparation& preparation) {
  std::vector<HtmlPage::Cells> rows;
  rows.reserve(preparation.cuts.size());
  for (const DamagePrepared& cut : preparation.cuts)
    rows.push_back(
        {std::to_string(number_of(cut.damage)), page.tr(name_of(cut.reason)),
         page.text(phrase("{0} mm", cut.clean_up)), brief(cut.wall_deg) + "°",
         page.text(phrase("{0} mm", cut.root_radius)), page.unit("cm³").amount(cut.removed_mm3 / 1000, 2),
         cut.wall ? page.tr("{0} of {1} mm", {Word(cut.wall->left, 1), Word(cut.wall->whole, 1)}) : "–"});
  page.add("h2", page.tr("The cut before the weld"));
  page.add_table({page.tr("Damage"), page.tr("Reason"), page.tr("Clean-up"), page.tr("Wall angle"),
                  page.tr("Root radius"), page.tr("Removed"), page.tr("Wall left")},
                 rows);
}

}  // namespace arcmend
