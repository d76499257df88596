#include "ui/common/translator.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QTranslator>

namespace arcmend {
namespace {

/// Translates from the engine's catalogue, so that the window and the engine use the same terms. Qt's own
/// texts, as in its file dialogs, come from Qt's catalogue.
class Translator : public QTranslator {
 public:
  Translator(Language language, QObject* parent) : QTranslator(parent), language_(language) {
    const QString file = language == Language::Spanish ? "qtbase_es" : "qtbase_pt_BR";
    has_qt_words_ =
        language != Language::English && load(file, QLibraryInfo::path(QLibraryInfo::TranslationsPath));
  }

  Language language() const { return language_; }
  bool isEmpty() const override { return false; }

  QString translate(const char* context, const char* english, const char* sense, int count) const override {
    if (has_translation(english, language_)) return QString::fromStdString(translated(english, language_));
    return has_qt_words_ ? QTranslator::translate(context, english, sense, count) : QString();
  }

 private:
  Language language_;
  bool has_qt_words_ = false;
};

Translator*& translator() {
  static Translator* installed = nullptr;
  return installed;
}

UnitSystem& units_in_use() {
  static UnitSystem units = UnitSystem::Metric;
  return units;
}

}  // namespace

Language ui_language() { return translator() != nullptr ? translator()->language() : Language::English; }

UnitSystem ui_units() { return units_in_use(); }

void set_ui_units(UnitSystem units) { units_in_use() = units; }

void set_ui_language(Language language) {
  delete std::exchange(translator(), new Translator(language, qApp));
  QCoreApplication::installTranslator(translator());
}

}  // namespace arcmend
