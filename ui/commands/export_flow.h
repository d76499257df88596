#pragma once

#include "ui/common/banner.h"
#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

struct ExportOutcome {
  QString message;
  Tone tone;
  QString folder;  ///< Empty if nothing was written.
  Job job;         ///< As it was saved there, with its kept plan.
};

/// Held by value, because the session lives on behind the dialogs.
struct Planned {
  Job job;
  std::shared_ptr<const ScannedPart> part;
  std::shared_ptr<const Repair> repair;
};

/// Asks what to do about a failed check, asks for a folder, and writes the plan. `folder` is the
/// one last used for the whole job. Nothing if the engineer backs out.
std::optional<ExportOutcome> run_export(const Planned& planned, const QString& folder, QWidget* parent);

/// The one last exported to, or a new one named after the scan.
QString usual_folder(const Session& session);

/// Asks for a folder, has `write` fill it, and says how that went.
void write_into_folder(const QString& proposal, Banner& banner, QWidget* parent,
                       const std::function<std::vector<std::string>(const std::filesystem::path&)>& write);

}  // namespace arcmend
