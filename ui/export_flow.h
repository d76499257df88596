#pragma once

#include "ui/session.h"
#include "ui/widgets.h"

namespace arcmend {

struct ExportOutcome {
  QString message;
  Tone tone;
};

/// Asks what to do about a failed check, asks for a folder, and writes the session's plan. `folder` is the
/// one last used for this part, and is updated. Nothing if the engineer backs out.
std::optional<ExportOutcome> run_export(const Session& session, QString& folder, QWidget* parent);

}  // namespace arcmend
