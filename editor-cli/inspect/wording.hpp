#pragma once

#include <span>
#include <string>

#include "machine_file/schema.hpp"

/// Elements of a `.qam` file in words. The words come with the description of the format, so nothing is left
/// out.
namespace qam::cli {

/// Its attributes alone, but for the named ones. It starts with a space or a sign.
std::string describeAttributes(const detail::XmlElement& element,
                               std::span<const std::string_view> except = {});

/// The element with its attributes, and with its children unless those have lines of their own.
std::string describeElement(const detail::XmlElement& element);

/// Several, with commas between them.
std::string describeElements(std::span<const detail::XmlElement> elements);

}  // namespace qam::cli
