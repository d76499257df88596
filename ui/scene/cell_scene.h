#pragma once

#include "job/pipeline.h"
#include "ui/scene/viewpoint.h"

class vtkRenderer;

namespace arcmend {

/// Paths are coloured by whether the joint margin is above these.
inline constexpr int wide_margin_deg = 15;
inline constexpr int narrow_margin_deg = 5;

enum class Framing { Cell, Torch };

/// The robot, its torch, the furniture and the part, in the robot's frame. The robot is drawn from the same
/// limbs that collisions are checked with.
class CellScene {
 public:
  explicit CellScene(vtkRenderer& renderer);
  ~CellScene();
  CellScene(const CellScene&) = delete;
  CellScene& operator=(const CellScene&) = delete;

  /// The repair's motion must have moments. The part may be null.
  void set_repair(const std::shared_ptr<const Repair>& repair, const std::shared_ptr<const Mesh>& part);
  /// Shows nothing until the next repair.
  void clear();
  void show_sample(const TrajectorySample& sample);
  /// A problem's place, in the scan's frame.
  void mark(std::optional<Vec3> place);
  /// After a moment has been shown.
  void look_from(Viewpoint viewpoint, Framing framing);

 private:
  void build_robot();
  void build_furniture();
  void build_part();
  void draw_chuck();
  void draw_paths();
  void draw_metal(const TrajectorySample& now);

  struct Actors;
  vtkRenderer& renderer_;
  std::unique_ptr<Actors> actors_;
  std::shared_ptr<const Repair> repair_;
  std::shared_ptr<const Mesh> part_;
  // What turns with the part is drawn about this point, so that far-off coordinates lose no precision.
  Vec3 centre_;
  Vec3 tip_;
  std::optional<std::size_t> settled_;  // The moments whose metal is drawn already.
};

}  // namespace arcmend
