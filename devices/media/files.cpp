#include "devices/media/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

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

bool write_all(int descriptor, std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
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

void write_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
    check_writable(path);
    const bool in_place = is_stream(path);
    const fs::path target = in_place ? path : real_place(path);
    const fs::path draft =
        in_place ? path : target.parent_path() / fmt::format(".sprocket-{}.part", getpid());
    const int descriptor =
        ::open(draft.c_str(), O_WRONLY | O_CLOEXEC | (in_place ? 0 : O_CREAT | O_EXCL), 0666);
    if (descriptor < 0) {
        refuse_to_write(path, last_system_error());
    }
    if (struct stat old{}; !in_place && ::stat(target.c_str(), &old) == 0) {
        ::fchmod(descriptor, old.st_mode & 0777);
    }
    bool written = write_all(descriptor, bytes) && (in_place || ::fsync(descriptor) == 0);
    written = ::close(descriptor) == 0 && written;
    if (!written || (!in_place && ::rename(draft.c_str(), target.c_str()) != 0)) {
        const std::string cause = last_system_error();
        if (!in_place) {
            ::unlink(draft.c_str());
        }
        refuse_to_write(path, cause);
    }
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
