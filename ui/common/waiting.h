#pragma once

#include <QString>
#include <functional>

class QWidget;

namespace arcmend {

/// Runs `work` on another thread, and returns when it is done. Meanwhile the window is drawn, but takes no
/// input. What `work` throws is thrown here.
void wait_while(const QString& caption, QWidget* parent, const std::function<void()>& work);

}  // namespace arcmend
