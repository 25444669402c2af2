sprocket_library(media
    SOURCES media/files.cpp media/gimini_tape.cpp media/image.cpp media/image_file.cpp media/intel_hex.cpp
            media/text.cpp media/word_list.cpp
    PUBLIC sprocket::core
    PRIVATE ZLIB::ZLIB)

sprocket_library(devices
    SOURCES console.cpp latch.cpp memory.cpp paper.cpp serial_line.cpp serial_port.cpp tape_reader.cpp
            teletype.cpp
    PUBLIC sprocket::core)
