#pragma once

#include "post/makers/dialect.h"
#include "post/panasonic/csr.h"
#include "post/program/post_processor.h"

namespace arcmend {

/// The post-processor for ABB, Fanuc, KUKA, Yaskawa and Universal Robots. A job that needs something which is
/// not known of the make gets a warning and no files.
class MakerPost final : public PostProcessor {
 public:
  /// The name, comment, tool, work frame and most commands are those of `common`. The arm must outlive this
  /// object.
  /// \pre The make is not Panasonic.
  MakerPost(Make make, const Arm& arm, MakerSettings settings, CsrSettings common);

  ProgramLimits limits() const override { return {}; }
  std::vector<Problem> check(const WeldProgram& program) const override;
  ProgramSet write(const WeldProgram& program) const override;
  bool wrote(const std::string& name, std::string_view start) const override;

 private:
  std::optional<Phrase> unknown_in(const WeldProgram& program) const;
  std::optional<WorkFrame> work_frame_for(const WeldProgram& program) const;
  FirstAxis first_axis() const { return common_.first_axis.value_or(FirstAxis::Tilt); }
  std::optional<Problem> refusal_of(const WeldProgram& program) const;
  std::vector<ArcSetting> arcs_in(const WeldProgram& program) const;
  Schedules schedules_for(const WeldProgram& program) const;
  std::vector<Problem> arc_problems(const WeldProgram& program) const;
  std::size_t room() const;
  std::string name_for(const WeldProgram& program, std::size_t part) const;
  std::vector<Routine> routines_of(const WeldProgram& program) const;

  Make make_;
  const Arm& arm_;
  MakerSettings settings_;
  CsrSettings common_;
  Dialect dialect_;
  Controller controller_;
};

/// Whether a file with this name, and this text near its start or end, is a program of one of those makes
/// that ArcMend wrote.
bool is_maker_program(const std::string& name, std::string_view text);

}  // namespace arcmend
