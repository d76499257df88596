#include "ui/views/bead_tabs.h"

#include "ui/common/widgets.h"
#include "ui/views/bead_page.h"
#include "ui/views/skin_core_page.h"
#include "ui/views/weave_page.h"

namespace arcmend {

QTabWidget* make_bead_tabs(Session& session) {
  auto* tabs = new QTabWidget;
  tabs->setObjectName("bead-tabs");
  tabs->setDocumentMode(true);
  tabs->addTab(new BeadPage(session), QObject::tr("Calibration"));
  const int weave_tab = tabs->addTab(new WeavePage(session), QObject::tr("Weave"));
  const int skin_core_tab = tabs->addTab(new SkinCorePage(session), QObject::tr("Skin and core"));
  QObject::connect(&session, &Session::job_changed, tabs, [=, &session, before = PlanSettings{}]() mutable {
    const PlanSettings& now = session.job().plan;
    if (now.weave.is_on() && now.weave.pattern != before.weave.pattern) tabs->setCurrentIndex(weave_tab);
    if (now.skin_core.is_on && !before.skin_core.is_on) tabs->setCurrentIndex(skin_core_tab);
    before = now;
  });
  return tabs;
}

}  // namespace arcmend
