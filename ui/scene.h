#pragma once

#include <QImage>

#include "job/pipeline.h"
#include "ui/viewpoint.h"

class vtkRenderer;

namespace arcmend {

/// What the 3D view shows. Everything is drawn in a frame on the part, so that far-off coordinates lose no
/// precision. Points given and returned are in the scan's frame, and pixels count from the bottom left.
class Scene {
 public:
  explicit Scene(vtkRenderer& renderer);
  ~Scene();
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  void set_part(const std::shared_ptr<const ScannedPart>& part);

  // Pictures are from face_pictures.h.
  void paint_face(std::size_t face, const QImage& picture);
  void show_weld(std::size_t face, const HeightField& surface, const QImage& picture);
  void hide_weld();

  /// One layer's beads in bold, with the torch's direction where it tilts, and the last few before it as thin
  /// lines.
  void show_paths(const Plan& plan, int layer);
  void hide_paths();

  /// Points that the engineer has picked, joined in order.
  void show_marks(const std::vector<Vec3>& points);

  /// With that damage on top.
  void look_from(Viewpoint viewpoint, DamageId damage);

  std::optional<Vec3> point_under(Vec2 pixel) const;
  Vec2 pixel_of(Vec3 point) const;

 private:
  void number_damages();

  struct Actors;
  vtkRenderer& renderer_;
  std::unique_ptr<Actors> actors_;
  std::shared_ptr<const ScannedPart> part_;
  Frame frame_;
};

}  // namespace arcmend
