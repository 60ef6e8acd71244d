#pragma once

#include "machine_file/document.hpp"
#include "machine_file/format/element.hpp"

/// The `.qam` format, described once. The reader, the writer, the schema and `qam show` all come from these
/// elements, and completion, the edit commands, the formatter and the XSD come from the schema.
namespace qam::detail::format {

const Element<spec::Machine>& machine();
const Element<spec::Transition>& transition();
const Element<PuppetEntry>& puppet();

// The parts of a puppet that are described in files of their own.
const Element<Sheet>& sheet();
const Element<spec::Direction>& direction();
const Element<spec::Layer>& layer();

}  // namespace qam::detail::format
