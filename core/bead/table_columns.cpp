#include "bead/table_columns.h"

#include <algorithm>
#include <set>

namespace arcmend {
namespace {

/// The heading must be within this many rows from the top. Empirical.
constexpr std::size_t most_title_rows = 60;

struct Candidate {
  TableColumn column;
  std::string heading;
  HeadingDetail detail;
};

std::map<Quantity, std::vector<std::size_t>> columns_by_quantity(const SheetRow& heading) {
  std::map<Quantity, std::vector<std::size_t>> columns;
  for (std::size_t k = 0; k < heading.cells.size(); ++k) {
    if (heading.cells[k].empty()) continue;
    if (const auto quantity = quantity_of(heading.cells[k])) columns[*quantity].push_back(k);
  }
  return columns;
}

std::optional<std::size_t> heading_row(const std::vector<SheetRow>& rows) {
  std::optional<std::size_t> best;
  std::size_t most = 0;
  for (std::size_t k = 0; k < std::min(rows.size(), most_title_rows); ++k) {
    const std::size_t count = columns_by_quantity(rows[k]).size();
    if (count > most) best = k;
    most = std::max(most, count);
  }
  return best;
}

/// Whether `below` divides a merged heading, as "1", "2" and "Mean" divide "Width". A merged cell is saved as
/// empty after its first column. A row of figures would have a current or a voltage.
bool holds_subheadings(const SheetRow& heading, const SheetRow& below) {
  bool divides = false;
  bool has_setting = false;
  for (std::size_t k = 0; k < std::max(heading.cells.size(), below.cells.size()); ++k) {
    const std::optional<Quantity> quantity = quantity_of(cell_at(heading, k));
    const bool is_setting = quantity == Quantity::Current || quantity == Quantity::Voltage;
    if (is_setting && has_digits(cell_at(below, k))) return false;
    has_setting = has_setting || is_setting;
    divides = divides || (cell_at(heading, k).empty() && !cell_at(below, k).empty());
  }
  return divides && has_setting;
}

SheetRow with_subheadings(SheetRow heading, const SheetRow& below) {
  heading.cells.resize(std::max(heading.cells.size(), below.cells.size()));
  std::string merged;
  for (std::size_t k = 0; k < below.cells.size(); ++k) {
    std::string& cell = heading.cells[k];
    if (cell.empty() && is_subheading(below.cells[k])) cell = merged;
    merged = cell;
    if (!below.cells[k].empty()) cell.append(cell.empty() ? "" : " ").append(below.cells[k]);
  }
  return heading;
}

std::vector<Candidate> candidates_of(Quantity quantity, const std::vector<std::size_t>& indices,
                                     const SheetRow& heading, const SheetRow& units) {
  std::vector<Candidate> candidates;
  candidates.reserve(indices.size());
  for (const std::size_t k : indices) {
    std::optional<double> factor = unit_factor(heading.cells[k], quantity);
    if (!factor) factor = unit_factor(cell_at(units, k), quantity);
    candidates.push_back({{k, factor}, heading.cells[k], detail_of(heading.cells[k])});
  }
  return candidates;
}

/// Drops the columns that are plainly about something else: a spread beside its value, and "Pool width"
/// beside "Bead width".
void drop_outsiders(std::vector<Candidate>& candidates) {
  const auto is_spread = [](const Candidate& c) {
    return c.detail.has_spread && !c.detail.is_mean && c.detail.reading.empty();
  };
  const auto is_value = [&](const Candidate& c) {
    return !is_spread(c) && !c.detail.is_extreme && c.detail.rest.empty();
  };
  if (std::ranges::any_of(candidates, is_value)) std::erase_if(candidates, is_spread);
  if (std::ranges::any_of(candidates,
                          [](const Candidate& c) { return c.detail.names_bead && c.detail.rest.empty(); }))
    std::erase_if(candidates,
                  [](const Candidate& c) { return !c.detail.names_bead && !c.detail.rest.empty(); });
}

/// A unit is often written over only one column of a group.
void share_unit(std::vector<Candidate>& candidates) {
  std::set<double> stated;
  for (const Candidate& candidate : candidates) {
    if (const std::optional<double> factor = candidate.column.factor) stated.insert(*factor);
  }
  if (stated.size() != 1) return;
  for (Candidate& candidate : candidates) candidate.column.factor = *stated.begin();
}

/// The columns as a mean, its readings or both. Nothing if any of them may be something else.
std::optional<QuantityColumns> as_readings(const std::vector<Candidate>& candidates, Quantity quantity) {
  QuantityColumns group;
  std::set<std::string> labels;
  bool has_extremes = false;
  for (const auto& [column, heading, detail] : candidates) {
    if (detail.rest != candidates.front().detail.rest || (detail.is_mean && group.value)) return std::nullopt;
    if (detail.is_mean) {
      group.value = column;
    } else if (detail.is_extreme) {
      has_extremes = true;
    } else if (!detail.reading.empty() && labels.insert(detail.reading).second) {
      group.readings.push_back(column);
    } else {
      return std::nullopt;
    }
  }
  // Two currents may be those of a pulse, and "Pass 2 height" may include the first pass.
  const bool can_average =
      (quantity == Quantity::Width || quantity == Quantity::Height) && candidates.front().detail.rest.empty();
  if (!group.value && (!can_average || (has_extremes && group.readings.size() < 2))) return std::nullopt;
  if (!can_average || group.readings.size() < 2) group.readings.clear();
  return group;
}

QuantityColumns chosen_among(std::vector<Candidate> candidates, Quantity quantity) {
  if (quantity >= Quantity::WireFeed) return {candidates.front().column};  // The bead is not fitted to these.
  drop_outsiders(candidates);
  if (candidates.size() == 1) return {candidates.front().column};
  share_unit(candidates);
  if (const std::optional<QuantityColumns> group = as_readings(candidates, quantity)) return *group;
  QuantityColumns unclear;
  for (const Candidate& candidate : candidates) unclear.rivals.push_back(candidate.heading);
  return unclear;
}

}  // namespace

std::string_view cell_at(const SheetRow& row, std::size_t index) {
  return index < row.cells.size() ? std::string_view(row.cells[index]) : std::string_view();
}

bool has_digits(std::string_view cell) { return cell.find_first_of("0123456789") != std::string_view::npos; }

TableLayout layout_of_table(const std::vector<SheetRow>& rows) {
  const std::optional<std::size_t> found = heading_row(rows);
  if (!found) return {};
  SheetRow heading = rows[*found];
  std::size_t next = *found + 1;
  if (next < rows.size() && holds_subheadings(heading, rows[next]))
    heading = with_subheadings(heading, rows[next++]);
  const bool has_units_row = next < rows.size() && std::ranges::none_of(rows[next].cells, has_digits);
  TableLayout layout{.heading_cells = heading.cells.size(),
                     .rows = {rows.begin() + static_cast<std::ptrdiff_t>(next), rows.end()}};
  for (const auto& [quantity, indices] : columns_by_quantity(heading))
    layout.columns[quantity] = chosen_among(
        candidates_of(quantity, indices, heading, has_units_row ? rows[next] : SheetRow{}), quantity);
  return layout;
}

}  // namespace arcmend
