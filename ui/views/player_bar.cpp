#include "ui/views/player_bar.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>

#include "ui/common/widgets.h"

namespace arcmend {
namespace {

constexpr int ticks_a_second = 10;

QString clock_text(double seconds) {
  return QString("%1:%2")
      .arg(floor_to_int(seconds / 60))
      .arg(floor_to_int(std::fmod(seconds, 60)), 2, 10, QChar('0'));
}

}  // namespace

PlayerBar::PlayerBar(QWidget* parent)
    : QWidget(parent),
      play_(make_button({}, "play")),
      speed_(new QComboBox),
      slider_(new QSlider(Qt::Horizontal)),
      clock_(new QLabel) {
  play_->setMinimumWidth(110);
  speed_->setObjectName("play-speed");
  speed_->setToolTip(tr("How many times faster than the real robot"));
  for (const int factor : {1, 3, 10, 30, 100, 300}) speed_->addItem(QString("%1×").arg(factor), factor);
  speed_->setCurrentIndex(2);
  slider_->setObjectName("time");
  slider_->setAccessibleName(tr("Time"));
  slider_->setSingleStep(ticks_a_second / 2);
  clock_->setToolTip(tr("Minutes and seconds of motion. Waits and pauses are left out."));
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(play_);
  row->addWidget(speed_);
  row->addWidget(slider_, 1);
  row->addWidget(clock_);

  timer_.setInterval(30);
  connect(&timer_, &QTimer::timeout, this, &PlayerBar::tick);
  connect(play_, &QPushButton::clicked, this, [this] { set_playing(!timer_.isActive()); });
  connect(slider_, &QSlider::valueChanged, this, [this](int ticks) { go_to(1.0 * ticks / ticks_a_second); });
  set_playing(false);
}

void PlayerBar::set_length(double seconds) {
  length_ = seconds;
  const QSignalBlocker quiet(slider_);
  slider_->setRange(0, ceil_to_int(std::min(1e9, seconds * ticks_a_second)));
  slider_->setPageStep(1 + slider_->maximum() / 20);
  go_to(seconds_);
}

void PlayerBar::go_to(double seconds) {
  set_playing(false);
  set_time(seconds);
}

void PlayerBar::set_playing(bool playing) {
  play_->setText(playing ? "❚❚ " + tr("Pause") : "▶ " + tr("Play"));
  timer_.stop();
  if (!playing) return;
  if (seconds_ >= length_) set_time(0);
  since_tick_.start();
  timer_.start();
}

void PlayerBar::set_time(double seconds) {
  seconds_ = std::clamp(seconds, 0.0, length_);
  const QSignalBlocker quiet(slider_);
  slider_->setValue(round_to_int(std::min(1e9, seconds_ * ticks_a_second)));
  clock_->setText(clock_text(seconds_) + " / " + clock_text(length_));
  Q_EMIT time_changed();
}

void PlayerBar::tick() {
  set_time(seconds_ + speed_->currentData().toInt() * 1e-3 * static_cast<double>(since_tick_.restart()));
  if (seconds_ >= length_) set_playing(false);
}

void PlayerBar::hideEvent(QHideEvent* /*event*/) { set_playing(false); }

}  // namespace arcmend
