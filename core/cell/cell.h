#pragma once

#include "cell/arm.h"
#include "cell/torch_pieces.h"

namespace arcmend {

/// Two pieces of the arm or the torch that must stay apart. They are indices of the cell's `pieces`.
struct SelfPair {
  std::size_t outer = 0;
  std::size_t inner = 0;
  double margin = 0;
};

/// The machines that a job is checked against.
class WeldCell {
 public:
  /// Throws InputError if a file cannot be loaded, or the robot cannot run the programs that are asked for.
  WeldCell(CellSettings settings, Nozzle nozzle);

  const CellSettings& settings() const { return settings_; }

  /// Null if the cell has no robot.
  const Arm* arm() const { return arm_ ? &*arm_ : nullptr; }

  /// Unset if there is no robot, or its make is not known.
  std::optional<Make> make() const { return arm_ ? arm_->robot().make : std::nullopt; }
  bool runs_csr() const { return make() == Make::Panasonic; }

  const StraightTorch& straight_torch() const { return straight_torch_; }

  /// The wire, the nozzle and the straight neck; then the rest of the torch; then the arm.
  const std::vector<Piece>& pieces() const { return pieces_; }
  const std::vector<SelfPair>& self_pairs() const { return self_pairs_; }

  /// The table and the fixtures that the settings give.
  const std::vector<Piece>& furniture() const { return furniture_; }

  /// Empty if there is none. It is seen from the part's end, as in the settings.
  const std::vector<Piece>& tailstock() const { return tailstock_; }

  /// The kind that the settings show the shop to have. Unset if any may be proposed.
  std::optional<PositionerKind> positioner_kind() const { return positioner_kind_; }
  const PositionerModel& positioner(PositionerKind kind) const {
    return positioners_[static_cast<std::size_t>(kind)];
  }

  /// The carriers of the arm and the torch. The others stay at rest, as all do if there is no robot.
  CellPose pose_at(const Joints& joints) const;

  /// It changes if one of the cell's files has changed.
  std::string fingerprint() const;

 private:
  void add_furniture();
  void add_positioners();
  void add_self_pairs(const Robot& robot);

  CellSettings settings_;
  StraightTorch straight_torch_;
  std::optional<Arm> arm_;
  std::vector<Piece> pieces_;
  std::vector<SelfPair> self_pairs_;
  std::vector<Piece> furniture_;
  std::vector<Piece> tailstock_;
  std::optional<PositionerKind> positioner_kind_;
  std::vector<PositionerModel> positioners_;
};

/// Throws InputError if one of the files that the settings name cannot be used.
void require_cell_files(CellSettings settings);

}  // namespace arcmend
