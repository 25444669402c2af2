// The one writer of files, which files.hpp declares.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <deque>
#include <random>
#include <tuple>
#include <utility>

#include "core/error.hpp"
#include "devices/media/files.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_to_write(const fs::path& path, std::string_view cause) {
    throw Error("{}: cannot be written: {}", path.string(), cause);
}

/// A signal interrupts only a pipe that nobody empties, and must then be able to end the run.
bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

/// A device or a pipe cannot be replaced, only written to; nor should a file that the shell has opened.
bool is_stream(const fs::path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored) || path == "/dev/stdout" || path == "/dev/stderr" ||
           path.parent_path() == "/dev/fd";
}

/// Following a link keeps it a link, even one to a file that is still to be made.
fs::path real_place(const fs::path& path) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path place = fs::absolute(path, error);
    for (int links = 0; links < most_links && fs::is_symlink(place, error) && !fs::exists(place, error);
         ++links) {
        place = place.parent_path() / fs::read_symlink(place, error);
    }
    place = fs::weakly_canonical(place, error);
    return error ? path : place;
}

/// It is random, since a killed process with the same number may have left its own behind.
fs::path name_for_draft_of(const fs::path& target) {
    std::random_device random;
    return target.parent_path() / fmt::format(".sprocket-{:08x}{:08x}.part", random(), random());
}

std::string link_to_descriptor(int descriptor) {
    return fmt::format("/proc/self/fd/{}", descriptor);
}

/// A file that vanishes with the process unless it is given a name. Negative if this system has none such.
int open_nameless([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
    const int descriptor = ::open(folder.c_str(), O_WRONLY | O_CLOEXEC | O_TMPFILE, 0666);
    if (descriptor < 0 || ::access(link_to_descriptor(descriptor).c_str(), F_OK) == 0) {
        return descriptor;
    }
    ::close(descriptor);
#endif
    return -1;
}

/// Makes a new name outlast a power cut. The file is whole either way, so a failure does not matter.
void sync_folder(const fs::path& folder) {
    if (const int descriptor = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        ::fsync(descriptor);
        ::close(descriptor);
    }
}

}  // namespace

DraftFile::DraftFile(fs::path path) : path_(std::move(path)) {
    check_writable(path_);
    if (is_stream(path_)) {
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    } else {
        open_draft();
    }
    if (descriptor_ < 0) {
        refuse_to_write(path_, last_system_error());
    }
    is_terminal_ = ::isatty(descriptor_) != 0;
}

void DraftFile::open_draft() {
    target_ = real_place(path_);
    descriptor_ = open_nameless(target_.parent_path());
    if (descriptor_ < 0) {
        draft_ = name_for_draft_of(target_);
        descriptor_ = ::open(draft_.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, 0666);
    }
    if (struct stat old{}; descriptor_ >= 0 && ::stat(target_.c_str(), &old) == 0) {
        std::ignore = ::fchown(descriptor_, old.st_uid, old.st_gid);
        ::fchmod(descriptor_, old.st_mode & 0777);
    }
}

DraftFile::~DraftFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
    if (!draft_.empty()) {
        ::unlink(draft_.c_str());
    }
}

void DraftFile::append(std::string_view text) {
    constexpr std::size_t block_size = 1 << 16;
    if (pending_.size() + text.size() < block_size) {
        pending_ += text;
        return;
    }
    send(pending_);
    pending_.clear();
    send(text);
}

void DraftFile::send(std::string_view bytes) {
    if (failure_.empty() && !(is_terminal_ ? write_all(descriptor_, printable(bytes, "\n\r\t"))
                                           : write_all(descriptor_, bytes))) {
        failure_ = last_system_error();
    }
}

void DraftFile::seal() {
    send(std::exchange(pending_, {}));
    if (failure_.empty() && !target_.empty() && ::fsync(descriptor_) != 0) {
        failure_ = last_system_error();
    }
    if (!failure_.empty()) {
        refuse_to_write(path_, failure_);
    }
}

void DraftFile::finish() {
    seal();
    if (target_.empty()) {
        return;
    }
    if (draft_.empty()) {
        draft_ = name_for_draft_of(target_);
        if (::linkat(AT_FDCWD, link_to_descriptor(descriptor_).c_str(), AT_FDCWD, draft_.c_str(),
                     AT_SYMLINK_FOLLOW) != 0) {
            refuse_to_write(path_, last_system_error());
        }
    }
    if (::rename(draft_.c_str(), target_.c_str()) != 0) {
        refuse_to_write(path_, last_system_error());
    }
    draft_.clear();
    sync_folder(target_.parent_path());
}

void write_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
    DraftFile file(path);
    file.append(as_characters(bytes));
    file.finish();
}

void write_files(std::span<const File> files) {
    std::deque<DraftFile> drafts;
    for (const File& file : files) {
        drafts.emplace_back(file.name).append(as_characters(file.bytes));
        drafts.back().seal();
    }
    for (DraftFile& draft : drafts) {
        draft.finish();
    }
}

void check_writable(const fs::path& path, std::span<const std::string> inputs) {
    if (is_stream(path)) {
        return;
    }
    std::error_code ignored;
    for (const std::string& input : inputs) {
        if (fs::equivalent(path, input, ignored) || are_one_file(path, input)) {
            refuse_to_write(path, "it is also being read; choose another name");
        }
    }
    if (fs::is_directory(path, ignored)) {
        refuse_to_write(path, "it is a folder");
    }
    const fs::path target = real_place(path);
    if (::access(target.parent_path().c_str(), W_OK) != 0 ||
        (fs::exists(target, ignored) && ::access(target.c_str(), W_OK) != 0)) {
        refuse_to_write(path, last_system_error());
    }
}

bool are_one_file(const fs::path& one, const fs::path& other) {
    return !one.empty() && !other.empty() && !is_stream(one) && real_place(one) == real_place(other);
}

}  // namespace sprocket
