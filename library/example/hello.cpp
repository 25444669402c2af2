// A Z80 with 1 KB of RAM, and a printer on port 1.
#include <iostream>
#include <sprocket/core.hpp>

int main() {
    sprocket::Core z80("z80");
    z80.map_ram(0x0000, 0x03FF);
    z80.map_ports(1, 1, {.write = [](auto /*port*/, auto letter, auto cycle) {
                      std::cout << "cycle " << cycle << ": " << static_cast<char>(letter) << '\n';
                  }});
    z80.load(0x0000, {0x21, 0x00, 0x01,  // LD HL,100H
                      0x01, 0x01, 0x05,  // LD BC,0501H
                      0xED, 0xB3,        // OTIR
                      0x76});            // HALT
    z80.load(0x0100, {'H', 'E', 'L', 'L', 'O'});
    while (!z80.is_halted()) {
        z80.step();
    }
    std::cout << "halted after " << z80.cycle() << " cycles\n";
}
