#include "job/post_processors.h"

#include "post/gcode/gcode_post.h"
#include "post/makers/maker_post.h"
#include "post/panasonic/panasonic_post.h"

namespace arcmend {
namespace {

PostProcessors every_post_processor(const Job& job) {
  PostProcessors posts;
  posts.push_back(std::make_unique<PanasonicPost>(job.csr));
  posts.push_back(std::make_unique<GcodePost>());
  return posts;
}

}  // namespace

PostProcessors post_processors_for(const Job& job, const WeldCell& cell, const Machine& machine) {
  PostProcessors posts;
  if (cell.runs_csr()) {
    posts.push_back(std::make_unique<PanasonicPost>(job.csr, cell.arm()));
  } else if (const std::optional<Make> make = cell.make()) {
    posts.push_back(std::make_unique<MakerPost>(*make, *cell.arm(), job.maker, job.csr));
  }
  posts.push_back(std::make_unique<GcodePost>(machine));
  return posts;
}

ProgramLimits program_limits(const Job& job) {
  ProgramLimits limits;
  for (const auto& post : every_post_processor(job))
    limits.most_points_in_a_bead =
        std::min(limits.most_points_in_a_bead, post->limits().most_points_in_a_bead);
  return limits;
}

bool is_weld_program(const std::string& name, std::string_view start) {
  return is_maker_program(name, start) ||
         std::ranges::any_of(every_post_processor({}),
                             [&](const auto& post) { return post->wrote(name, start); });
}

}  // namespace arcmend
