#include <QApplication>
#include <ostream>

#include "base/version.h"
#include "platform/process.h"
#include "ui/application.h"
#include "ui/common/preferences.h"
#include "ui/common/translator.h"
#include "ui/main_window.h"

namespace {

/// Handles any command line other than a single file: prints the version or the usage. Returns the exit code.
int answer_in_text(std::string_view option) {
  constexpr std::string_view usage =
      "Usage: arcmend [SCAN | JOB.arcmend | PROGRAM.csr]\nFor scripts, see arcmend-cli --help.\n";
  if (option == "--version") {
    arcmend::standard_output() << "ArcMend " << arcmend::version() << '\n';
  } else if (option == "--help" || option == "-h") {
    arcmend::standard_output() << usage;
  } else {
    arcmend::standard_error() << "Error: the window takes one file, and no options.\n" << usage;
    return 2;
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments = arcmend::program_arguments(argc, argv);
  if (arguments.size() > 1 || (!arguments.empty() && arguments[0].starts_with('-')))
    return answer_in_text(arguments[0]);
  arcmend::prepare_opengl();
  const QApplication application = [&] {
    const arcmend::DisplayGuard guard;
    return QApplication(argc, argv);
  }();
  arcmend::dress_application();
  arcmend::set_ui_language(arcmend::preferred_language());
  arcmend::set_ui_units(arcmend::preferred_units());
  if (!arcmend::has_opengl()) {
    arcmend::say_that_opengl_is_missing();
    return 2;
  }
  arcmend::MainWindow window;
  window.show();
  if (!arguments.empty()) window.open(arguments[0]);
  return QApplication::exec();
}
