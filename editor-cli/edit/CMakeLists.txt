add_library(qam_edit STATIC
  address.cpp
  changes.cpp
  edit_commands.cpp
  fmt_command.cpp
  layout.cpp
  mentions.cpp
  plans.cpp
  rename.cpp
  review.cpp
  schema_command.cpp
  source_file.cpp
  splice.cpp
  workspace.cpp
  xml_text.cpp)
target_link_libraries(qam_edit PUBLIC qam_console)
