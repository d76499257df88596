#include "ui/start_page.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/common/preferences.h"
#include "ui/common/svg_image.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"

namespace arcmend {

StartPage::StartPage(QWidget* parent) : QFrame(parent) {
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  QPushButton* open = make_primary_button(tr("Open scan…"), "welcome-open");
  connect(open, &QPushButton::clicked, this, &StartPage::file_wanted);

  auto* column = new QVBoxLayout;
  column->setSpacing(8);
  column->addStretch(2);
  column->addWidget(make_label("ArcMend", Role::Welcome));
  column->addWidget(
      make_label(tr("Open a scan of a worn part (mesh, point cloud or CAD), or drop one here."), Role::Hint));
  column->addWidget(open, 0, Qt::AlignLeft);
  column->addSpacing(10);
  column->addWidget(make_label(tr("Try a sample"), Role::Heading));
  column->addLayout(make_cards());
  add_recent_jobs(*column);
  column->addStretch(3);
  auto* row = new QHBoxLayout(this);
  row->addStretch();
  row->addLayout(column);
  row->addStretch();
}

QLayout* StartPage::make_cards() {
  constexpr int columns = 4;
  auto* grid = new QGridLayout;
  for (const auto& [sample, title] : {std::pair(Sample::Plate, tr("Worn plate")),

                                      {Sample::Shaft, tr("Worn shaft")},
                                      {Sample::NarrowCrack, tr("Cracked plate")},
                                      {Sample::Cladding, tr("Cladding")},
                                      {Sample::RawScan, tr("Raw scan")},
                                      {Sample::Pits, tr("Pitted plate")},
                                      {Sample::Blade, tr("Turbine blade")}}) {
    const QString name = "sample-" + qt_text(name_of(sample));
    auto* card = new QToolButton;
    card->setObjectName(name);
    card->setProperty("role", "card");
    card->setText(title);
    card->setIcon(svg_icon(name, 112));
    card->setIconSize({112, 70});
    card->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    connect(card, &QToolButton::clicked, this, [this, chosen = sample] { Q_EMIT sample_chosen(chosen); });
    card->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    grid->addWidget(card, grid->count() / columns, grid->count() % columns);
  }
  return grid;
}

void StartPage::add_recent_jobs(QVBoxLayout& column) {
  const QStringList files = recent_jobs();
  if (files.empty()) return;
  column.addWidget(make_label(tr("Recent jobs"), Role::Heading));
  auto* links = new QVBoxLayout;
  links->setSpacing(0);
  column.addLayout(links);
  for (const QString& file : files) {
    auto* link = new QToolButton;
    link->setObjectName("recent");
    link->setProperty("role", "fold");
    link->setCursor(Qt::PointingHandCursor);
    link->setText(fontMetrics().elidedText(shown_path(file), Qt::ElideLeft, 600).replace("&", "&&"));
    connect(link, &QToolButton::clicked, this, [this, file] { Q_EMIT job_chosen(file); });
    links->addWidget(link);
  }
}

}  // namespace arcmend
