#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QSlider;

namespace arcmend {

/// The preview's clock: play, pause, speed and scrub.
class PlayerBar : public QWidget {
  Q_OBJECT

 public:
  explicit PlayerBar(QWidget* parent = nullptr);

  double seconds() const { return seconds_; }
  /// Pauses, and keeps the time as far as the new length allows.
  void set_length(double seconds);
  /// Pauses there.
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
