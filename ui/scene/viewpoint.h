#pragma once

#include "job/part.h"

namespace arcmend {

enum class Viewpoint { Oblique, Top, Front, Side };

/// The frame in which a damage faces up. With `DamageId::None`, the first face is up; a part with no faces
/// lies flat.
Frame upright_frame(const ScannedPart& part, DamageId damage);

/// The direction to the camera, in that frame. The oblique view is moved if the part would hide the damage,
/// as the far wall of a bore does.
Vec3 eye_for(Viewpoint viewpoint, const ScannedPart& part, const Mesh& mesh, DamageId damage);

}  // namespace arcmend
