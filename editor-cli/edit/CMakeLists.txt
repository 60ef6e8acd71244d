find_package(Threads REQUIRED)

add_library(qam_edit STATIC
  address.cpp
  changes.cpp
  choices.cpp
  edit_commands.cpp
  element_edits.cpp
  fmt_command.cpp
  graph_edits.cpp
  journal.cpp
  layout.cpp
  line_diff.cpp
  lineage.cpp
  mentions.cpp
  plans.cpp
  playables.cpp
  preview.cpp
  puppet_edits.cpp
  read_family.cpp
  rename.cpp
  review.cpp
  schema_command.cpp
  session.cpp
  source_file.cpp
  splice.cpp
  summary.cpp
  text_lines.cpp
  undo_history.cpp
  workspace.cpp
  xml_text.cpp)
target_link_libraries(qam_edit PUBLIC qam_console qam_inspect Threads::Threads)
