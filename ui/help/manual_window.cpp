#include "ui/help/manual_window.h"

#include <QAbstractTextDocumentLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QVBoxLayout>

#include "ui/common/theme.h"
#include "ui/common/translator.h"
#include "ui/common/widgets.h"
#include "ui/help/manual.h"

namespace arcmend {
namespace {

constexpr int picture_width = 720;

class PageView : public QTextBrowser {
 protected:
  /// The pictures are of the whole screen, so they are scaled to the page.
  QVariant loadResource(int /*type*/, const QUrl& name) override {
    const QImage picture(":/manual/docs/images/" + name.fileName());
    return picture.width() > picture_width ? picture.scaledToWidth(picture_width, Qt::SmoothTransformation)
                                           : picture;
  }
};

/// Qt's Markdown sets headings and tables too tightly.
void loosen(QTextDocument& document) {
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() == 0) continue;
    format.setTopMargin(18);
    format.setBottomMargin(6);
    QTextCursor(block).setBlockFormat(format);
  }
  for (QTextFrame* frame : document.rootFrame()->childFrames()) {
    auto* table = qobject_cast<QTextTable*>(frame);
    if (table == nullptr) continue;
    QTextTableFormat format = table->format();
    format.setBorderCollapse(true);
    format.setBorderBrush(theme_colours().line);
    format.setCellPadding(4);
    table->setFormat(format);
  }
}

}  // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QDialog(parent),
      search_(new QLineEdit),
      chapters_(new QListWidget),
      page_(new PageView),
      back_(make_button(tr("Back"), "manual-back")) {
  setWindowTitle(tr("Manual"));
  search_->setObjectName("manual-search");
  search_->setPlaceholderText(tr("Search the manual"));
  search_->setClearButtonEnabled(true);
  page_->setObjectName("manual-page");
  page_->setOpenLinks(false);
  page_->document()->setDocumentMargin(14);
  chapters_->setFixedWidth(fontMetrics().horizontalAdvance('0') * 30);
  chapters_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  for (const ManualPage& page : manual_pages()) chapters_->addItem(page.title);
  auto* column = new QVBoxLayout(this);
  column->addLayout(make_row({back_, search_}, search_));
  column->addLayout(make_row({chapters_, page_}, page_));
  if (ui_language() != Language::English)
    column->addWidget(make_label(tr("The manual is in English only."), Role::Hint));
  resize(1060, 660);

  connect(chapters_, &QListWidget::currentRowChanged, this, [this](int row) {
    if (row < 0) return;
    go_to(manual_pages()[row].address);
    page_->find(search_->text());
  });
  connect(page_, &QTextBrowser::anchorClicked, this,
          [this](const QUrl& link) { go_to(place().resolved(link)); });
  connect(search_, &QLineEdit::textChanged, this, &ManualWindow::search);
  connect(search_, &QLineEdit::returnPressed, this, [this] {
    if (!page_->find(search_->text())) search();
  });
  connect(back_, &QPushButton::clicked, this, [this] {
    visited_.removeLast();
    show_place(place());
  });
}

void ManualWindow::go_to(const QUrl& place) {
  if (std::ranges::count(manual_pages(), place.adjusted(QUrl::RemoveFragment), &ManualPage::address) == 0)
    return;
  visited_ << place;
  show_place(place);
}

void ManualWindow::show_place(const QUrl& place) {
  const auto page =
      std::ranges::find(manual_pages(), place.adjusted(QUrl::RemoveFragment), &ManualPage::address);
  const QSignalBlocker quiet(chapters_);
  chapters_->setCurrentRow(static_cast<int>(page - manual_pages().begin()));
  back_->setEnabled(visited_.size() > 1);
  page_->setMarkdown(page->markdown);
  QTextDocument& document = *page_->document();
  loosen(document);
  document.documentLayout()->blockBoundingRect(document.lastBlock());  // Lays out the whole page.
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    if (block.blockFormat().headingLevel() == 0 || anchor_of(block.text()) != place.fragment()) continue;
    page_->setTextCursor(QTextCursor(block));
    page_->verticalScrollBar()->setValue(qRound(document.documentLayout()->blockBoundingRect(block).top()) -
                                         8);
    return;
  }
}

/// Lists only the chapters that have the text, and shows it in one of them.
void ManualWindow::search() {
  const QString text = search_->text();
  const int present = chapters_->currentRow();
  int first = -1;
  for (int row = chapters_->count(); row-- > 0;) {
    const bool has_it = manual_pages()[row].markdown.simplified().contains(text, Qt::CaseInsensitive);
    const QSignalBlocker quiet(chapters_);
    chapters_->setRowHidden(row, !has_it);
    if (has_it) first = row;
  }
  if (text.isEmpty() || first < 0) return;
  if (present < 0 || chapters_->isRowHidden(present)) go_to(manual_pages()[first].address);
  page_->moveCursor(QTextCursor::Start);
  page_->find(text);
}

}  // namespace arcmend
