#include "completion.hpp"

#include <fmt/format.h>

#include "machine_file/schema.hpp"

namespace qam::cli {
namespace {

/// It follows the tables that `bashCompletion` writes.
constexpr std::string_view kFunctions = R"bash(
# Every address in a file, and each with its leading steps left out.
_qam_addresses() {
  local address
  while IFS= read -r address; do
    printf '%s\n' "$address"
    while [[ $address == */* ]]; do
      address=${address#*/}
      printf '%s\n' "$address"
    done
  done < <("$1" list "${2/#\~\//$HOME/}" 2>/dev/null)
}

# Candidates for the word $current, one to a line. It sees the variables of _qam.
_qam_candidates() {
  local kinds kind element
  read -ra kinds <<<"${_qam_operands[$command]-}"
  kind=${kinds[${#operands[@]}]-${kinds[*]: -1}}
  if [[ $previous == --before || $previous == --after ]]; then
    kind=ADDRESS
  elif [[ " ${_qam_options[$command]-} " == *" $previous "* ]]; then
    return
  elif [[ $current == -* ]]; then
    kind=OPTION
  fi
  element=${operands[1]-}
  element=${element##*/}
  element=${element%%[:#]*}
  case $kind in
    OPTION) tr ' ' '\n' <<<"${_qam_flags[$command]-} ${_qam_options[$command]-}" ;;
    SHELL) echo bash ;;
    ADDRESS) _qam_addresses "$program" "${operands[0]-}" ;;
    NEW_ADDRESS)
      _qam_addresses "$program" "${operands[0]-}" | sed 's|$|/|'
      for element in $_qam_elements; do printf '%s\n' "${current%"${current##*/}"}$element"; done
      ;;
    ATTRIBUTE*)
      for element in ${_qam_attributes[${element:-qam}]-}; do
        if [[ $kind == *=* ]]; then echo "$element="; else echo "$element"; fi
      done
      ;;
  esac
}

_qam() {
  # Bash breaks words at : and =, so the line is split again at spaces alone.
  local line=${COMP_LINE:0:COMP_POINT} words current='' previous='' operands=() word candidate
  read -ra words <<<"$line"
  if [[ $line != *[[:space:]] ]]; then
    current=${words[-1]}
    unset 'words[-1]'
  fi
  local program=${words[0]-qam} command=${words[1]-}
  COMPREPLY=()
  if [[ -z $command ]]; then
    mapfile -t COMPREPLY < <(compgen -W "${!_qam_flags[*]} --help --version" -- "$current")
    return
  fi
  for word in "${words[@]:2}"; do
    [[ $word == -* || ( -n $previous && " ${_qam_options[$command]-} " == *" $previous "* ) ]] || operands+=("$word")
    previous=$word
  done
  previous=${previous:-$command}
  local typed=${current%"${current##*[:=]}"}
  while IFS= read -r candidate; do
    [[ -n $candidate && $candidate == "$current"* ]] || continue
    candidate=${candidate#"$typed"}
    # Only a name with characters that the shell would act on is quoted.
    [[ $candidate != *[^[:alnum:]_.:/=#-]* ]] || printf -v candidate %q "$candidate"
    COMPREPLY+=("$candidate")
  done < <(_qam_candidates | sort -u)
  if [[ ${COMPREPLY[0]-} == *[:=/] ]]; then compopt -o nospace 2>/dev/null || true; fi
}
complete -o default -F _qam qam
)bash";

std::string tableRow(std::string_view key, const auto& words) {
  return fmt::format("  [{}]='{}'\n", key, fmt::join(words, " "));
}

std::string table(std::string_view name, std::string_view rows) {
  return fmt::format("declare -gA _qam_{}=(\n{})\n", name, rows);
}

std::string schemaTables() {
  std::vector<std::string> elements;
  std::string rows;
  for (const detail::ElementRule& rule : detail::qamSchema().subspan(1)) {
    elements.push_back(fmt::format("{}{}", rule.name, rule.key.empty() ? "" : ":"));
    std::vector<std::string_view> attributes;
    attributes.reserve(rule.attributes.size());
    for (const detail::AttributeRule& attribute : rule.attributes) attributes.push_back(attribute.name);
    rows += tableRow(rule.name, attributes);
  }
  return fmt::format("_qam_elements='{}'\n{}", fmt::join(elements, " "), table("attributes", rows));
}

}  // namespace

std::string bashCompletion(std::span<const CommandSummary> commands) {
  std::string flags;
  std::string options;
  std::string operands;
  for (const CommandSummary& command : commands) {
    flags += tableRow(command.name, command.flags);
    options += tableRow(command.name, command.options);
    operands += tableRow(command.name, command.operands);
  }
  return detail::concat("# Completion for qam. Load it with: source <(qam completion bash)\n",
                        table("flags", flags), table("options", options), table("operands", operands),
                        schemaTables(), kFunctions);
}

}  // namespace qam::cli
