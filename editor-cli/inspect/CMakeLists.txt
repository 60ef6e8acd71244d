# The viewer draws the same diagram.
add_library(qam_diagram STATIC arrangement.cpp arrows.cpp conditions.cpp diagram.cpp dot.cpp graphviz.cpp)
target_include_directories(qam_diagram PUBLIC ..)
target_link_libraries(qam_diagram PUBLIC qam::runtime PRIVATE qam_runtime_internals fmt::fmt PkgConfig::libgvc)

add_library(qam_inspect STATIC
  analysis.cpp
  check_command.cpp
  exploration.cpp
  findings.cpp
  graph_command.cpp
  latency.cpp
  pose_jumps.cpp
  responses.cpp
  show_command.cpp
  subjects.cpp
  wording.cpp)
target_link_libraries(qam_inspect PUBLIC qam_console qam_diagram)
