#include "post/panasonic/panasonic_post.h"

#include "platform/local_time.h"
#include "post/panasonic/read_back.h"

namespace arcmend {

ProgramLimits PanasonicPost::limits() const { return {most_points_in_a_bead(settings_)}; }

/// A warning if a weave has so many points that the program must be split.
std::optional<Problem> PanasonicPost::size_of_weave(const WeldProgram& program) const {
  if (!program.header.is_woven || program.moves().size() < most_points_in_a_bead(settings_) / 2)
    return std::nullopt;
  const ProgramSet programs = write_csr(program, settings_, {});
  if (programs.parts.size() < 2) return std::nullopt;
  double bytes = 0;
  for (const OutputFile& part : programs.parts) bytes += static_cast<double>(part.bytes.size());
  return Problem{ProblemCode::WeaveOutgrowsProgram,
                 {static_cast<double>(programs.parts.size()), std::ceil(bytes / 1000)}};
}

std::vector<Problem> PanasonicPost::check(const WeldProgram& program) const {
  if (settings_.work_frame)
    return {{ProblemCode::ProgramNotKnown, {brand_of(Make::Panasonic), phrase("a work frame")}}};
  std::vector<Problem> problems;
  if (program.header.setup.tilts())
    problems.push_back(
        axes_assumed(program.header.setup, "G", settings_.first_axis.value_or(FirstAxis::Turn)));
  if (const std::optional<Problem> size = size_of_weave(program)) problems.push_back(*size);
  if (settings_.poses == PoseType::Angles && !is_sure_in_angles(program))
    problems.push_back({ProblemCode::TwistSignUnverified});
  return problems;
}

ProgramSet PanasonicPost::write(const WeldProgram& program) const {
  if (settings_.work_frame) return {};
  ProgramSet programs =
      write_csr(program, settings_, local_time_now(), arm_ != nullptr ? &arm_->robot() : nullptr);
  if (!programs.parts.empty())
    read_back(programs, program, arm_, settings_.twist_sign, settings_.first_axis.value_or(FirstAxis::Turn));
  return programs;
}

bool PanasonicPost::wrote(const std::string& name, std::string_view start) const {
  return name.ends_with(".csr") && has_csr_signature(start);
}

}  // namespace arcmend
