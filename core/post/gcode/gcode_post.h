#pragma once

#include "post/program/post_processor.h"
#include "robot/check/machine.h"

namespace arcmend {

/// The post-processor that writes weld.ngc, for LinuxCNC.
class GcodePost final : public PostProcessor {
 public:
  explicit GcodePost(Machine machine = {}) : machine_(std::move(machine)) {}

  ProgramLimits limits() const override { return {}; }
  std::vector<Problem> check(const WeldProgram& program) const override;
  ProgramSet write(const WeldProgram& program) const override;
  bool wrote(const std::string& name, std::string_view start) const override;

 private:
  Machine machine_;
};

}  // namespace arcmend
