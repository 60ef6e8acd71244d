#pragma once

#include "edit/address.hpp"
#include "edit/mentions.hpp"
#include "edit/splice.hpp"

namespace qam::cli {

/// Renames what the address's last step names, wherever it is mentioned. It need not be declared, so an
/// external mode or an unmapped animation can be renamed too.
Edit planRename(const Workspace& workspace, const Address& address, const std::string& newName,
                Report& report);

/// The same for a symbol of the workspace. Here the new name may be one that is referred to and not declared,
/// which mends those references.
Edit planRename(const Workspace& workspace, const Symbol& symbol, const std::string& newName, Report& report);

}  // namespace qam::cli
