#include "support/command_line.h"
#include "support/parts.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

std::string obj_text(const Mesh& mesh) {
  std::string text;
  for (const Vec3 p : mesh.vertices)
    text += "v " + fixed(p.x, 4) + " " + fixed(p.y, 4) + " " + fixed(p.z, 4) + "\n";
  for (const Triangle& t : mesh.triangles)
    text += "f " + std::to_string(t[0] + 1) + " " + std::to_string(t[1] + 1) + " " +
            std::to_string(t[2] + 1) + "\n";
  return text;
}

TEST_F(CommandLine, TurnsAShaftThatIsInsideOutUnlessItIsSaidToBeABore) {
  const std::filesystem::path file =
      scratch.write("shaft.obj", obj_text(inside_out(scan_of(part_of_shaft()))));
  const Survey survey = open_part({.scan = file}).survey;
  EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(part_of_shaft()), 0.05 * true_loss_mm3(part_of_shaft()));
  EXPECT_THAT(codes_of(survey.problems), Contains("turned-over"));
  EXPECT_NEAR(open_part({.scan = file, .survey = {.flip = true}}).survey.lost_mm3(), survey.lost_mm3(), 1);
  EXPECT_EQ(run({"inspect", file, "--json", "--shape", "bore"}), 0);
  EXPECT_THAT(out, HasSubstr("\"bore\""));
}

TEST_F(CommandLine, TurnsNeitherAWornBoreNorAPlate) {
  TurnedRecipe bore = part_of_shaft();
  std::ranges::reverse(bore.profile);
  for (const Mesh& mesh : {scan_of(bore), inside_out(scan_of(dished_plate()))}) {
    EXPECT_EQ(run({"inspect", scratch.write("part.obj", obj_text(mesh)), "--json"}), 0);
    EXPECT_THAT(out, Not(HasSubstr("turned-over")));
  }
}

TEST_F(CommandLine, DropsAFarStrayBeforeItChecksTheSize) {
  const std::string cloud = cloud_text(scan_of(dished_plate())) + "3000 0 0\n";
  EXPECT_EQ(run({"inspect", scratch.write("stray.xyz", cloud), "--json"}), 0);
  EXPECT_THAT(out, HasSubstr("Stray points"));
}

TEST_F(CommandLine, AsksForTheUnitOfASmallCloudThatFitsNoShape) {
  const Mesh cloud = scan_of(
      PlateRecipe{.size = {30, 20}, .loss = [](Vec2 p) { return dish(p, {}, 5, 0.4); }, .spacing = 0.4});
  EXPECT_EQ(run({"inspect", scratch.write("small.xyz", cloud_text(cloud))}), 2);
  EXPECT_THAT(error, HasSubstr("--units"));
}

}  // namespace
}  // namespace arcmend
