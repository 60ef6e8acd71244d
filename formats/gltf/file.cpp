#include "gltf/file.hpp"

#include <algorithm>
#include <cstring>

#include "gltf/meshopt.hpp"
#include "io/base64.hpp"
#include "io/encoding.hpp"
#include "io/numbers.hpp"

namespace qam::detail::gltf {
namespace {

/// Takes a chunk of a GLB file off the front of `rest`: its length, its type and its bytes.
std::string_view takeChunk(std::string_view& rest) {
  constexpr std::size_t kChunkHeader = 8;
  if (rest.size() < kChunkHeader) throw cutShort("it ends inside a header");
  std::uint32_t length = 0;
  std::memcpy(&length, rest.data(), sizeof length);
  rest.remove_prefix(kChunkHeader);
  if (length > rest.size()) throw cutShort(concat("a chunk of ", length, " bytes has only ", rest.size()));
  const std::string_view chunk = rest.substr(0, length);
  rest.remove_prefix(length);
  return chunk;
}

/// A parsed value takes far more memory than its text.
void checkJsonSize(std::string_view text) {
  int depth = 0;
  std::size_t values = 0;
  bool inString = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char sign = text[i];
    if (sign == '\\') ++i;
    if (sign == '"') inString = !inString;
    if (inString) continue;
    if (sign == ']' || sign == '}') --depth;
    if ((sign == '[' || sign == '{') && ++depth > limits::kJsonDepth)
      throw ModelFault(concat("its JSON nests more than ", limits::kJsonDepth, " deep"));
    if ((sign == ',' || sign == '[') && ++values > limits::kModelItems)
      throw ModelFault(concat("its JSON has more than ", limits::kModelItems, " values, which is the limit"));
  }
}

nlohmann::json parseJson(std::string_view text, bool hasLines) {
  checkJsonSize(text);
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& fault) {
    const auto lines = std::ranges::count(text.substr(0, std::max<std::size_t>(fault.byte, 1) - 1), '\n');
    const int line = hasLines ? static_cast<int>(lines) + 1 : 0;
    if (fault.byte > text.size()) throw cutShort("it ends inside its JSON", line);
    const std::string_view said = fault.what();
    throw ModelFault("its JSON is not valid: " + quote(toUtf8(said.substr(said.find(": ") + 2))), {}, line);
  } catch (const nlohmann::json::exception& fault) {
    throw ModelFault("its JSON is not valid: " + quote(toUtf8(fault.what())));
  }
}

}  // namespace

File::File(std::string_view bytes, std::filesystem::path path, FileSystem files)
    : path_(std::move(path)), files_(std::move(files)) {
  constexpr std::size_t kHeader = 12;
  if (!bytes.starts_with("glTF")) {
    json_ = parseJson(bytes, true);
    return;
  }
  std::string_view rest = bytes.substr(std::min(kHeader, bytes.size()));
  json_ = parseJson(takeChunk(rest), false);
  const Json first = root()["buffers"].at(0);
  if (first && first["uri"].text().empty()) binaryChunk_ = takeChunk(rest);
}

std::size_t File::indexInto(std::string_view list, Json reference) const {
  const std::optional<std::size_t> index = reference.whole();
  if (!index) throw ModelFault(concat("a reference to one of its ", list, " is missing"));
  if (*index >= root()[list].size())
    throw ModelFault(concat("it refers to ", list.substr(0, list.size() - (list == "meshes" ? 2 : 1)), " ",
                            *index, ", which does not exist"));
  return *index;
}

std::string File::readBuffer(std::string_view uri) const {
  if (std::optional<std::string> embedded = decodeDataUri(uri)) return *std::move(embedded);
  // Some exporters leave a name unescaped, and some write a space as a plus sign.
  std::string spaced(uri);
  std::ranges::replace(spaced, '+', ' ');
  std::filesystem::path file = resolvePath(path_, decodePathUri(uri));
  for (const std::string& spelling : {std::string(uri), decodePathUri(spaced)}) {
    if (!files_.isFile(file) && files_.isFile(resolvePath(path_, spelling)))
      file = resolvePath(path_, spelling);
  }
  Report report;
  std::optional<std::string> bytes = files_.read({file, "buffer", {}, limits::kModelBytes}, report);
  if (bytes) return *std::move(bytes);
  const Diagnostic fault = report.take().front();
  throw ModelFault(fault.cause, fault.remedy);
}

std::string_view File::buffer(Json reference) {
  const std::size_t index = indexInto("buffers", reference);
  const Json stated = root()["buffers"].at(index);
  const std::string_view uri = stated["uri"].text();
  if (uri.empty() && (index > 0 || binaryChunk_.empty()))
    throw ModelFault(concat("buffer ", index, " has no data"));
  if (uri.empty()) return binaryChunk_;
  if (const auto known = buffers_.find(index); known != buffers_.end()) return known->second;
  std::string bytes = readBuffer(uri);
  budget.spendNumbers(bytes.size() / 16);
  if (const std::size_t length = stated["byteLength"].whole().value_or(0); bytes.size() < length)
    throw cutShort(concat("the buffer ", quote(uri), " has ", bytes.size(), " of its ", length, " bytes"));
  return buffers_[index] = std::move(bytes);
}

std::string_view File::rangeOf(Json range, std::size_t view) {
  const std::string_view bytes = buffer(range["buffer"]);
  const std::size_t offset = range["byteOffset"].whole().value_or(0);
  const std::size_t length = range["byteLength"].whole().value_or(0);
  if (offset + length > bytes.size())
    throw ModelFault(concat("buffer view ", view, " reaches past the end of its buffer"));
  return bytes.substr(offset, length);
}

std::string_view File::view(Json reference) {
  const std::size_t index = indexInto("bufferViews", reference);
  const Json stated = root()["bufferViews"].at(index);
  const Json older = stated.extension("EXT_meshopt_compression");
  const Json packed = older ? older : stated.extension("KHR_meshopt_compression");
  // A file may keep the plain data too, and that is exact.
  const std::string_view plain =
      packed ? follow("buffers", stated["buffer"])["uri"].text() : std::string_view();
  const bool hasPlain = plain.starts_with("data:") ||
                        (!plain.empty() && files_.isFile(resolvePath(path_, decodePathUri(plain))));
  if (!packed || hasPlain) return rangeOf(stated, index);
  if (const auto known = unpackedViews_.find(index); known != unpackedViews_.end()) return known->second;
  return unpackedViews_[index] = decodeMeshopt(packed, rangeOf(packed, index), budget);
}

std::optional<std::string> decodeDataUri(std::string_view uri) {
  if (!uri.starts_with("data:")) return std::nullopt;
  constexpr std::string_view kMark = ";base64,";
  const std::size_t mark = uri.find(kMark);
  std::optional<std::string> bytes;
  if (mark != std::string_view::npos) bytes = decodeBase64(uri.substr(mark + kMark.size()));
  if (!bytes) throw ModelFault("its embedded data is not valid Base64");
  return bytes;
}

std::string decodePathUri(std::string_view uri) {
  std::string path;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    const std::optional<unsigned char> escaped = uri[i] == '%' && i + 2 < uri.size()
                                                     ? parseWhole<unsigned char>(uri.substr(i + 1, 2), 16)
                                                     : std::nullopt;
    path += escaped ? static_cast<char>(*escaped) : uri[i];
    if (escaped) i += 2;
  }
  return path;
}

}  // namespace qam::detail::gltf
