target_sources(qam_formats PRIVATE import_qt.cpp qml.cpp qml_tokens.cpp sprite_item.cpp)
