#pragma once

#include "devices/cassette.hpp"
#include "devices/nascom/video.hpp"
#include "machines/installation.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

/// A NASCOM-1, worked through its keyboard and screen as a user would. It starts at power-on.
class NascomDesk {
public:
    /// With `rom_source`, the Z80 runs that in place of the monitor.
    explicit NascomDesk(std::string_view rom_source = {}, const std::vector<std::string>& assignments = {});

    /// These give the console's text, up to the next time that the guest wants a key or halts. It throws if
    /// that takes ten minutes.
    std::string run_to_prompt();
    std::string type(std::string_view text);
    std::string boot(const File& tape);
    /// Runs for a while, whatever the guest does.
    std::string run_for(Time duration);

    void mount(const File& tape);
    [[nodiscard]] Bytes memory(Address first, std::size_t count) const;

    Installation installation;
    Machine& machine = installation.machine();
    Typist& typist = installation.typist();
    Cassette& cassette = dynamic_cast<Cassette&>(machine.reader());
    const NascomVideo& video = dynamic_cast<const NascomVideo&>(machine.display());

private:
    std::string printed_;
};

/// Z80 source, as the file "test.asm". It may include the built-in source.
Image z80_image(std::string_view source);
/// `count` bytes from `first`, no two neighbours alike.
Image patterned_image(Address first, std::size_t count);
Bytes bytes_in(const Image& image);

}  // namespace sprocket::test
