#include <qam/event.hpp>

namespace qam {

std::string_view toString(EventKind kind) {
  switch (kind) {
    case EventKind::Event: return "event";
    case EventKind::User: return "user";
    case EventKind::State: return "state";
    case EventKind::Play: return "play";
    case EventKind::Mode: return "mode";
    case EventKind::Branch: return "branch";
    case EventKind::Merge: return "merge";
    case EventKind::Request: return "request";
    case EventKind::Open: return "open";
    case EventKind::Close: return "close";
    case EventKind::Fault: return "fault";
    case EventKind::Finished: return "finished";
    case EventKind::Interrupted: return "interrupted";
  }
  return {};
}

std::string_view toString(Outcome outcome) {
  switch (outcome) {
    case Outcome::Accepted: return "accepted";
    case Outcome::Ignored: return "ignored";
    case Outcome::Refused: return "refused";
    case Outcome::Deferred: return "deferred";
  }
  return {};
}

}  // namespace qam
