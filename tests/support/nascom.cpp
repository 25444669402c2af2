#include "tests/support/nascom.hpp"

#include "devices/media/image_file.hpp"
#include "machines/boot.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::test {
namespace {

std::optional<File> nascom_rom(std::string_view source) {
    if (source.empty()) {
        return std::nullopt;
    }
    return File{"rom.hex", encode_image(z80_image(source), Format::intel_hex)};
}

}  // namespace

NascomDesk::NascomDesk(std::string_view rom_source, const std::vector<std::string>& assignments)
    : installation(machine_file_with("nascom1", assignments), nascom_rom(rom_source)) {
    machine.console()->set_listener([this](std::string_view text) { printed_ += text; });
}

std::string NascomDesk::run_to_prompt() {
    for (const Time end = installation.now() + 600s;
         !installation.is_at_prompt() && !installation.is_halted();) {
        if (installation.now() >= end) {
            throw Error("the guest never waited; the console has:\n{}", machine.console()->text());
        }
        installation.advance();
    }
    return std::exchange(printed_, {});
}

std::string NascomDesk::type(std::string_view text) {
    typist.type(text, "the test");
    return run_to_prompt();
}

std::string NascomDesk::boot(const File& tape) {
    static_cast<void>(fault_in_boot_tape(machine, tape));
    begin_boot(machine, typist, tape);
    installation.look_afresh();
    return run_to_prompt();
}

std::string NascomDesk::run_for(Time duration) {
    for (const Time end = installation.now() + duration; installation.now() < end;) {
        installation.advance(end);
    }
    return std::exchange(printed_, {});
}

void NascomDesk::mount(const File& tape) {
    put_tape(cassette, frames_for(cassette, tape));
    installation.look_afresh();
}

Bytes NascomDesk::memory(Address first, std::size_t count) const {
    Bytes bytes;
    for (Address address = first; address < first + count; ++address) {
        bytes.push_back(static_cast<std::uint8_t>(machine.main_cpu().spaces().front()->peek(address)));
    }
    return bytes;
}

Image z80_image(std::string_view source) {
    return assembler::assemble(instruction_set("z80"), std::array{text_file(source, "test.asm")},
                               {.library = built_in_source})
        .image;
}

Image patterned_image(Address first, std::size_t count) {
    Image image;
    for (Address offset = 0; offset < count; ++offset) {
        image.words[first + offset] = (offset * 37 + offset / 256 + 1) & 0xFF;
    }
    return image;
}

Bytes bytes_in(const Image& image) {
    Bytes bytes;
    for (const auto& [address, word] : image.words) {
        bytes.push_back(static_cast<std::uint8_t>(word));
    }
    return bytes;
}

}  // namespace sprocket::test
