#include "samples.hpp"

#include <string>
#include <system_error>

#include "inspection/inspection.hpp"

namespace qam::viewer {

Result<std::filesystem::path> findSample(std::string_view name) {
  namespace fs = std::filesystem;
  const std::string remedy = "name a file to open";

  // Unlike argv[0], this is the program's own file, whatever PATH or link it was started through.
  std::error_code error;
  const fs::path programs = fs::read_symlink("/proc/self/exe", error).parent_path();
  if (error) {
    return Diagnostic{
        .cause = "cannot read /proc/self/exe, from which the samples are found: " + error.message(),
        .remedy = remedy};
  }

  const std::string file = std::string(name) + ".qam";
  const fs::path installed = (programs / QAM_BIN_TO_INSTALLED_SAMPLES).lexically_normal();
  const fs::path built = (programs / QAM_BIN_TO_BUILT_SAMPLES).lexically_normal();
  for (const fs::path& folder : {installed, built}) {
    if (fs::exists(folder / file, error)) return folder / file;
  }
  return Diagnostic{.cause = detail::concat("the sample ", file, " is neither in ", installed.string(),
                                            " nor in ", built.string()),
                    .remedy = remedy};
}

}  // namespace qam::viewer
