#pragma once

#include <nlohmann/json.hpp>

#include "base/numbers.h"
#include "cli/command_line.h"
#include "io/file.h"
#include "io/text.h"
#include "support/shell.h"
#include "support/support.h"

namespace arcmend {

/// A command's words. A path is one too, although on Windows it is no string.
struct Words : std::vector<std::string> {
  struct Word {
    Word(const char* given) : text(given) {}
    Word(std::string given) : text(std::move(given)) {}
    Word(const std::filesystem::path& given) : text(given.string()) {}
    std::string text;
  };

  Words(std::vector<std::string> words = {}) : vector(std::move(words)) {}
  Words(std::initializer_list<Word> words) {
    for (const Word& word : words) push_back(word.text);
  }
};

/// Runs commands on a scan of the dished plate, in a scratch folder.
class CommandLine : public testing::Test {
 protected:
  int run(Words arguments) {
    std::ostringstream out_stream;
    std::ostringstream error_stream;
    const ExitCode code = run_command_line(std::move(arguments), {out_stream, error_stream});
    out = out_stream.str();
    error = error_stream.str();
    return static_cast<int>(code);
  }

  int plan(const std::filesystem::path& file, const Words& flags = {}) {
    Words arguments{"plan", file, "--out", folder};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    return run(arguments);
  }

  nlohmann::json report() const { return nlohmann::json::parse(read_file(folder / "report.json")); }

  /// What LinuxCNC's interpreter makes of a program.
  std::string interpreted_gcode(const std::string& name = "weld.ngc") const {
    EXPECT_EQ(run_in_shell(folder, "LC_ALL=C HOME=. rs274 -g " + name + " > canon.txt 2>&1"), 0);
    return read_file(folder / "canon.txt");
  }

  /// The cells of the lines that begin with `start`, as numbers; 0 for a word.
  static std::vector<std::vector<double>> rows_of(const std::string& text, std::string_view start) {
    std::vector<std::vector<double>> rows;
    for (const std::string_view line : split(trimmed(text), '\n')) {
      if (!line.starts_with(start) || line.starts_with("PAUSE") || line.starts_with("x,")) continue;
      rows.emplace_back();
      for (const std::string_view cell : split(line, ','))
        rows.back().push_back(parse_number(trimmed(cell)).value_or(0));
    }
    return rows;
  }

  Scratch scratch;
  std::filesystem::path scan = scratch.write("plate.stl", dished_plate());
  std::filesystem::path folder = scratch / "out";
  std::string out;
  std::string error;
};

}  // namespace arcmend
