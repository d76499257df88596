#pragma once

#include <QList>

#include "ui/model/session.h"

class QScrollArea;
class QWidget;

namespace arcmend {

/// Keeps the fields in `fold` still. While the job is planned, the `held` widgets above it keep their
/// heights. If they then need more, the step is scrolled so that the field in use stays where it was.
void keep_fields_still(Session& session, QScrollArea& scroll, const QList<QWidget*>& held, QWidget& fold);

}  // namespace arcmend
