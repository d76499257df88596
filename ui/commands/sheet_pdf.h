#pragma once

#include <QWidget>

#include "ui/model/session.h"

namespace arcmend {

/// Lays out the text of `sheet_for_paper` on numbered A4 pages.
QByteArray pdf_of(const std::string& sheet);

/// Asks for a file, and saves the repair sheet of the present plan in it. A failure is reported by the
/// session.
void save_sheet_as_pdf(Session& session, QWidget* parent);

}  // namespace arcmend
