#pragma once

namespace qam::viewer {

/// What a key or a button of the toolbar asks for.
enum class Command { Edit, New, Open, Save, SaveAs, Quit, Undo, Redo, Replay, Find, Rename, Delete, Cancel };

}  // namespace qam::viewer
