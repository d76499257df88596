#include "job/move_in_cell.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

Vec3 whole_mm(Vec3 v) { return {rounded(v.x, 0), rounded(v.y, 0), rounded(v.z, 0)}; }

bool takes_part(Handle handle, const Setup& setup) {
  return handle.kind == Handle::Kind::Part ||
         (handle.kind == Handle::Kind::Table && !setup.positioner && setup.location == Location::Proposed);
}

void shift_block(Block& block, Vec3 shift) { block = {block.low + shift, block.high + shift}; }

void pin_part(const Setup& setup, const Frame& work_frame, Job& job) {
  const Frame work = setup.part_to_robot.after(work_frame);
  if (!setup.positioner) job.placement.turn_deg = rounded(degrees(std::atan2(work.x.y, work.x.x)), 1);
  if (setup.positioner) job.placement.positioner = PositionerUse::On;
  if (setup.positioner && job.cell.positioner_file.empty() && setup.positioner->kind != PositionerKind::Chuck)
    job.cell.positioner_kind = setup.positioner->kind;
  if (setup.positioner && job.cell.positioner_at) job.cell.positioner_at = setup.positioner->face.origin;
  const bool follows_positioner = setup.positioner && job.cell.positioner_at && !job.placement.place;
  if (!follows_positioner)
    job.placement.place =
        Vec3{rounded(work.origin.x, 3), rounded(work.origin.y, 3), rounded(work.origin.z, 3)};
}

}  // namespace

bool can_move(Handle handle, const Repair& repair) {
  if (repair.program || repair.run.resumes() || handle.kind == Handle::Kind::None) return false;
  return handle.kind != Handle::Kind::Part || repair.toolpath.setup.location == Location::Proposed;
}

Setup setup_after(Handle handle, Vec3 shift, const Repair& repair) {
  shift = whole_mm(shift);
  const Setup& before = repair.toolpath.setup;
  Setup setup = takes_part(handle, before) ? before.shifted(shift) : before;
  for (Piece& piece : setup.obstacles) {
    if (piece.handle == handle && handle.kind != Handle::Kind::Part)
      piece.place.origin = piece.place.origin + shift;
  }
  return setup;
}

Job job_after(Handle handle, Vec3 shift, const Repair& repair, Job job) {
  shift = whole_mm(shift);
  CellSettings& cell = job.cell;
  if (handle.kind == Handle::Kind::Table) shift_block(cell.table.at(0), shift);
  if (handle.kind == Handle::Kind::FixtureBox) shift_block(cell.fixtures.at(handle.index), shift);
  if (handle.kind == Handle::Kind::FixtureShape)
    cell.fixture_shapes.at(handle.index) = cell.fixture_shapes.at(handle.index).shifted(shift);
  const Setup setup = setup_after(handle, shift, repair);
  if (setup.location == Location::Proposed) pin_part(setup, repair.toolpath.work_frame, job);
  return job;
}

}  // namespace arcmend
