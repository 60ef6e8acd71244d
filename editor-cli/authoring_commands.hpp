#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "console.hpp"

namespace qam::cli {

struct NewOptions {
  std::string file;
  std::optional<std::string> model;          ///< With none, the file is empty.
  std::vector<std::filesystem::path> clips;  ///< Files and folders.
  bool force = false;
};
Exit newFile(const NewOptions& options);

struct FootstepsOptions {
  std::string model;
  std::string clip;
  bool json = false;
};
Exit footsteps(const FootstepsOptions& options);

/// Each edit command takes those that apply to it.
struct EditOptions {
  std::string file;
  std::string address;
  std::vector<std::string> words;  ///< The settings, attributes or addresses that follow.
  std::string newName;
  std::optional<std::string> before;
  std::optional<std::string> after;
  std::string comment;
  std::vector<std::string> also;
  bool dryRun = false;
  bool force = false;
};
Exit addElement(const EditOptions& options);
Exit setAttributes(const EditOptions& options);
Exit unsetAttributes(const EditOptions& options);
Exit removeElements(const EditOptions& options);
Exit reorderElement(const EditOptions& options);
Exit renameSymbol(const EditOptions& options);

struct ListOptions {
  std::string file;
  std::optional<std::string> address;
};
Exit listAddresses(const ListOptions& options);

struct FormatOptions {
  std::vector<std::string> files;
  bool check = false;
  bool dryRun = false;
};
Exit formatFiles(const FormatOptions& options);

struct SchemaOptions {};
Exit printSchema(const SchemaOptions& options);

}  // namespace qam::cli
