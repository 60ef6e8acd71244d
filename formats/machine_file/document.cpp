#include "machine_file/document.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "machine_file/format/format.hpp"

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

class DocumentReader {
 public:
  DocumentReader(const FileSystem& files, Report& report) : files_(files), report_(report) {}

  bool read(std::string_view bytes, const fs::path& file) {
    const Location where = locationOf(file);
    if (open_.empty()) document.where = where;
    bytesRead_ += bytes.size();
    if (bytesRead_ > limits::kTextBytes) {
      report_.error(where, concat("with its includes the text is larger than ", limits::kTextBytes >> 20U,
                                  " MiB, which is the limit"));
      return false;
    }
    std::optional<XmlElement> root = readXml(bytes, where, report_);
    if (!root || !enforceSchema(*root, report_)) return false;

    for (const XmlElement& e : root->children) {
      if (e.name == "machine" && claim(machineNames_, e))
        document.machines.push_back(format::machine().read(e, {file, &report_}));
      if (e.name == "puppet" && claim(puppetNames_, e))
        document.puppets.push_back(format::puppet().read(e, {file, &report_}));
    }
    open_.push_back(files_.identityOf(file));
    seen_.insert(open_.back());
    bool whole = true;
    for (const XmlElement& e : root->children) {
      if (e.name == "include" && !pastLimit_)
        whole &= include(resolvePath(file, e.find("file")->value), e.where);
    }
    open_.pop_back();
    return whole;
  }

  Document document;

 private:
  /// Each file is read once, however often it is included.
  bool include(const fs::path& file, const Location& where) {
    const fs::path identity = files_.identityOf(file);
    if (const auto first = std::ranges::find(open_, identity); first != open_.end()) {
      std::string chain;
      std::for_each(first, open_.end(),
                    [&](const fs::path& step) { chain += quote(step.filename().string()) + " -> "; });
      report_.error(where, concat("the includes form a cycle: ", chain, quote(file.filename().string())),
                    "remove this one");
      return true;
    }
    if (seen_.contains(identity)) return true;
    pastLimit_ = open_.size() > limits::kIncludeDepth || seen_.size() > limits::kIncludes ||
                 bytesRead_ > limits::kTextBytes;
    if (pastLimit_) {
      report_.error(where, "this include is past a limit",
                    concat("includes nest at most ", limits::kIncludeDepth, " deep, and bring in at most ",
                           limits::kIncludes, " files and ", limits::kTextBytes >> 20U, " MiB"));
      return false;
    }
    document.includes.push_back(file);
    const std::optional<std::string> bytes =
        files_.read({file, "included file", where, limits::kTextBytes}, report_);
    if (bytes) seen_.insert(identity);
    return bytes && read(*bytes, file);
  }

  bool claim(std::unordered_map<std::string, Location>& names, const XmlElement& element) {
    const auto [first, isNew] = names.try_emplace(element.find("name")->value, element.where);
    if (!isNew) {
      report_.error(element.where,
                    concat(element.name, " ", quote(first->first), " is already defined at ",
                           describe(first->second, element.where)),
                    {}, {Diagnostic::Kind::Duplicate, first->first});
    }
    return isNew;
  }

  const FileSystem& files_;
  Report& report_;
  std::vector<fs::path> open_;
  std::set<fs::path> seen_;
  std::unordered_map<std::string, Location> machineNames_;
  std::unordered_map<std::string, Location> puppetNames_;
  std::size_t bytesRead_ = 0;
  bool pastLimit_ = false;
};

}  // namespace

std::optional<Document> readDocument(std::string_view bytes, const fs::path& file, Report& report,
                                     const FileSystem& files) {
  DocumentReader reader(files, report);
  if (!reader.read(bytes, file)) return std::nullopt;
  return std::move(reader.document);
}

std::vector<fs::path> listFiles(const fs::path& file) {
  Report ignored;
  const FileSystem disk;
  DocumentReader reader(disk, ignored);
  if (const auto bytes = disk.read({file, "file", {}, limits::kTextBytes}, ignored))
    reader.read(*bytes, file);

  std::set<fs::path> files(reader.document.includes.begin(), reader.document.includes.end());
  files.insert(file);
  for (const fs::path& asset : listAssetFiles(reader.document)) files.insert(asset);
  return {files.begin(), files.end()};
}

std::vector<fs::path> listAssetFiles(const Document& document) {
  std::set<fs::path> files;
  for (const PuppetEntry& entry : document.puppets) {
    files.insert(entry.model);
    for (const Sheet& sheet : entry.sprite.sheets) files.insert(sheet.file);
    files.insert(entry.sources.begin(), entry.sources.end());
  }
  files.erase(fs::path());
  return {files.begin(), files.end()};
}

}  // namespace qam::detail
