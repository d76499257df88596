#include "io/readers/cad.h"

#include "base/numbers.h"
#include "io/readers/ply.h"
#include "platform/child_process.h"
#include "platform/paths.h"

namespace arcmend {
namespace {

/// Begins the line of the PLY header that tells of lost faces.
constexpr std::string_view lost_comment = "comment lost-faces ";

InputError error_for(std::optional<int> status, const MeshSource& source) {
  const auto is = [status](CadFault fault) { return status == static_cast<int>(fault); };
  if (is(CadFault::ManyFacesLost)) return source.malformed(phrase("many of its faces cannot be meshed"));
  if (is(CadFault::CompanionMissing)) return {ProblemCode::CompanionMissing, {source.name}};
  if (is(CadFault::TooManyRecords))
    return {ProblemCode::OverLimit,
            {source.name, phrase("more than {0} points or triangles", most_records),
             static_cast<double>(most_records)}};
  if (is(CadFault::SeveralParts))
    return {ProblemCode::FormatNotRead,
            {source.name, phrase("3MF with its objects in several parts"), phrase("STL, PLY or OBJ")}};
  return source.malformed(phrase("its surfaces are missing or garbled"));
}

}  // namespace

std::optional<CadFormat> cad_format_of(std::string_view bytes) {
  const auto has = [bytes](std::string_view text) { return bytes.find(text) != std::string_view::npos; };
  if (bytes.starts_with("PK\3\4") && has(".model")) return CadFormat::ThreeMf;
  // The signature is followed by a version of four bytes.
  if (bytes.starts_with("glTF") && bytes.size() > 8 && bytes[5] == '\0') return CadFormat::Glb;
  const std::string start = decode_text(bytes.substr(0, 256));
  if (trimmed(start).starts_with('{') && has("\"asset\"")) return CadFormat::Gltf;
  if (trimmed(start).starts_with("ISO-10303-21")) return CadFormat::Step;
  // An IGES file has lines of 80 columns, and column 73 of the first line is S.
  const std::string_view card = WordReader(start).line();
  if (card.size() >= 80 && card[72] == 'S' && card[79] == '1') return CadFormat::Iges;
  return std::nullopt;
}

std::string cad_output(const Mesh& mesh, const LostFaces& lost) {
  std::string bytes = binary_ply(mesh);
  if (lost.count == 0) return bytes;
  const std::string figures = joined({std::to_string(lost.count), brief(lost.area_mm2), brief(lost.place.x),
                                      brief(lost.place.y), brief(lost.place.z)},
                                     " ");
  bytes.insert(bytes.find("element"), std::string(lost_comment) + figures + "\n");
  return bytes;
}

Scan parse_cad_output(const MeshSource& source) {
  Scan scan = read_ply(source);
  scan.unit_mm = 1;
  const std::string_view header = source.bytes.substr(0, source.bytes.find("end_header"));
  if (const std::size_t at = header.find(lost_comment); at != std::string_view::npos) {
    WordReader words(header.substr(at + lost_comment.size()));
    const auto next = [&] { return source.number(words); };
    scan.problems.push_back(
        {ProblemCode::FacesNotMeshed, {source.name, next(), next()}, Vec3{next(), next(), next()}});
  }
  return scan;
}

Scan read_cad(const std::filesystem::path& path, CadFormat format, const Progress& progress) {
  const std::filesystem::path program = sister_program("arcmend-cad");
  progress.report(Stage::Reading, 0);
  ChildProcess child(program,
                     {std::string(cad_format_words[static_cast<std::size_t>(format)]), path.string()});
  if (!child.started()) throw InputError(ProblemCode::CadReaderMissing, {program.string()});
  const std::string bytes = child.read_all(progress);
  const MeshSource source{path.string(), bytes, progress};
  if (const std::optional<int> status = child.exit_status(); status != 0) throw error_for(status, source);
  return parse_cad_output(source);
}

}  // namespace arcmend
