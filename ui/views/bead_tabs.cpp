#include "ui/views/bead_tabs.h"

#include <QFormLayout>

#include "ui/common/widgets.h"
#include "ui/forms/setting_field.h"
#include "ui/views/bead_page.h"
#include "ui/views/procedure_page.h"
#include "ui/views/skin_core_page.h"
#include "ui/views/weave_page.h"

namespace arcmend {

namespace {

QWidget* make_own_setting_page(Session& session) {
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  column->addWidget(
      make_label(QObject::tr("Start from the one setting that you have qualified. No table is needed. Set "
                             "its travel speed in the panel.")));
  QFormLayout* form = make_group_form(SettingGroup::OwnSetting, session);
  add_setting_row(*form, *find_setting("wire"), session);
  form->setRowWrapPolicy(QFormLayout::DontWrapRows);
  auto* row = new QHBoxLayout;
  row->addLayout(form, 2);
  row->addStretch(1);
  column->addLayout(row);
  column->addStretch();
  return page;
}

}  // namespace

QTabWidget* make_bead_tabs(Session& session) {
  auto* tabs = new QTabWidget;
  tabs->setObjectName("bead-tabs");
  tabs->setDocumentMode(true);
  tabs->addTab(new QWidget, QObject::tr("Paths"));
  tabs->addTab(new BeadPage(session), QObject::tr("Calibration"));
  tabs->addTab(make_own_setting_page(session), QObject::tr("Own setting"));
  tabs->addTab(new ProcedurePage(session), QObject::tr("Procedure"));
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
