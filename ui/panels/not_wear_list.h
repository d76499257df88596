#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QGridLayout;

namespace arcmend {

/// Lists the hollows that are taken as not wear, each with its reason and a button to weld it after all. It
/// is hidden if there is none, and folded if there are many.
class NotWearList : public QWidget {
  Q_OBJECT

 public:
  explicit NotWearList(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  /// The engineer wants to see this place.
  void wanted(arcmend::Vec3 place);

 private:
  void refresh();
  void fold();
  void add_row(const RejectedHollow& hollow, std::size_t index, QGridLayout& grid);

  Session& session_;
  QAbstractButton* heading_;
  QWidget* rows_ = nullptr;
  std::size_t count_ = 0;
};

}  // namespace arcmend
