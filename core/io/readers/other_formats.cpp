#include "io/readers/other_formats.h"

#include <array>

namespace arcmend {
namespace {

using namespace std::string_view_literals;

struct OtherFormat {
  std::string_view signature;
  std::string_view name;
  Phrase instead;
};

}  // namespace

void refuse_other_formats(const MeshSource& source) {
  const Phrase points = phrase("points in PLY or XYZ");
  const std::array<OtherFormat, 6> formats{
      {{"ASTM-E57", "E57", phrase("PLY, PTX or XYZ")},
       {"II*\0"sv, "TIFF", points},
       {"MM\0*"sv, "TIFF", points},
       {"II+\0"sv, "TIFF", points},
       {"MM\0+"sv, "TIFF", points},
       {"PK\3\4", "ZIP", phrase("one STL, PLY or CSV file, not in an archive or a workbook")}}};
  for (const OtherFormat& format : formats) {
    if (source.bytes.starts_with(format.signature))
      throw InputError(ProblemCode::FormatNotRead, {source.name, std::string(format.name), format.instead});
  }
}

}  // namespace arcmend
