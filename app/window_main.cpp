#include <QApplication>
#include <iostream>

#include "ui/application.h"
#include "ui/main_window.h"
#include "ui/preferences.h"
#include "ui/speech.h"

int main(int argc, char** argv) {
  const bool wants_help = argc > 2 || (argc == 2 && argv[1][0] == '-');
  if (wants_help) {
    std::cout << "Usage: arcmend [SCAN | JOB.arcmend | PROGRAM.csr]\nFor scripts, see arcmend-cli --help.\n";
    return 0;
  }
  if (!arcmend::has_display()) {
    std::cerr << "Error: there is no display to open a window on. Use arcmend-cli instead.\n";
    return 2;
  }
  arcmend::prepare_opengl();
  const QApplication application(argc, argv);
  arcmend::dress_application();
  arcmend::speak(arcmend::preferred_language());
  if (!arcmend::has_opengl()) {
    arcmend::say_that_opengl_is_missing();
    return 2;
  }
  arcmend::MainWindow window;
  window.show();
  if (argc == 2) window.open(argv[1]);
  return QApplication::exec();
}
