#include "machines/dec_boot.hpp"

#include "core/error.hpp"
#include "devices/media/dec_tape.hpp"
#include "machines/catalogue.hpp"

namespace sprocket {
namespace {

constexpr Address bank_words = 020000;
constexpr Address last_bank = 060000;

const File& absolute_loader() {
    return built_in_program("pdp15-loader").tape;
}

bool leaves_loader_alone(const Image& image, Address loader) {
    return !image.words.has_any_in(loader, loader | (bank_words - 1));
}

Address place_for_loader(const Machine& machine, const Image& image, const std::string& name,
                         Address highest_bank) {
    const AddressSpace& memory = *machine.main_cpu().spaces().front();
    for (Address loader = usual_read_in_address; loader < highest_bank + bank_words; loader += bank_words) {
        if (memory.mapping_at(loader) != nullptr && leaves_loader_alone(image, loader)) {
            return loader;
        }
    }
    throw Error(
        "{}: it would overwrite its loader, which needs the last 48 words of a bank; use --load for it",
        name);
}

}  // namespace

ReadIn read_in_for(const Machine& machine, const File& tape, std::optional<Address> address) {
    const Format format = detect_format(tape);
    if (format != Format::dec_read_in && format != Format::dec_absolute && format != Format::dec_rim) {
        throw Error("{}: not a read-in, absolute or RIM tape, but {}{}", tape.name, name_of(format),
                    format == Format::drive_image ? "; use --disk for it" : "");
    }
    const bool is_read_in = format == Format::dec_read_in;
    const Image image = format == Format::dec_absolute
                            ? read_absolute_tape(tape, AbsoluteSections::first).front()
                            : read_image(tape, dec_word_bits, is_read_in ? address : std::nullopt);
    const Bytes frames(tape.bytes.begin() + static_cast<std::ptrdiff_t>(length_of_dec_title(tape.bytes)),
                       tape.bytes.end());
    machine.check_fits(image, tape.name, machine.main_cpu());
    if (is_read_in) {
        return {frames, address.value_or(usual_read_in_address)};
    }
    const bool is_rim = format == Format::dec_rim;
    const Address loader =
        address ? *address : place_for_loader(machine, image, tape.name, is_rim ? 0 : last_bank);
    if (!is_rim && has_own_loader(tape.bytes)) {
        const Image own = read_read_in_tape(tape).placed_at(loader);
        machine.check_fits(own, tape.name, machine.main_cpu());
        if (!own.start || own.words.contains(*own.start)) {
            return {frames, loader};
        }
    } else if (loader == usual_read_in_address ||
               (!is_rim && loader % bank_words == usual_read_in_address && loader < last_bank + bank_words)) {
        return {behind_loader(is_rim ? built_in_program("pdp15-rim-loader").tape : absolute_loader(),
                              std::nullopt, frames),
                loader};
    }
    throw Error("{}: its loader cannot be read in at {:o}; leave out the address", tape.name, loader);
}

Bytes encode_program(const Image& image, Format format) {
    const Bytes bytes = encode_image(image, format);
    return format == Format::dec_absolute ? behind_loader(absolute_loader(), image.mode, bytes) : bytes;
}

}  // namespace sprocket
