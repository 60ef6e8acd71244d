#pragma once

#include "edit/address.hpp"
#include "edit/splice.hpp"

namespace qam::cli {

/// Renames what the address's last step names, wherever it is mentioned. It need not be declared, so an
/// external mode or an unmapped animation can be renamed too.
Edit planRename(const Workspace& workspace, const Address& address, const std::string& newName,
                Report& report);

}  // namespace qam::cli
