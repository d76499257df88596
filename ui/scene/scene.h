#pragma once

#include <QImage>

#include "job/pipeline.h"
#include "ui/model/shown_part.h"
#include "ui/scene/bead_drawing.h"
#include "ui/scene/viewpoint.h"

class vtkRenderer;

namespace arcmend {

/// The letters that name a hollow which is taken as not wear, from its index.
std::string hollow_letters(std::size_t index);

/// Picked points are joined in order, or numbered.
enum class MarkStyle { Joined, Numbered };

/// The contents of the 3D view of the part. Everything is drawn in a frame on the part, so that large
/// coordinates lose no precision. Points given and returned are in the scan's frame, and pixels count from
/// the bottom left.
class Scene {
 public:
  explicit Scene(vtkRenderer& renderer);
  ~Scene();
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  const Frame& frame() const { return frame_; }
  void set_frame(const Frame& frame) { frame_ = frame; }
  void set_part(const std::shared_ptr<const ScannedPart>& part,
                const std::shared_ptr<const ShownPart>& shown);

  // Pictures are from face_pictures.h.
  void paint_face(std::size_t face, const QImage& picture);
  void show_weld(std::size_t face, const HeightField& surface, const QImage& picture);
  void hide_weld();

  void show_beads(const BeadDrawing& drawing);
  void show_cut(const Lines& lines);

  /// Shows or hides the sound metal that is marked, and the hollows that are taken as not wear.
  void show_remarks(bool shown);

  /// Highlights the number label of one damage.
  void highlight(DamageId damage);

  /// Shows the points that the user has picked.
  void show_marks(const std::vector<Vec3>& points, MarkStyle style = MarkStyle::Joined);
  void show_chosen_bead(const Lines& line);

  /// Sets the camera, with that damage facing up.
  void look_from(Viewpoint viewpoint, DamageId damage);

  /// Turns the camera only if that is needed to see a point of the part.
  void bring_into_sight(Vec3 place);

  /// Draws with no perspective, or with it again. What is at the focal point keeps its size.
  void set_parallel(bool parallel);
  Vec3 line_of_sight() const;
  /// The point under a pixel that is as far away as the focal point.
  Vec3 point_in_focus(Vec2 pixel) const;

  /// The surface point under a pixel, on the drawn mesh. That may be thinned, so pass the whole scan as
  /// `mesh` for an exact point.
  std::optional<Vec3> point_under(Vec2 pixel, const Mesh* mesh = nullptr) const;
  double pixels_per_mm() const;
  Vec2 pixel_of(Vec3 point) const;

 private:
  void number_damages();
  void outline_hollows();

  struct Actors;
  vtkRenderer& renderer_;
  std::unique_ptr<Actors> actors_;
  std::shared_ptr<const ScannedPart> part_;
  std::shared_ptr<const ShownPart> shown_;
  Frame frame_;
};

}  // namespace arcmend
