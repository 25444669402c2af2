#pragma once

#include "core/system.hpp"
#include "cpu/instruction_set.hpp"
#include "devices/console.hpp"
#include "devices/display.hpp"
#include "devices/media/image.hpp"
#include "devices/printer.hpp"
#include "devices/tape.hpp"
#include "machines/machine_file.hpp"
#include "machines/symbol_file.hpp"
#include "machines/wiring.hpp"

namespace sprocket {

/// How a machine's operator loads and starts a tape.
struct BootProcedure {
    enum class TapeFormat : std::uint8_t { any, gimini, nascom, dec };
    struct OtherKeys {
        const Part* console;
        Located keys;
    };

    /// What it boots unless told otherwise.
    std::optional<File> program;
    /// Typed at the console once the tape is in the reader.
    Located keys;
    /// What the program prints when it has started.
    Located greeting;
    /// What the loader takes. The host can check a tape of a known format, and a cassette decides its own
    /// keys.
    TapeFormat tape_format = TapeFormat::any;
    /// Typed at other consoles in the default boot.
    std::vector<OtherKeys> other_keys;
    /// With no program: how long the default boot waits for the ROM to prompt.
    Time rom_time{};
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
    [[nodiscard]] const MachineRecipe& recipe() const { return recipe_; }
    /// The images and the tape that its file names.
    [[nodiscard]] const std::vector<std::string>& files_read() const { return files_read_; }
    [[nodiscard]] System& system() { return system_; }
    [[nodiscard]] const System& system() const { return system_; }
    /// Each part's type, by its name.
    [[nodiscard]] const std::map<std::string, std::string>& part_types() const { return part_types_; }

    /// The first in the file.
    [[nodiscard]] Cpu& main_cpu() const { return *system_.cpus().front(); }
    /// By its name, or else the first of that type. Null if there is none.
    [[nodiscard]] Cpu* find_cpu(std::string_view name_or_type) const;
    [[nodiscard]] const InstructionSet& main_instruction_set() const {
        return instruction_set_of(main_cpu());
    }
    [[nodiscard]] const InstructionSet& instruction_set_of(const Cpu& cpu) const {
        return instruction_set(part_types_.at(cpu.name()));
    }

    /// Null if the machine has none.
    [[nodiscard]] Console* console() const { return console_; }
    /// The one that the file names, or else the first. This and the next three throw if there is none.
    [[nodiscard]] const Display& display() const;
    /// The first in the file.
    [[nodiscard]] TapeSlot& reader() const;
    [[nodiscard]] TapePunch& punch() const;
    [[nodiscard]] const LinePrinter& printer() const;

    /// Throws, naming the file `name`, if some word of `image` has no memory to go to.
    void check_fits(const Image& image, const std::string& name, Cpu& cpu) const;
    /// Puts `image` straight into a CPU's memory: all of it, or nothing.
    void load(const Image& image, const std::string& name, Cpu& cpu);
    void load(const Image& image, const std::string& name) { load(image, name, main_cpu()); }

    /// In the order in which their programs came.
    [[nodiscard]] const std::vector<SymbolFile>& symbol_files() const { return symbol_files_; }
    /// Replaces any file of the same name for the same CPU.
    void add_symbols(SymbolFile symbols);
    /// Adds the symbols of `image`, if it has any.
    void add_symbols_of(const File& image, const Cpu& cpu, Address base = 0);

private:
    [[nodiscard]] File read_medium(const MachineFile& file, const Located& name);
    void add_parts(MachineFile& file);
    [[nodiscard]] std::optional<Placement> place(NamedSettings& entry);
    void fill(const NamedSettings& entry, const std::optional<Placement>& placement, const File& file);
    void read_roles(Settings& top);
    void read_boot_table(MachineFile& file);
    template <typename Role>
    [[nodiscard]] Role& first_part(std::string_view role) const;

    std::string name_;
    std::string description_;
    MachineRecipe recipe_;
    std::vector<std::string> files_read_;
    std::map<std::string, std::string> part_types_;
    std::vector<SymbolFile> symbol_files_;
    BootProcedure boot_;
    System system_;
    Console* console_ = nullptr;
    const Display* display_ = nullptr;
};

}  // namespace sprocket
