#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QSlider;

namespace arcmend {

/// The playback controls of the robot preview: play, pause, speed and a time slider.
class PlayerBar : public QWidget {
  Q_OBJECT

 public:
  explicit PlayerBar(QWidget* parent = nullptr);

  double seconds() const { return seconds_; }

  /// Sets the duration and pauses. The current time is kept if it is within the new duration.
  void set_length(double seconds);

  /// Goes to a time and pauses.
  void go_to(double seconds);

 Q_SIGNALS:
  void time_changed();

 protected:
  void hideEvent(QHideEvent* event) override;

 private:
  void set_playing(bool playing);
  void set_time(double seconds);
  void tick();

  QPushButton* play_;
  QComboBox* speed_;
  QSlider* slider_;
  QLabel* clock_;
  QTimer timer_;
  QElapsedTimer since_tick_;
  double length_ = 0;
  double seconds_ = 0;
};

}  // namespace arcmend
