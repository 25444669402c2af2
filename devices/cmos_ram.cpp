#include "devices/cmos_ram.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace sprocket {
namespace {

/// A switch's key in a machine file, which is also its field in a state.
std::string switch_name(std::string_view kind, std::size_t block) {
    return fmt::format("{}_disable_{}", kind, block == 0 ? 'a' : 'b');
}

auto block_of(auto& cells, std::size_t block) {
    return std::span(cells).subspan(block * CmosRam::block_size, CmosRam::block_size);
}

void serialize_cells(Archive& archive, std::string_view name, CmosRam::Cells& cells) {
    Bytes bytes(cells.begin(), cells.end());
    archive.field(name, bytes);
    if (bytes.size() != cells.size()) {
        archive.refuse(name);
    }
    std::ranges::copy(bytes, cells.begin());
}

}  // namespace

bool CmosRam::Contents::is_program_in(std::size_t block) const {
    return std::ranges::count(block_of(built_in, block), 0) != block_size;
}

bool CmosRam::Contents::is_as_built(std::size_t block) const {
    return std::ranges::equal(block_of(cells, block), block_of(built_in, block));
}

bool CmosRam::Contents::has_changed_program() const {
    return (is_program_in(0) && !is_as_built(0)) || (is_program_in(1) && !is_as_built(1));
}

CmosRam::CmosRam(Settings& settings) {
    for (std::size_t block = 0; block < block_count; ++block) {
        switches_[block] = {.write_disable = settings.boolean(switch_name("write", block), false),
                            .access_disable = settings.boolean(switch_name("access", block), false)};
    }
}

void CmosRam::fit(unsigned word_bits, Address /*range_size*/) {
    if (word_bits != 8) {
        throw Error("it needs a bus of 8 bits, and this one has {}", word_bits);
    }
}

bool CmosRam::is_plain_at(Address offset, bool is_write) const {
    const Switches& switches = switches_[offset / block_size];
    return !switches.access_disable && !(is_write && switches.write_disable);
}

void CmosRam::write(Address offset, Word value, Time /*now*/) {
    if (is_plain_at(offset, true)) {
        deposit(offset, value);
    }
}

Word CmosRam::peek(Address offset) const {
    return is_plain_at(offset, false) ? contents_.cells[offset] : 0xFF;
}

bool CmosRam::deposit(Address offset, Word value) {
    contents_.cells[offset] = static_cast<std::uint8_t>(value);
    return true;
}

const std::byte* CmosRam::cells_to_read() const {
    return std::as_bytes(std::span(contents_.cells)).data();
}

std::byte* CmosRam::cells_to_write() {
    return std::as_writable_bytes(std::span(contents_.cells)).data();
}

void CmosRam::set_switches(std::size_t block, Switches switches) {
    switches_.at(block) = switches;
    update_page_tables();
}

void CmosRam::recall(const Contents& kept) {
    contents_.cells = kept.cells;
    if (kept.has_changed_program() || kept.built_in == contents_.built_in) {
        return;
    }
    for (std::size_t block = 0; block < block_count; ++block) {
        if (kept.is_program_in(block) || contents_.is_program_in(block)) {
            std::ranges::copy(block_of(contents_.built_in, block), block_of(contents_.cells, block).begin());
        }
    }
}

void CmosRam::serialize(Archive& archive) {
    serialize_cells(archive, "cells", contents_.cells);
    serialize_cells(archive, "built_in", contents_.built_in);
    for (std::size_t block = 0; block < block_count; ++block) {
        archive.field(switch_name("write", block), switches_[block].write_disable);
        archive.field(switch_name("access", block), switches_[block].access_disable);
    }
    if (archive.is_loading()) {
        update_page_tables();
    }
}

}  // namespace sprocket
