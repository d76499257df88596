#include "cell/urdf/urdf_outline.h"

#include <map>
#include <pugixml.hpp>
#include <set>
#include <sstream>

#include "io/text.h"

namespace arcmend {
namespace {

constexpr std::size_t most_links = 500;
/// A link holds a shape, which holds its geometry, which holds the mesh.
constexpr int deepest_element = 3;

/// Copies the elements and attributes, without comments or text.
void copy_element(pugi::xml_node from, pugi::xml_node to, int depth) {
  for (const pugi::xml_attribute attribute : from.attributes())
    to.append_attribute(attribute.name()) = std::string(trimmed(attribute.value())).c_str();
  for (const pugi::xml_node child : from.children()) {
    if (depth < deepest_element && child.type() == pugi::node_element)
      copy_element(child, to.append_child(child.name()), depth + 1);
  }
}

void copy_link(pugi::xml_node link, pugi::xml_node robot) {
  pugi::xml_node copy = robot.append_child("link");
  copy.append_attribute("name") = std::string(trimmed(link.attribute("name").value())).c_str();
  for (const pugi::xml_node shape : link.children(link.child("collision").empty() ? "visual" : "collision"))
    copy_element(shape, copy.append_child("collision"), 1);
}

bool is_macro(pugi::xml_node node) {
  const auto has_formula = [](pugi::xml_attribute own) {
    return std::string_view(own.value()).find("${") != std::string_view::npos;
  };
  return std::string_view(node.name()).starts_with("xacro:") ||
         std::ranges::any_of(node.attributes(), has_formula);
}

std::optional<Phrase> fault_of_tree(pugi::xml_node robot) {
  std::set<std::string> links;
  for (const pugi::xml_node link : robot.children("link")) links.insert(link.attribute("name").value());
  if (links.empty() || links.size() > most_links) return phrase("it must have 1 to {0} links", most_links);
  std::map<std::string, std::string> parents;
  for (const pugi::xml_node joint : robot.children("joint")) {
    const std::string parent = joint.child("parent").attribute("link").value();
    const std::string child = joint.child("child").attribute("link").value();
    for (const std::string& link : {parent, child}) {
      if (!links.contains(link))
        return phrase("its joint {0} names the link \"{1}\", which is not in the file",
                      std::string(joint.attribute("name").value()), link);
    }
    bool closes_loop = !parents.emplace(child, parent).second || parent == child;
    for (auto up = parents.find(parent); !closes_loop && up != parents.end(); up = parents.find(up->second))
      closes_loop = up->second == child;
    if (closes_loop) return phrase("its joints form a loop at the link {0}", child);
  }
  std::erase_if(links, [&](const std::string& link) { return parents.contains(link); });
  if (links.size() > 1)
    return phrase("no joint joins its links {0} and {1}", *links.begin(), *links.rbegin());
  return std::nullopt;
}

}  // namespace

InputError urdf_refusal(const std::string& source, const Phrase& reason) {
  return {ProblemCode::UrdfUnusable, {source, reason}};
}

std::string outline_of_urdf(std::string_view bytes, const std::string& source) {
  const std::string text = decode_text(bytes);
  pugi::xml_document file;
  if (const pugi::xml_parse_result parsed =
          file.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
      !parsed) {
    const auto line = std::ranges::count(std::string_view(text).substr(0, parsed.offset), '\n') + 1;
    throw urdf_refusal(source, phrase("its XML is cut short or damaged in line {0}", line));
  }
  const pugi::xml_node given = file.child("robot");
  if (given.empty()) throw urdf_refusal(source, phrase("it does not say that it is one"));
  if (!given.find_node(is_macro).empty())
    throw urdf_refusal(source, phrase("it holds xacro macros, which must be expanded first"));
  pugi::xml_document outline;
  pugi::xml_node robot = outline.append_child("robot");
  robot.append_attribute("name") = given.attribute("name").as_string("URDF");
  for (const pugi::xml_node link : given.children("link")) copy_link(link, robot);
  for (const pugi::xml_node joint : given.children("joint"))
    copy_element(joint, robot.append_child("joint"), 1);
  if (const std::optional<Phrase> fault = fault_of_tree(robot)) throw urdf_refusal(source, *fault);
  std::ostringstream stream;
  outline.save(stream);
  return stream.str();
}

}  // namespace arcmend
