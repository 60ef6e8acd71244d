#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "base/records.hpp"
#include "io/files.hpp"
#include "model/model_fault.hpp"

namespace qam::detail {

/// Work by a library that may abort, crash, hang or take all memory on a damaged file.
struct RiskyWork {
  std::string_view library;  ///< Its name, for messages.
  std::size_t inputBytes;    ///< It gets time and memory in proportion.
  FileSystem files{};
};

/// Runs `work` in a copy of this process, and throws a `ModelFault` if that ends badly or `work` throws. It
/// must read files through its argument, so that a host's reader is still called on this thread. Nothing that
/// it changes comes back but its result. Where no process can be made, it runs here.
std::vector<std::byte> runInChild(const RiskyWork& risk,
                                  const std::function<std::vector<std::byte>(const FileSystem&)>& work);

/// The same for a result that is a record.
template <class Outcome>
Outcome runIsolated(const RiskyWork& risk, const auto& work) {
  const std::vector<std::byte> bytes =
      runInChild(risk, [&](const FileSystem& files) { return encodeRecord<Outcome>(work(files)); });
  Outcome outcome;
  if (decodeRecord(bytes, outcome) != RecordReader::Fault::None)
    throw ModelFault(concat(risk.library, " gave a result that is not sound"));
  return outcome;
}

}  // namespace qam::detail
