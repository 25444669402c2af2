#pragma once

#include "core/system.hpp"
#include "cpu/instruction_set.hpp"
#include "devices/console.hpp"
#include "devices/media/image.hpp"
#include "devices/tape.hpp"
#include "machines/machine_file.hpp"
#include "machines/wiring.hpp"

namespace sprocket {

/// How a machine's operator loads and starts a tape.
struct BootProcedure {
    /// What it boots unless told otherwise.
    std::optional<File> program;
    /// Typed at the console once the tape is in the reader.
    Located keys;
    /// What the program prints when it has started.
    Located greeting;
    /// Whether the loader takes GIMINI object tapes, which the host can then check too.
    bool takes_gimini_tapes = false;
};

/// A machine built from its file, and powered on.
class Machine {
public:
    static constexpr std::size_t most_cpus = 64;

    /// `rom` replaces the image of the part that the file's [boot] table names.
    explicit Machine(MachineFile file, const std::optional<File>& rom = {});

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::string& description() const { return description_; }
    [[nodiscard]] const BootProcedure& boot_procedure() const { return boot_; }
    [[nodiscard]] System& system() { return system_; }

    /// The first in the file.
    [[nodiscard]] Cpu& main_cpu() const { return *system_.cpus().front(); }
    [[nodiscard]] const InstructionSet& main_instruction_set() const {
        return instruction_set(main_cpu_type_);
    }

    /// Null if the machine has none.
    [[nodiscard]] Console* console() const { return console_; }
    /// The first in the file. These throw if there is none.
    [[nodiscard]] TapeSlot& reader() const;
    [[nodiscard]] TapePunch& punch() const;

    /// Throws, naming the file `name`, if some word of `image` has no memory to go to.
    void check_fits(const Image& image, const std::string& name) const;
    /// Puts `image` straight into the main CPU's memory: all of it, or nothing.
    void load(const Image& image, const std::string& name);

private:
    void add_parts(MachineFile& file);
    [[nodiscard]] std::optional<Placement> place(NamedSettings& entry);
    void read_boot_table(MachineFile& file);
    template <typename Role>
    [[nodiscard]] Role& first_part(std::string_view role) const;

    std::string name_;
    std::string description_;
    std::string main_cpu_type_;
    BootProcedure boot_;
    System system_;
    Console* console_ = nullptr;
};

}  // namespace sprocket
