#include "ui/model/previewer.h"

#include "job/bead/wires.h"
#include "plan/preview.h"

namespace arcmend {
namespace {

std::shared_ptr<const Repair> preview_of(const Job& job, const Survey& survey,
                                         std::span<const PlannedRegion> earlier,
                                         const Progress& progress) try {
  const ChosenWires chosen = checked_wires(job);
  return std::make_shared<const Repair>(
      Repair{.wires = chosen.wires,
             .plan = preview_plan(survey, chosen.wires, chosen.settings, earlier, progress),
             .settings = chosen.settings});
} catch (const InputError&) {
  return nullptr;  // Planning will say why.
}

}  // namespace

Previewer::Previewer() { connect(&worker_, &Worker::busy_changed, this, &Previewer::go_on); }

void Previewer::learn_from(const std::shared_ptr<const Repair>& repair) {
  if (repair) earlier_ = std::make_shared<const std::vector<PlannedRegion>>(repair->plan.regions);
}

void Previewer::request(const Job& job, const std::shared_ptr<const ScannedPart>& part) {
  next_ = [this, job, part, earlier = earlier_](const Progress& progress) -> Worker::Delivery {
    return [this, preview = preview_of(job, part->survey, *earlier, progress)] {
      preview_ = preview;
      Q_EMIT changed();
    };
  };
  go_on();
}

void Previewer::go_on() {
  if (!next_ || worker_.busy()) return;
  Worker::Task task = std::move(*next_);
  next_.reset();
  worker_.start(std::move(task));
}

void Previewer::drop() {
  next_.reset();
  worker_.cancel();
  if (std::exchange(preview_, nullptr)) Q_EMIT changed();
}

}  // namespace arcmend
