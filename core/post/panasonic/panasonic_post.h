#pragma once

#include "post/panasonic/csr.h"
#include "post/program/post_processor.h"

namespace arcmend {

/// CSR programs for DTPS.
class PanasonicPost final : public PostProcessor {
 public:
  /// With no arm, the programs are headed for a TM-1400, and cannot hold joint angles. The arm must outlive
  /// this.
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
