#include "devices/media/state_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"

namespace sprocket {
namespace {

constexpr std::string_view signature = "SPROCKET STATE\n\x1A";
constexpr std::uint32_t newest_version = 1;

enum FieldKind : std::uint8_t { number_kind, bytes_kind };

void put_number(Bytes& bytes, std::uint64_t number, unsigned size) {
    for (unsigned index = 0; index < size; ++index) {
        bytes.push_back(static_cast<std::uint8_t>(number >> 8 * index));
    }
}

void put_counted(Bytes& bytes, const auto& sequence) {
    put_number(bytes, sequence.size(), 4);
    bytes.insert(bytes.end(), sequence.begin(), sequence.end());
}

class ByteReader {
public:
    /// `complaint` is the error for running out.
    ByteReader(std::span<const std::uint8_t> bytes, std::string complaint)
        : rest_(bytes), complaint_(std::move(complaint)) {}

    [[nodiscard]] bool has_ended() const { return rest_.empty(); }

    std::span<const std::uint8_t> take(std::size_t count) {
        if (count > rest_.size()) {
            throw Error("{}", complaint_);
        }
        return std::exchange(rest_, rest_.subspan(count)).first(count);
    }
    std::uint64_t number(unsigned size) {
        std::uint64_t value = 0;
        unsigned shift = 0;
        for (const std::uint64_t byte : take(size)) {
            value |= byte << shift;
            shift += 8;
        }
        return value;
    }
    std::span<const std::uint8_t> counted() { return take(number(4)); }

private:
    std::span<const std::uint8_t> rest_;
    std::string complaint_;
};

State read_fields(const Bytes& bytes, const std::string& name) {
    constexpr std::size_t most_fields = 1'000'000;
    const std::string complaint = name + ": the saved state is corrupt: its fields are malformed";
    ByteReader reader(bytes, complaint);
    State state;
    while (!reader.has_ended()) {
        const std::span letters = reader.counted();
        State::Value& value = state.fields[std::string(letters.begin(), letters.end())];
        const std::uint64_t kind = reader.number(1);
        if (kind > bytes_kind || state.fields.size() > most_fields) {
            throw Error("{}", complaint);
        }
        if (kind == number_kind) {
            value = static_cast<std::int64_t>(reader.number(8));
        } else {
            const std::span contents = reader.counted();
            value = Bytes(contents.begin(), contents.end());
        }
    }
    return state;
}

}  // namespace

Bytes encode_state(const State& state) {
    Bytes fields;
    for (const auto& [name, value] : state.fields) {
        put_counted(fields, name);
        if (const auto* number = std::get_if<std::int64_t>(&value)) {
            fields.push_back(number_kind);
            put_number(fields, static_cast<std::uint64_t>(*number), 8);
        } else {
            fields.push_back(bytes_kind);
            put_counted(fields, std::get<Bytes>(value));
        }
    }
    uLongf packed_size = compressBound(fields.size());
    state_size_limit.check(packed_size + mebibyte, "the machine's state");
    Bytes packed(packed_size);
    if (compress(packed.data(), &packed_size, fields.data(), fields.size()) != Z_OK) {
        throw Error("there is not enough memory to compress the machine's state");
    }
    packed.resize(packed_size);

    Bytes file = to_bytes(signature);
    put_number(file, newest_version, 4);
    put_number(file, fields.size(), 4);
    put_number(file, checksum_of(fields), 4);
    put_counted(file, packed);
    return file;
}

bool looks_like_state(std::span<const std::uint8_t> bytes) {
    const std::size_t present = std::min(bytes.size(), signature.size());
    return present > 0 && std::ranges::equal(bytes.first(present), signature.substr(0, present));
}

State decode_state(const File& file) {
    if (!looks_like_state(file.bytes)) {
        throw Error("{}: not a saved state: it {}", file.name,
                    file.bytes.empty() ? "is empty" : "does not start with 'SPROCKET STATE'");
    }
    ByteReader reader(file.bytes,
                      fmt::format("{}: byte {}: the saved state is cut short", file.name, file.bytes.size()));
    reader.take(signature.size());
    const std::uint64_t version = reader.number(4);
    if (version > newest_version) {
        throw Error("{}: the saved state has format {}, which needs a newer version of Sprocket", file.name,
                    version);
    }
    const std::uint64_t size = reader.number(4);
    const std::uint64_t checksum = reader.number(4);
    state_size_limit.check(size, file.name + ", once inflated");
    const std::span packed = reader.counted();
    constexpr std::size_t best_compression = 1032;
    Bytes fields(std::min(size, packed.size() * best_compression));
    uLongf unpacked = fields.size();
    if (version == 0 || uncompress(fields.data(), &unpacked, packed.data(), packed.size()) != Z_OK ||
        unpacked != size || checksum_of(fields) != checksum) {
        throw Error("{}: the saved state is corrupt: its contents do not match its checksum", file.name);
    }
    return read_fields(fields, file.name);
}

}  // namespace sprocket
