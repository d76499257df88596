// arcmend-sweep FOLDER [SEED | FIRST-LAST]...
// Plans random worn parts from their scans, and prints a verdict for each. The last scan stays in the folder.

#include <iostream>

#include "sweep/trial.h"

namespace arcmend {
namespace {

std::vector<int> seeds_in(const std::vector<std::string>& words) {
  std::vector<int> seeds;
  for (const std::string& word : words) {
    const int last = std::stoi(word.substr(word.find('-') + 1));
    for (int seed = std::stoi(word); seed <= last; ++seed) seeds.push_back(seed);
  }
  return seeds;
}

int sweep(const std::filesystem::path& folder, const std::vector<int>& seeds) {
  std::filesystem::create_directories(folder);
  constexpr std::array words{"ok", "asked", "WRONG PASS"};
  std::array<int, words.size()> counts{};
  for (const int seed : seeds) {
    const SweepCase truth = random_case(seed);
    const Verdict verdict = trial_of(truth, folder);
    const auto outcome = static_cast<std::size_t>(verdict.outcome);
    ++counts.at(outcome);
    std::cout << seed << '\t' << words.at(outcome) << '\t' << truth.name << '\t' << verdict.reason << '\n'
              << std::flush;
  }
  std::cout << counts[0] << " repaired unasked, " << counts[1] << " asked, " << counts[2]
            << " wrong passes\n";
  return counts[2] == 0 ? 0 : 1;
}

}  // namespace
}  // namespace arcmend

int main(int count, char** words) {
  try {
    if (count < 3) throw std::invalid_argument("too few arguments");
    return arcmend::sweep(words[1], arcmend::seeds_in({words + 2, words + count}));
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\nusage: arcmend-sweep FOLDER [SEED | FIRST-LAST]...\n";
    return 2;
  }
}
