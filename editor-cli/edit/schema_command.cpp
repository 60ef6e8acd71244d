#include <fmt/core.h>

#include "authoring_commands.hpp"
#include "io/xml.hpp"
#include "machine_file/schema.hpp"

namespace qam::cli {
namespace {

constexpr std::string_view kHeading = R"(<?xml version="1.0" encoding="UTF-8"?>
<!-- The .qam format, for XML editors. `qam schema` writes this file. -->
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="qam" type="qam"/>

  <xs:simpleType name="Name">
    <xs:restriction base="xs:token"><xs:minLength value="1"/></xs:restriction>
  </xs:simpleType>
  <xs:simpleType name="Number">
    <xs:restriction base="xs:double"><xs:pattern value="[0-9.eE+\-]+"/></xs:restriction>
  </xs:simpleType>
)";

std::string_view typeName(detail::ValueType type) {
  switch (type) {
    case detail::ValueType::Name:
    case detail::ValueType::ParameterValue: return "Name";
    case detail::ValueType::Parts:
    case detail::ValueType::Text: break;
    case detail::ValueType::Number: return "Number";
    case detail::ValueType::Count: return "xs:unsignedInt";
    case detail::ValueType::Integer: return "xs:int";
    case detail::ValueType::Boolean: return "xs:boolean";
  }
  return "xs:string";
}

std::string annotation(std::string_view about) {
  return fmt::format("<xs:annotation><xs:documentation>{}</xs:documentation></xs:annotation>",
                     detail::escapeXml(about));
}

void printChoices(const detail::AttributeRule& attribute) {
  fmt::print(
      "    <xs:attribute name=\"{}\">\n      {}\n      <xs:simpleType><xs:restriction base=\"xs:token\">\n",
      attribute.name, annotation(attribute.about));
  for (const std::string_view choice : attribute.choices)
    fmt::print("        <xs:enumeration value=\"{}\"/>\n", choice);
  fmt::print("      </xs:restriction></xs:simpleType>\n    </xs:attribute>\n");
}

void printType(const detail::ElementRule& rule) {
  fmt::print("\n  <xs:complexType name=\"{}\">\n    {}\n", rule.name, annotation(rule.about));
  if (!rule.children.empty()) {
    fmt::print("    <xs:choice minOccurs=\"0\" maxOccurs=\"unbounded\">\n");
    for (const std::string_view child : rule.children)
      fmt::print("      <xs:element name=\"{0}\" type=\"{0}\"/>\n", child);
    fmt::print("    </xs:choice>\n");
  }
  for (const detail::AttributeRule& attribute : rule.attributes) {
    if (!attribute.choices.empty()) {
      printChoices(attribute);
      continue;
    }
    fmt::print("    <xs:attribute name=\"{}\" type=\"{}\"{}>\n      {}\n    </xs:attribute>\n",
               attribute.name, typeName(attribute.type), attribute.required ? " use=\"required\"" : "",
               annotation(attribute.about));
  }
  fmt::print("  </xs:complexType>\n");
}

}  // namespace

Exit printSchema(const SchemaOptions& /*options*/) {
  fmt::print("{}", kHeading);
  for (const detail::ElementRule& rule : detail::qamSchema()) printType(rule);
  fmt::print("</xs:schema>\n");
  return Exit::Done;
}

}  // namespace qam::cli
