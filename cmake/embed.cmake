# Writes OUTPUT, a C++ file that holds the files at PATHS under NAMES.

set(entries "")
foreach(name path IN ZIP_LISTS NAMES PATHS)
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND entries "        {\"${name}\", \"${escaped}\"sv},\n")
endforeach()

file(WRITE ${OUTPUT} "#include \"machines/embedded_files.hpp\"

#pragma GCC diagnostic ignored \"-Woverlength-strings\"

std::span<const sprocket::EmbeddedFile> sprocket::embedded_files() {
    using namespace std::string_view_literals;
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
")
