#include "ui/commands/sheet_pdf.h"

#include <QBuffer>
#include <QDir>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QTextDocument>

#include "io/file.h"
#include "job/export.h"
#include "ui/common/save_dialog.h"
#include "ui/common/svg_image.h"
#include "ui/common/translator.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

/// About 300 dots an inch.
constexpr int picture_pixels = 640;

/// Draws each picture into the document's resources, and returns the text with their names.
QString with_pictures(const QString& text, QTextDocument& document) {
  static const QRegularExpression source(R"~(src="svg:([^"]*)")~");
  QString result;
  qsizetype done = 0;
  for (const QRegularExpressionMatch& match : source.globalMatch(text)) {
    const QString name = QString("picture-%1").arg(match.capturedStart());
    document.addResource(
        QTextDocument::ImageResource, QUrl(name),
        svg_image(QByteArray::fromPercentEncoding(match.captured(1).toUtf8()), picture_pixels));
    result += text.mid(done, match.capturedStart() - done) + "src=\"" + name + "\"";
    done = match.capturedEnd();
  }
  return result + text.mid(done);
}

}  // namespace

QByteArray pdf_of(const std::string& sheet) {
  QTextDocument document;
  document.setHtml(with_pictures(qt_text(sheet), document));
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter writer(&buffer);
  writer.setCreator("ArcMend");
  writer.setTitle(document.metaInformation(QTextDocument::DocumentTitle));
  // The document adds margins of its own.
  writer.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Portrait, {}});
  document.print(&writer);
  return buffer.data();
}

void save_sheet_as_pdf(Session& session, QWidget* parent) {
  // The plan may change while the dialog is open, so the sheet is made first.
  const std::shared_ptr<const Repair> repair = session.repair();
  if (!repair || !session.part()) return;
  try {
    const std::string sheet = sheet_for_paper(session.job(), session.part()->survey, *repair, ui_wording());
    const std::filesystem::path scan = session.job().scan;
    const QDir folder =
        session.export_folder().empty() ? QDir::home() : QDir(qt_text_of(session.export_folder()));
    const QString file =
        ask_for_new_file(parent, QObject::tr("Save the sheet as PDF"),
                         folder.filePath(qt_text_of(scan.stem()) + ".pdf"), "PDF (*.pdf)", "pdf");
    if (!file.isEmpty()) write_file(path_of(file), pdf_of(sheet).toStdString());
  } catch (const InputError& error) {
    Q_EMIT session.refused(error.problem());
  }
}

}  // namespace arcmend
