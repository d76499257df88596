#pragma once

#include <QImage>

#include "job/pipeline.h"

class vtkRenderer;

namespace arcmend {

enum class Viewpoint { Oblique, Top, Front };

/// What the 3D view shows. Everything is drawn in a frame on the sound face, so the face looks up whatever
/// the scan's pose, and far-off coordinates lose no precision.
class Scene {
 public:
  explicit Scene(vtkRenderer& renderer);
  ~Scene();
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  void set_part(const std::shared_ptr<const ScannedPart>& part);

  /// Drapes a picture, one pixel to a cell of the survey, over the face.
  void paint_face(const QImage& picture);

  /// The simulated weld, with one pixel to a cell of `surface`.
  void show_weld(const HeightField& surface, const QImage& picture);
  void hide_weld();

  /// One layer's beads in bold, and those before it as thin lines.
  void show_paths(const Plan& plan, int layer);
  void hide_paths();

  void look_from(Viewpoint viewpoint);

  /// The survey's cell under a pixel, counted from the bottom left.
  std::optional<Cell> cell_under(Vec2 pixel) const;
  Vec2 pixel_of(Vec3 chart_point) const;

 private:
  Vec3 placed(Vec3 chart_point) const;
  void number_damages();

  struct Actors;
  vtkRenderer& renderer_;
  std::unique_ptr<Actors> actors_;
  std::shared_ptr<const ScannedPart> part_;
  Frame frame_;
};

}  // namespace arcmend
