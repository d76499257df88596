#pragma once

#include <QColor>

#include "job/pipeline.h"
#include "robot/placement/reach.h"
#include "ui/scene/viewpoint.h"

class vtkRenderer;

namespace arcmend {

/// Paths are coloured by whether the joint margin is above these.
inline constexpr int wide_margin_deg = 15;
inline constexpr int narrow_margin_deg = 5;

enum class Framing { Cell, Torch, Reach };

QColor colour_of(Reach reach);

/// Draws the robot, its torch, the obstacles and the part, in the robot's frame. The robot is drawn from the
/// same pieces that the collision check uses.
class CellScene {
 public:
  explicit CellScene(vtkRenderer& renderer);
  ~CellScene();
  CellScene(const CellScene&) = delete;
  CellScene& operator=(const CellScene&) = delete;

  /// Builds the scene. `part` may be null.
  /// \pre The repair's motion has at least one trajectory sample.
  void set_repair(const std::shared_ptr<const Repair>& repair, const std::shared_ptr<const Mesh>& part);
  /// Shows nothing until the next repair.
  void clear();

  /// Poses the scene at a trajectory sample.
  /// \pre `set_repair` has been called.
  void show_sample(const TrajectorySample& sample);

  /// Shows another set-up of the same pieces, with the arm at a move if it has joint angles for that.
  void show_setup(const Setup& setup, const Move& move, const std::optional<Joints>& joints);

  void show_map(const std::vector<ReachTile>& tiles);

  /// What a ray meets first among the things that have a handle, and where.
  std::optional<std::pair<Handle, Vec3>> pick(Vec3 from, Vec3 direction) const;

  /// Marks a problem's place, given in the scan's frame, or removes the mark.
  void mark(std::optional<Vec3> place);

  /// Sets the camera. Call `show_sample` first, because the view depends on the torch's position.
  void look_from(Viewpoint viewpoint, Framing framing);

 private:
  void build_pieces();
  void pose_pieces(const Setup& setup, const TrajectorySample& sample);
  void build_part();
  void draw_chuck();
  void draw_paths();
  void draw_metal(const TrajectorySample& now);

  struct Actors;
  vtkRenderer& renderer_;
  std::unique_ptr<Actors> actors_;
  std::shared_ptr<const Repair> repair_;
  std::shared_ptr<const Mesh> part_;
  // Whatever moves with the part is drawn relative to this point, so that large coordinates lose no
  // precision.
  Vec3 centre_;
  Vec3 tip_;
  CellPose pose_;
  std::optional<std::size_t> settled_;  // The number of samples whose metal is already drawn.
};

}  // namespace arcmend
