#pragma once

#include <QString>
#include <QUrl>

#include "ui/model/steps.h"

namespace arcmend {

// The manual's pages, which are built into the program. A place in it is a page's address and a heading's
// anchor.

struct ManualPage {
  QUrl address;
  QString title;
  QString markdown;
};

/// In the order of the README's table of chapters.
const std::vector<ManualPage>& manual_pages();

/// A heading as it is written after the # of a link.
QString anchor_of(const QString& heading);

QUrl manual_place_of(Step step);

/// The section that names the problem's code, or else one that names its first flag, or else that of its
/// step.
QUrl manual_place_of(const Problem& problem);

}  // namespace arcmend
