#include "base/language.h"

#include <set>

#include "bead/table.h"
#include "bead/table_heading.h"
#include "io/file.h"
#include "io/text.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "job/settings/taught_settings.h"
#include "prepare/preparation.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The text of the literals that follow one another from `at`.
std::string literal_at(const std::string& source, std::size_t at) {
  std::string text;
  while (source[at = source.find_first_not_of(" \n", at)] == '"') {
    for (++at; source[at] != '"'; ++at) {
      const bool is_escaped = source[at] == '\\';
      at += is_escaped ? 1 : 0;
      text += is_escaped && source[at] == 'n' ? '\n' : source[at];
    }
    ++at;
  }
  return text;
}

/// The first argument of each call that begins with `call`. It is empty where that is not a literal.
std::vector<std::string> texts_marked_in(const std::string& folder, const std::string& call) {
  std::vector<std::string> texts;
  for (const auto& file : std::filesystem::recursive_directory_iterator(fixture("../../" + folder))) {
    if (file.is_directory()) continue;
    const std::string source = read_file(file);
    for (std::size_t at = source.find(call); at != std::string::npos; at = source.find(call, at + 1)) {
      if (std::isalnum(source[at - 1]) == 0) texts.push_back(literal_at(source, at + call.size()));
    }
  }
  return texts;
}

std::multiset<std::string> placeholders_in(const std::string& text) {
  std::multiset<std::string> marks;
  for (std::size_t k = 0; k + 1 < text.size(); ++k) {
    if ((text[k] == '%' || text[k] == '{') && std::isalnum(text[k + 1]) != 0) marks.insert(text.substr(k, 2));
  }
  return marks;
}

void expect_translated(std::string_view english) {
  if (english.empty()) return;
  for (const Language language : {Language::Spanish, Language::Portuguese}) {
    EXPECT_TRUE(has_translation(english, language)) << name_of(language) << ": " << english;
    EXPECT_EQ(placeholders_in(translated(english, language)), placeholders_in(std::string(english)))
        << english;
  }
}

TEST(Catalogues, HoldEveryTextOfTheWindowAndTheSheet) {
  for (const char* folder : {"ui", "core/report"}) {
    const std::vector<std::string> texts = texts_marked_in(folder, "tr(");
    for (const std::string& text : texts_marked_in(folder, "said(")) expect_translated(text);
    EXPECT_GT(texts.size(), 50);
    for (const std::string& text : texts) expect_translated(text);
  }
}

TEST(Catalogues, HoldEveryPhrase) {
  std::vector<std::string> forms;
  for (const char* folder : {"core", "app", "ui"}) append(forms, texts_marked_in(folder, "phrase("));
  EXPECT_GT(forms.size(), 100);
  for (const std::string& form : forms) expect_translated(form);
}

TEST(Catalogues, HoldEveryEnumWordThatIsUsedAsAPhrase) {
  for (const Names words : {names(Body{}), names(PositionerKind{}), names(MachineKind{}), names(Units{}),
                            names(LayerKind{}), names(CutReason{}), names(ZeroKind{})})
    std::ranges::for_each(words, expect_translated);
  for (int k = 0; k <= static_cast<int>(Quantity::Measured); ++k)
    expect_translated(word_for(static_cast<Quantity>(k)).form);
}

TEST(Catalogues, HoldEveryProblem) {
  int code = 0;
  const auto check_until_there_is_none = [&] {
    for (;; ++code) {
      expect_translated(text_of(static_cast<ProblemCode>(code)).cause);
      expect_translated(text_of(static_cast<ProblemCode>(code)).remedy);
    }
  };
  EXPECT_THROW(check_until_there_is_none(), std::logic_error);
  EXPECT_GT(code, static_cast<int>(ProblemCode::ScanChanged));
}

TEST(Catalogues, HoldEverySetting) {
  for (const Setting& setting : all_settings()) {
    expect_translated(setting.text.label);
    expect_translated(setting.text.help);
    expect_translated(name_of(setting.group));
    if (const auto* choices = std::get_if<ChoiceForm>(&setting.form))
      std::ranges::for_each(choices->words, expect_translated);
  }
}

TEST(Catalogues, HoldEveryOptionOfATaughtBeadOrACorrection) {
  for (const auto& option : taught_options()) {
    expect_translated(option.text.label);
    std::ranges::for_each(option.words, expect_translated);
  }
  for (const auto& option : correction_options()) expect_translated(option.text.label);
}

TEST(Catalogues, UseTheTradesWords) {
  EXPECT_EQ(translated("Bead", Language::Spanish), "Cordón");
  EXPECT_EQ(translated("Layer", Language::Spanish), "Capa");
  EXPECT_EQ(translated("Torch", Language::Spanish), "Antorcha");
  EXPECT_EQ(translated("Bead", Language::Portuguese), "Cordão");
  EXPECT_EQ(translated("Layer", Language::Portuguese), "Camada");
  EXPECT_EQ(translated("Torch", Language::Portuguese), "Tocha");
}

std::string refusal_in(Language language, const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return message_in(language, error.problem());
  }
  return {};
}

TEST(Messages, TranslateThePhrasesInThemButNotFlagsOrWhatWasTyped) {
  Job job;
  EXPECT_THAT(
      refusal_in(Language::Spanish, [&] { find_setting("allowance")->set(job, "Layer"); }),
      AllOf(HasSubstr("--allowance"), HasSubstr("Layer"), HasSubstr("número"), Not(HasSubstr("from"))));
  EXPECT_THAT(refusal_in(Language::Portuguese, [] { parse_job("{\"format\":", "a.arcmend"); }),
              AllOf(HasSubstr("a.arcmend"), HasSubstr("byte 11"), Not(HasSubstr("cut short"))));
}

TEST(Messages, NeverTranslateAFileName) {
  for (const Language language : {Language::Spanish, Language::Portuguese}) {
    for (const char* name : {"Layer", "Damage 2", "line 5", "it is a folder"})
      EXPECT_THAT(refusal_in(language, [&] { read_file(name); }), HasSubstr(name));
  }
}

TEST(Messages, TranslateNestedPhrasesButNotTheCellsOfATable) {
  const auto read = [] {
    parse_bead_table("current,voltage,speed,width,height\n100,16,0.5,Layer; Bead,2\n", "Torch");
  };
  EXPECT_THAT(refusal_in(Language::Spanish, read),
              AllOf(HasSubstr("Torch"),
                    HasSubstr("en la línea 2, su valor de ancho, \"Layer; Bead\", no es un número")));
}

TEST(Phrases, ShowIntegersInFullAndOtherNumbersBriefly) {
  EXPECT_EQ(text_in(Language::English, phrase("line {0}", 10'000'000'000'000'001)), "line 10000000000000001");
  EXPECT_EQ(text_in(Language::Portuguese, phrase("speeds from {0} to {1} m/min", 0.3, 2.0 / 3)),
            "velocidades de 0.3 a 0.667 m/min");
}

TEST(Phrases, AreEqualOnlyInBothFormAndWords) {
  EXPECT_TRUE(phrase("line {0}", 1) == phrase("line {0}", 1));
  EXPECT_FALSE(phrase("line {0}", 1) == phrase("line {0}", 2));
  EXPECT_FALSE(Figure(phrase("Layer")) == Figure("Layer"));
}

TEST(Phrases, AreListedInOrder) {
  const std::vector<Figure> items{phrase("Layer"), "Layer", 3.0};
  EXPECT_EQ(text_in(Language::Spanish, semicolon_list(items)), "Capa; Layer; 3");
}

}  // namespace
}  // namespace arcmend
