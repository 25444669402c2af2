pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)

sprocket_library(media
    SOURCES media/files.cpp media/gimini_tape.cpp media/image.cpp media/image_file.cpp media/intel_hex.cpp
            media/picture_file.cpp media/raster.cpp media/state_file.cpp media/svg.cpp media/text.cpp
            media/word_list.cpp
    PUBLIC sprocket::core
    PRIVATE PkgConfig::stb ZLIB::ZLIB)

sprocket_library(devices
    SOURCES console.cpp latch.cpp memory.cpp paper.cpp paper_picture.cpp serial_line.cpp serial_port.cpp
            tape_reader.cpp teletype.cpp type_cylinder.cpp
    PUBLIC sprocket::core)
