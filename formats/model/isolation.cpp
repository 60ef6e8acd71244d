// The child is forked with no new program, so it starts at once and sees all that the parent has read. The
// two talk over a socket, in messages of a kind, a size and bytes. The child asks for the host's files, and
// its last message is the result or a fault.

#include "model/isolation.hpp"

#ifdef __linux__
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>

#include "io/encoding.hpp"
#endif

namespace qam::detail {

#ifdef __linux__

namespace {

using Bytes = std::vector<std::byte>;
using Work = std::function<Bytes(const FileSystem&)>;

struct Message {
  enum class Kind : std::uint64_t { Lost, Request, File, NoFile, Result, Fault };
  Kind kind = Kind::Lost;
  Bytes bytes{};

  [[nodiscard]] std::string text() const {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
  }
};

class Socket {
 public:
  explicit Socket(int descriptor) : descriptor_(descriptor) {}
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;
  ~Socket() { close(descriptor_); }

  void giveUpAfter(std::size_t seconds) const {
    const timeval wait{static_cast<time_t>(seconds), 0};
    for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
      setsockopt(descriptor_, SOL_SOCKET, option, &wait, sizeof wait);
  }

  void send(Message::Kind kind, std::span<const std::byte> bytes = {}) const {
    const auto put = [&](const std::byte* from, std::size_t size) {
      return ::send(descriptor_, from, size, MSG_NOSIGNAL);
    };
    const std::array header{static_cast<std::uint64_t>(kind), std::uint64_t{bytes.size()}};
    if (transfer(std::as_bytes(std::span(header)), put)) transfer(bytes, put);
  }
  void send(Message::Kind kind, std::string_view text) const { send(kind, std::as_bytes(std::span(text))); }

  [[nodiscard]] Message receive() const {
    const auto get = [&](std::byte* to, std::size_t size) { return recv(descriptor_, to, size, 0); };
    std::array<std::uint64_t, 2> header{};
    if (!transfer(std::as_writable_bytes(std::span(header)), get)) return {};
    Message message{static_cast<Message::Kind>(header[0]), Bytes(header[1])};
    return transfer(std::span(message.bytes), get) ? std::move(message) : Message();
  }

 private:
  static bool transfer(auto bytes, const auto& move) {
    for (std::size_t done = 0; done < bytes.size();) {
      const ssize_t count = move(&bytes[done], bytes.size() - done);
      if (count == 0 || (count < 0 && errno != EINTR)) return false;
      if (count > 0) done += static_cast<std::size_t>(count);
    }
    return true;
  }

  int descriptor_;
};

/// Ends the child, if it has not ended, and collects it.
class Child {
 public:
  explicit Child(pid_t id) : id_(id) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { finish(); }

  /// The signal that ended it, or 0.
  int finish() {
    int status = 0;
    // A host may have collected it already, and then its id may be another's.
    if (id_ > 0 && waitpid(id_, &status, WNOHANG) == 0) {
      kill(id_, SIGKILL);
      while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
    }
    id_ = 0;
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  }

 private:
  pid_t id_;
};

std::size_t secondsFor(const RiskyWork& risk) {
  return 20 + 3 * (risk.inputBytes >> 20U);
}

/// A fault in the child must not reach the host's handlers, its terminal or a core file.
void confine(const RiskyWork& risk) {
  sigset_t faults;
  sigemptyset(&faults);
  for (const int fault : {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP, SIGXCPU}) {
    std::signal(fault, SIG_DFL);
    sigaddset(&faults, fault);
  }
  sigprocmask(SIG_UNBLOCK, &faults, nullptr);
  std::set_terminate(std::abort);
  prctl(PR_SET_DUMPABLE, 0);

  const auto lower = [](auto resource, rlim_t most) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    setrlimit(resource, &limit);
  };
  lower(RLIMIT_CPU, secondsFor(risk));
  if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages)
    lower(RLIMIT_AS, pages * static_cast<rlim_t>(getpagesize()) + (rlim_t{4} << 30U) + 100 * risk.inputBytes);
}

[[noreturn]] void serve(const RiskyWork& risk, const Work& work, int descriptor) {
  const Socket parent(fcntl(descriptor, F_DUPFD, STDERR_FILENO + 1));
  if (const int nowhere = open("/dev/null", O_WRONLY); nowhere >= 0) {
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  }
  const FileReader ask = [&](const std::filesystem::path& file) {
    parent.send(Message::Kind::Request, file.string());
    Message answer = parent.receive();
    return answer.kind == Message::Kind::File ? std::optional(std::move(answer.bytes)) : std::nullopt;
  };
  try {
    confine(risk);
    parent.send(Message::Kind::Result, work(risk.files.isDisk() ? FileSystem() : FileSystem(ask)));
  } catch (const ModelFault& fault) {
    parent.send(Message::Kind::Fault, fault.what());
  } catch (const std::exception& fault) {
    parent.send(Message::Kind::Fault,
                concat(risk.library, " failed on it with ", quote(toUtf8(fault.what()))));
  } catch (...) {
    std::abort();
  }
  _exit(0);  // The host's own handlers and buffers are not ours to run and flush.
}

Message await(const Socket& child, const FileSystem& files) {
  Message message = child.receive();
  for (; message.kind == Message::Kind::Request; message = child.receive()) {
    Report ignored;
    const std::optional<std::string> bytes =
        files.read({message.text(), "file", {}, limits::kModelBytes}, ignored);
    child.send(bytes ? Message::Kind::File : Message::Kind::NoFile, bytes.value_or(""));
  }
  return message;
}

}  // namespace

Bytes runInChild(const RiskyWork& risk, const Work& work) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return work(risk.files);
  const Socket socket(ends[0]);
  const pid_t id = fork();
  if (id == 0) {
    close(ends[0]);
    serve(risk, work, ends[1]);
  }
  close(ends[1]);
  if (id < 0) return work(risk.files);

  Child child(id);
  // The limit on the child's processor time stops a loop. This is for a child that waits for ever.
  socket.giveUpAfter(10 * secondsFor(risk));
  Message last = await(socket, risk.files);
  const int signal = child.finish();
  if (last.kind == Message::Kind::Result) return std::move(last.bytes);
  if (last.kind == Message::Kind::Fault) throw ModelFault(last.text());
  throw ModelFault(concat(risk.library, signal == SIGXCPU ? " did not finish reading it" : " crashed on it",
                          ", so it is probably damaged"),
                   "export it again, as glTF or FBX if you can");
}

#else

std::vector<std::byte> runInChild(const RiskyWork& risk,
                                  const std::function<std::vector<std::byte>(const FileSystem&)>& work) {
  return work(risk.files);
}

#endif

}  // namespace qam::detail
