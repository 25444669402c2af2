#include "devices/media/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <memory>
#include <system_error>
#include <utility>

#include "core/error.hpp"

namespace sprocket {
namespace {

namespace fs = std::filesystem;

std::string last_system_error() {
    return std::generic_category().message(errno);
}

[[noreturn]] void refuse_to_write(const fs::path& path, std::string_view cause) {
    throw Error("{}: cannot be written: {}", path.string(), cause);
}

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return true;
}

/// A device or a pipe cannot be replaced, only written to.
bool is_stream(const fs::path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored);
}

/// Following a link keeps it a link.
fs::path real_place(const fs::path& path) {
    std::error_code error;
    const fs::path place = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path : place;
}

}  // namespace

std::uint32_t checksum_of(std::span<const std::uint8_t> bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

File read_file(const fs::path& path, std::size_t limit) {
    File file{path.string(), {}};
    // zlib passes a file that is not gzipped through as it is.
    const std::unique_ptr<gzFile_s, decltype(&gzclose)> stream(gzopen(path.c_str(), "rbe"), gzclose);
    if (!stream) {
        throw Error("{}: cannot be opened: {}", file.name, last_system_error());
    }
    std::array<std::uint8_t, 1 << 14> block{};
    for (int count = 0; (count = gzread(stream.get(), block.data(), block.size())) > 0;) {
        if (file.bytes.size() + static_cast<std::size_t>(count) > limit) {
            throw Error("{}: larger than the limit of {} MiB", file.name, limit / mebibyte);
        }
        file.bytes.insert(file.bytes.end(), block.begin(), block.begin() + count);
    }
    int status = Z_OK;
    gzerror(stream.get(), &status);
    if (status == Z_ERRNO) {
        throw Error("{}: cannot be read: {}", file.name, last_system_error());
    }
    if (status != Z_OK) {
        throw Error("{}: byte {}: the gzip data is {}", file.name, gzoffset(stream.get()),
                    status == Z_BUF_ERROR ? "cut short" : "corrupt");
    }
    return file;
}

DraftFile::DraftFile(fs::path path) : path_(std::move(path)) {
    static std::atomic<unsigned> drafts_made = 0;
    check_writable(path_);
    if (is_stream(path_)) {
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
        target_ = real_place(path_);
        draft_ = target_.parent_path() / fmt::format(".sprocket-{}-{}.part", getpid(), drafts_made++);
        descriptor_ = ::open(draft_.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, 0666);
    }
    if (descriptor_ < 0) {
        refuse_to_write(path_, last_system_error());
    }
    if (struct stat old{}; !draft_.empty() && ::stat(target_.c_str(), &old) == 0) {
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
    pending_ += text;
    if (pending_.size() >= block_size) {
        flush();
    }
}

void DraftFile::flush() {
    if (failure_.empty() && !write_all(descriptor_, pending_)) {
        failure_ = last_system_error();
    }
    pending_.clear();
}

void DraftFile::finish() {
    flush();
    if (!failure_.empty()) {
        refuse_to_write(path_, failure_);
    }
    const bool in_place = draft_.empty();
    if ((!in_place && ::fsync(descriptor_) != 0) || ::close(std::exchange(descriptor_, -1)) != 0 ||
        (!in_place && ::rename(draft_.c_str(), target_.c_str()) != 0)) {
        refuse_to_write(path_, last_system_error());
    }
    draft_.clear();
}

void write_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
    DraftFile file(path);
    file.append({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    file.finish();
}

void check_writable(const fs::path& path, std::span<const std::string> inputs) {
    if (is_stream(path)) {
        return;
    }
    std::error_code ignored;
    for (const std::string& input : inputs) {
        if (fs::equivalent(path, input, ignored)) {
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

}  // namespace sprocket
