add_library(qam_scaffold STATIC borrow_clips.cpp clip_files.cpp convert.cpp draft_puppet.cpp first_machine.cpp footsteps.cpp
            mark_footsteps.cpp recognise.cpp scaffold_commands.cpp secondary_motion.cpp travel.cpp)
target_link_libraries(qam_scaffold PUBLIC qam_edit)
