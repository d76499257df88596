#include "ui/panels/not_wear_list.h"

#include <QGridLayout>

#include "ui/common/translator.h"
#include "ui/scene/scene.h"

namespace arcmend {
namespace {

/// A longer list would push the step's other controls out of sight.
constexpr std::size_t most_unfolded = 4;
constexpr std::size_t most_listed = 60;

}  // namespace

NotWearList::NotWearList(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), heading_(make_tool({}, "not-wear", {})) {
  heading_->setProperty("role", "fold");
  heading_->setCheckable(true);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(heading_);
  connect(heading_, &QAbstractButton::clicked, this, &NotWearList::fold);
  connect(&session, &Session::part_changed, this, &NotWearList::refresh);
  connect(&session, &Session::opened, this, [this] {
    heading_->setChecked(count_ <= most_unfolded);
    fold();
  });
  heading_->setChecked(true);
  hide();
}

void NotWearList::refresh() {
  const std::vector<RejectedHollow>& hollows = session_.part()->survey.rejected;
  delete rows_;
  rows_ = new QWidget;
  auto* grid = new QGridLayout(rows_);
  grid->setContentsMargins({});
  grid->setColumnStretch(0, 1);
  count_ = hollows.size();
  for (std::size_t k = 0; k < std::min(count_, most_listed); ++k) add_row(hollows[k], k, *grid);
  if (count_ > most_listed)
    grid->addWidget(make_label(tr("The repair sheet lists %1 more.").arg(count_ - most_listed), Role::Hint),
                    grid->rowCount(), 0);
  layout()->addWidget(rows_);
  setVisible(count_ > 0);
  fold();
}

void NotWearList::fold() {
  heading_->setText((heading_->isChecked() ? "▾ " : "▸ ") + tr("Taken as not wear: %1").arg(count_));
  if (rows_ != nullptr) rows_->setVisible(heading_->isChecked());
}

void NotWearList::add_row(const RejectedHollow& hollow, std::size_t index, QGridLayout& grid) {
  const QString letters = qt_text(hollow_letters(index));
  QLabel* text =
      make_label(QString("<a href='show'><b>%1</b>, %2</a>: %3.")
                     .arg(letters, amount(hollow.volume_mm3 / 1000, "cm³", 1),
                          qt_text(text_in(ui_wording(), reason_for(hollow.kind))).toHtmlEscaped()));
  text->setObjectName("hollow-" + letters);
  text->setTextFormat(Qt::RichText);
  text->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
  text->setMinimumWidth(1);
  connect(text, &QLabel::linkActivated, this, [this, place = hollow.place] { Q_EMIT wanted(place); });
  QPushButton* weld = make_button(tr("Weld it"), "", tr("It is wear"));
  weld->setObjectName("weld-hollow-" + letters);
  weld->setEnabled(!hollow.outline.empty());
  connect(weld, &QPushButton::clicked, this, [this, lasso = Mark{MarkKind::Lasso, 0, hollow.outline}] {
    session_.edit([&](Job& job) {
      if (std::ranges::count(job.survey.marks, lasso) == 0) job.survey.marks.push_back(lasso);
    });
  });
  grid.addWidget(text, static_cast<int>(index), 0);
  grid.addWidget(weld, static_cast<int>(index), 1, Qt::AlignTop);
}

}  // namespace arcmend
