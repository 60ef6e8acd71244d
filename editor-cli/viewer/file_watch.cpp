#include "file_watch.hpp"

namespace qam::viewer {

FileWatch::FileWatch(std::vector<std::filesystem::path> files)
    : files_(std::move(files)), reported_(look()), seen_(reported_) {}

void FileWatch::add(std::filesystem::path file) {
  seen_.push_back(reported_.emplace_back(stampOf(file)));
  files_.push_back(std::move(file));
}

bool FileWatch::poll() {
  constexpr int kPollsToComeBack = 8;
  if (Stamps now = look(); now != seen_) {
    seen_ = std::move(now);
    quietPolls_ = 0;
    return false;
  }
  if (seen_ == reported_ || (someFileHasGone() && ++quietPolls_ < kPollsToComeBack)) return false;
  reported_ = seen_;
  return true;
}

std::optional<FileWatch::Stamp> FileWatch::stampOf(const std::filesystem::path& file) {
  std::error_code error;
  const Stamp stamp{std::filesystem::last_write_time(file, error), std::filesystem::file_size(file, error)};
  return error ? std::nullopt : std::optional(stamp);
}

FileWatch::Stamps FileWatch::look() const {
  Stamps stamps;
  for (const std::filesystem::path& file : files_) stamps.push_back(stampOf(file));
  return stamps;
}

bool FileWatch::someFileHasGone() const {
  for (std::size_t index = 0; index < files_.size(); ++index) {
    if (reported_[index] && !seen_[index]) return true;
  }
  return false;
}

}  // namespace qam::viewer
