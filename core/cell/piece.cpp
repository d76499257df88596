#include "cell/piece.h"

namespace arcmend {

Names names(Body /*tag*/) {
  static constexpr std::array<std::string_view, 15> words{
      "wire",    "nozzle",    "torch's neck", "torch's holder", "wrist",
      "forearm", "upper arm", "robot's base", "part",           "metal laid so far",
      "table",   "fixture",   "positioner",   "tailstock",      "floor"};
  return words;
}

Phrase Piece::title() const {
  const Phrase kind = phrase(name_of(body));
  return name.empty() ? kind : phrase("{0} \"{1}\"", kind, name);
}

std::vector<Piece> moved_by(const Frame& motion, std::vector<Piece> pieces) {
  for (Piece& piece : pieces) piece.place = motion.after(piece.place);
  return pieces;
}

}  // namespace arcmend
