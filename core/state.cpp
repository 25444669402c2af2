#include "core/state.hpp"

#include "core/error.hpp"

namespace sprocket {
namespace {

/// 64-bit FNV-1a.
class Hash {
public:
    void add_number(std::uint64_t number) {
        for (unsigned shift = 0; shift < 64; shift += 8) {
            add_byte(static_cast<std::uint8_t>(number >> shift));
        }
    }
    void add_sequence(const auto& bytes) {
        add_number(bytes.size());
        for (const auto byte : bytes) {
            add_byte(static_cast<std::uint8_t>(byte));
        }
    }
    [[nodiscard]] std::uint64_t value() const { return value_; }

private:
    void add_byte(std::uint8_t byte) { value_ = (value_ ^ byte) * 0x100000001B3; }
    std::uint64_t value_ = 0xCBF29CE484222325;
};

}  // namespace

std::uint64_t State::digest() const {
    Hash hash;
    for (const auto& [name, value] : fields) {
        hash.add_sequence(name);
        if (const auto* number = std::get_if<std::int64_t>(&value)) {
            hash.add_number(static_cast<std::uint64_t>(*number));
        } else {
            hash.add_sequence(std::get<Bytes>(value));
        }
    }
    return hash.value();
}

Archive Archive::group(std::string_view name) const {
    return {destination_, source_, fmt::format("{}{}.", prefix_, name)};
}

template <typename Kind>
void Archive::exchange(std::string_view name, Kind& value) {
    std::string path = prefix_ + std::string(name);
    if (!is_loading()) {
        destination_->fields.insert_or_assign(std::move(path), value);
    } else if (const auto found = source_->fields.find(path); found != source_->fields.end()) {
        if (!std::holds_alternative<Kind>(found->second)) {
            refuse(name);
        }
        value = std::get<Kind>(found->second);
    }
}

std::int64_t Archive::number(std::string_view name, std::int64_t value, std::int64_t last) {
    exchange(name, value);
    if (value < 0 || value > last) {
        refuse(name);
    }
    return value;
}

void Archive::field(std::string_view name, Time& value) {
    value = Time{number(name, value.count(), never.count())};
}

void Archive::field(std::string_view name, Bytes& value) {
    exchange(name, value);
}

void Archive::field(std::string_view name, std::string& value) {
    Bytes bytes(value.begin(), value.end());
    exchange(name, bytes);
    if (is_loading()) {
        value.assign(bytes.begin(), bytes.end());
    }
}

void Archive::refuse(std::string_view name) const {
    throw Error("the state's field '{}{}' has a value that this machine cannot hold", prefix_, name);
}

}  // namespace sprocket
