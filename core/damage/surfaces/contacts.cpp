#include "damage/surfaces/contacts.h"

namespace arcmend {
namespace {

/// Two surfaces meet if loose samples part them by no more than twice this many steps. Empirical.
constexpr int edge_steps = 2;
/// They must meet at this many pairs of samples. Empirical.
constexpr double fewest_contacts = 25;
/// A cone that spans this angle was turned. So was one whose axis is within this many mm of it. Empirical.
constexpr double least_turned_arc = radians(110);
constexpr double coaxial_distance = 3;
constexpr double coaxial_cosine = 0.998;

/// For each sample, the nearest one that is design and on a surface, if it is near.
std::vector<std::optional<SampleId>> origins_in(const Layout& layout, const SampleGraph& graph) {
  std::vector<std::optional<SampleId>> origins(graph.size());
  const SampleIds design =
      graph.all_where([&](SampleId id) { return layout.roles[id] == SampleRole::Design; });
  for (const SampleId id : design) origins[id] = id;
  for (const SampleId id : graph.grown(
           design, [&](SampleId other) { return layout.roles[other] == SampleRole::Loose; }, edge_steps)) {
    for (const SampleId other : graph.neighbours_of(id))
      origins[id] = origins[id] ? origins[id] : origins[other];
  }
  return origins;
}

}  // namespace

Contacts contacts_in(const Layout& layout, const Segmentation& scan) {
  const SampleGraph& graph = scan.graph;
  const std::vector<std::optional<SampleId>> origins = origins_in(layout, graph);
  Contacts contacts;
  const auto add = [&](SampleId a, SampleId b) {
    const std::pair pair{scan.surface_of[a].value_or(0), scan.surface_of[b].value_or(0)};
    if (pair.first == pair.second) return;
    const Vec3 own = scan.surfaces[pair.first].primitive.normal_at(graph[a].at);
    const Vec3 other = scan.surfaces[pair.second].primitive.normal_at(graph[b].at);
    Contact& contact = contacts[pair];
    contact = {contact.count + 1, contact.cosine_sum + dot(own, other),
               contact.convexity + dot(own - other, graph[a].at - graph[b].at)};
  };
  for (SampleId id = 0; id < graph.size(); ++id) {
    for (const SampleId next : graph.neighbours_of(id)) {
      if (origins[id] && origins[next]) add(origins[id].value_or(0), origins[next].value_or(0));
    }
  }
  std::erase_if(contacts, [](const auto& entry) { return entry.second.count < fewest_contacts; });
  return contacts;
}

bool is_turned_with(const MachinedSurface& cone, const Primitive& other) {
  const Axis axis = cone.primitive.axis();
  return cone.arc > least_turned_arc && std::abs(dot(axis.direction, other.frame.z)) > coaxial_cosine &&
         (!other.is_round() || axis.meridian_of(other.frame.origin).x < coaxial_distance);
}

}  // namespace arcmend
