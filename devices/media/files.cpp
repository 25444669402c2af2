#include "devices/media/files.hpp"

#include <sys/stat.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

namespace fs = std::filesystem;

using Block64K = std::array<std::uint8_t, 1 << 16>;

struct Closer {
    void operator()(std::FILE* stream) const { std::fclose(stream); }
};

/// The method and the flags count too, since a tape may well start with the first two bytes.
bool starts_gzip_member(std::span<const std::uint8_t> bytes) {
    constexpr std::uint8_t unused_flags = 0xE0;
    return as_characters(bytes).starts_with("\x1F\x8B\x08") && bytes.size() > 3 &&
           (bytes[3] & unused_flags) == 0;
}

std::string folded_name(const fs::path& name) {
    return upper_case(plain_form(name.string()));
}

/// Of several, the first by name, so that the order of the folder decides nothing.
fs::path entry_like(const fs::path& folder, const fs::path& name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) {
        return name;
    }
    fs::path found;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        const fs::path own = entry->path().filename();
        if (folded_name(own) == folded_name(name) && (found.empty() || own < found)) {
            found = own;
        }
    }
    return found;
}

}  // namespace

void SizeLimit::check(std::size_t size, std::string_view place) const {
    if (size > bytes) {
        throw Error("{}: larger than the limit of {} MiB for {}", place, bytes / mebibyte, subject);
    }
}

std::string last_system_error() {
    return std::generic_category().message(errno);
}

std::uint32_t checksum_of(std::span<const std::uint8_t> bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

File read_file(const fs::path& path, SizeLimit limit) {
    File file{path.string(), {}};
    // NOLINTNEXTLINE(clang-analyzer-unix.Stream): the analyser does not follow the pointer's destructor.
    const std::unique_ptr<std::FILE, Closer> stream(std::fopen(path.c_str(), "rbe"));
    if (!stream) {
        throw Error("{}: cannot be opened: {}", file.name, last_system_error());
    }
    if (struct stat status{}; fstat(fileno(stream.get()), &status) == 0 && S_ISREG(status.st_mode)) {
        limit.check(status.st_size, file.name);
        file.bytes.reserve(status.st_size);
    }
    for (Block64K block{}; std::feof(stream.get()) == 0;) {
        const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get());
        if (std::ferror(stream.get()) != 0) {
            throw Error("{}: cannot be read: {}", file.name, last_system_error());
        }
        limit.check(file.bytes.size() + count, file.name);
        file.bytes.insert(file.bytes.end(), block.data(), block.data() + count);
    }
    return inflated(std::move(file), limit);
}

File inflated(File file, SizeLimit limit) {
    constexpr int with_gzip_header = 16 + MAX_WBITS;
    if (!starts_gzip_member(file.bytes)) {
        return file;
    }
    z_stream stream{};
    if (inflateInit2(&stream, with_gzip_header) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = file.bytes.data();
    stream.avail_in = static_cast<uInt>(file.bytes.size());
    File whole{file.name, {}};
    Block64K block{};
    for (int status = Z_OK; status == Z_OK;) {
        stream.next_out = block.data();
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw Error("{}: byte {}: the gzip data is {}", file.name, file.bytes.size() - stream.avail_in,
                        status == Z_BUF_ERROR ? "cut short" : "corrupt");
        }
        limit.check(whole.bytes.size() + block.size() - stream.avail_out, file.name + ", once inflated");
        whole.bytes.insert(whole.bytes.end(), block.data(), stream.next_out);
        if (status == Z_STREAM_END && starts_gzip_member({stream.next_in, stream.avail_in})) {
            status = inflateReset(&stream);
        }
    }
    return whole;
}

Bytes first_bytes_of(const fs::path& path, unsigned count) {
    const std::unique_ptr<gzFile_s, decltype(&gzclose)> stream(gzopen(path.c_str(), "rbe"), gzclose);
    Bytes bytes(count);
    bytes.resize(stream ? std::max(gzread(stream.get(), bytes.data(), count), 0) : 0);
    return bytes;
}

std::string ending_of(const fs::path& name) {
    const std::string last = upper_case(name.extension().string());
    return last == ".GZ" ? upper_case(name.stem().extension().string()) : last;
}

fs::path find_as_written(const fs::path& folder, std::string name) {
    fs::path as_written = folder / name;
    if (std::error_code ignored; fs::exists(as_written, ignored)) {
        return as_written;
    }
    std::ranges::replace(name, '\\', '/');
    fs::path path = folder;
    for (const fs::path& step : fs::path(name)) {
        const fs::path entry = entry_like(path, step);
        if (entry.empty()) {
            return as_written;
        }
        path /= entry;
    }
    return path;
}

}  // namespace sprocket
