#pragma once

#include "ui/common/banner.h"
#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// The result of an export, and the message to show for it.
struct ExportOutcome {
  QString message;
  Tone tone;
  QString folder;  ///< Empty if nothing was written.
  Job job;         ///< As it was saved there, with its kept plan.
};

/// A snapshot of the session. It is a copy, because the session can change while a dialog is open.
struct Planned {
  Job job;
  std::shared_ptr<const ScannedPart> part;
  std::shared_ptr<const Repair> repair;
};

/// Asks what to do about a failed check, asks for a folder, and exports the plan. `folder` is the one last
/// used for the whole job. Returns nothing if the user cancels.
std::optional<ExportOutcome> run_export(const Planned& planned, const QString& folder, QWidget* parent);

/// The folder last exported to, or a new one named after the scan.
QString usual_folder(const Session& session);

/// Asks for a folder, calls `write` with it, and shows the files written or the error in the banner.
void write_into_folder(const QString& proposal, Banner& banner, QWidget* parent,
                       const std::function<std::vector<std::string>(const std::filesystem::path&)>& write);

}  // namespace arcmend
