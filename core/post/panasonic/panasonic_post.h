#pragma once

#include "post/panasonic/csr.h"
#include "post/program/post_processor.h"

namespace arcmend {

/// The post-processor that writes CSR programs for DTPS.
class PanasonicPost final : public PostProcessor {
 public:
  /// With no arm, the header names a TM-1400, and the programs cannot hold joint angles. It keeps a pointer
  /// to the arm, which must stay alive while this object is used.
  explicit PanasonicPost(CsrSettings settings = {}, const Arm* arm = nullptr)
      : settings_(std::move(settings)), arm_(arm) {}

  ProgramLimits limits() const override;
  std::vector<Problem> check(const WeldProgram& program) const override;
  ProgramSet write(const WeldProgram& program) const override;
  bool wrote(const std::string& name, std::string_view start) const override;

 private:
  std::optional<Problem> size_of_weave(const WeldProgram& program) const;

  CsrSettings settings_;
  const Arm* arm_;
};

}  // namespace arcmend
