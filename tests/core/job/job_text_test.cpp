#include "io/text.h"
#include "job/settings/job_file.h"
#include "support/support.h"

namespace arcmend {
namespace {

Job job_with(const std::string& settings) {
  return parse_job(R"({"format": "ArcMend job", "version": 1, "scan": null, "settings": {)" + settings + "}}",
                   "a.arcmend");
}

TEST(JobText, LosesItsCombiningAccentsButNotItsWords) {
  EXPECT_EQ(plain_ascii("Reparacio\u0301n de pin\u0303o\u0301n", 30), "Reparacion de pinon");
  EXPECT_EQ(plain_ascii("\u0301C\u0327A\u0303\u0341O", 3), "CAO");
  EXPECT_EQ(plain_ascii("cut\xCC", 30), "cut");
}

TEST(JobText, IsRefusedIfItIsNull) {
  EXPECT_THAT(refusal_of([] { job_with(R"("comment": null)"); }),
              testing::HasSubstr("its comment is missing"));
  EXPECT_EQ(job_with(R"("comment": "null")").csr.comment, "null");
  EXPECT_NE(refusal_of([] { job_with(R"("allowance": null)"); }), "no error");
}

}  // namespace
}  // namespace arcmend
