#pragma once

#include <QWidget>

#include "ui/common/banner.h"
#include "ui/model/session.h"

namespace arcmend {

/// The Finish step: the tool, what the simulated cut leaves, and its export.
class FinishPanel : public QWidget {
  Q_OBJECT

 public:
  FinishPanel(Session& session, Banner& banner, QWidget* parent = nullptr);
};

/// The Inspect step: a later scan, its verdict, and what to do about it.
class InspectPanel : public QWidget {
  Q_OBJECT

 public:
  InspectPanel(Session& session, Banner& banner, QWidget* parent = nullptr);
};

}  // namespace arcmend
