#pragma once

#include <QString>

class QWidget;

namespace arcmend {

/// Asks for a file to write, and adds `suffix` to a name that has none. Empty if the user cancels.
QString ask_for_new_file(QWidget* parent, const QString& title, const QString& proposal,
                         const QString& filter, const QString& suffix);

}  // namespace arcmend
