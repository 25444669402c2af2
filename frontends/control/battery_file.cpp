#include "frontends/control/battery_file.hpp"

#include <fmt/format.h>

#include "core/names.hpp"
#include "machines/settings_file.hpp"

namespace sprocket::control {
namespace {

constexpr std::string_view battery_signature = "# Sprocket CMOS RAM";
constexpr std::int64_t battery_format = 1;
constexpr std::size_t cells_per_row = 32;

std::uint32_t battery_checksum(const BatteryContents& contents) {
    Bytes all;
    for (const auto& [name, part] : contents) {
        all.insert(all.end(), name.begin(), name.end());
        all.insert(all.end(), part.cells.begin(), part.cells.end());
        all.insert(all.end(), part.built_in.begin(), part.built_in.end());
    }
    return checksum_of(all);
}

std::string rows_of_cells(const CmosRam::Cells& cells) {
    std::string rows = "[\n";
    for (std::size_t start = 0; start < cells.size(); start += cells_per_row) {
        rows +=
            fmt::format("    \"{:02X}\",\n", fmt::join(std::span(cells).subspan(start, cells_per_row), ""));
    }
    return rows + ']';
}

CmosRam::Cells read_cells(Settings& part, std::string_view key) {
    CmosRam::Cells cells{};
    const std::vector<Located> rows = part.list(key);
    if (rows.size() != cells.size() / cells_per_row) {
        part.refuse(key, fmt::format("must have {} rows, not {}", cells.size() / cells_per_row, rows.size()));
    }
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const Located& row = rows[index / cells_per_row];
        const auto cell =
            row.text.size() == 2 * cells_per_row
                ? parse_digits(std::string_view(row.text).substr(index % cells_per_row * 2, 2), 16)
                : std::nullopt;
        if (!cell) {
            throw Error("{}: a row must have {} hexadecimal digits", row.place, 2 * cells_per_row);
        }
        cells[index] = static_cast<std::uint8_t>(*cell);
    }
    return cells;
}

}  // namespace

bool looks_like_battery_file(const Bytes& bytes) {
    std::string_view text = as_characters(bytes);
    text.remove_prefix(text.starts_with("\uFEFF") ? 3 : 0);  // An editor may have added its mark.
    return text.starts_with(battery_signature) || battery_signature.starts_with(text);
}

Bytes encode_battery_file(const BatteryContents& contents) {
    std::string text = fmt::format("{}\nformat = {}\nchecksum = 0x{:08X}\n", battery_signature,
                                   battery_format, battery_checksum(contents));
    for (const auto& [name, part] : contents) {
        text += fmt::format("\n[parts.{}]\ncells = {}\nbuilt_in = {}\n", quoted_setting(name),
                            rows_of_cells(part.cells), rows_of_cells(part.built_in));
    }
    return to_bytes(text);
}

BatteryContents decode_battery_file(const File& file) {
    SettingsFile settings = read_settings_file(file, {.groups = {{"parts", "part"}}});
    Settings& top = settings.top;
    if (const std::int64_t format = top.integer("format", 1, 1'000'000); format > battery_format) {
        throw BatteryFileTooNew("{}: format {} needs a later version of Sprocket", top.place_of("format"),
                                format);
    }
    BatteryContents contents;
    for (auto& [name, part] : settings.groups["parts"]) {
        contents[name] = {read_cells(part, "cells"), read_cells(part, "built_in")};
    }
    if (top.integer("checksum", 0, 0xFFFF'FFFF) != battery_checksum(contents)) {
        throw Error("{}: the contents do not match the checksum", top.place_of("checksum"));
    }
    return contents;
}

}  // namespace sprocket::control
