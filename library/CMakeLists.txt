# The cores for other programs. It is a shared library, so that they need none of our dependencies to build, and
# see none of our names.

sprocket_sources(sources .)
add_library(libsprocket SHARED ${sources})
add_library(Sprocket::Sprocket ALIAS libsprocket)
set_target_properties(libsprocket PROPERTIES
    OUTPUT_NAME sprocket
    EXPORT_NAME Sprocket
    VERSION ${PROJECT_VERSION}
    SOVERSION 0
    VISIBILITY_INLINES_HIDDEN ON
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_sources(libsprocket PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/sprocket/core.hpp)
target_compile_features(libsprocket PUBLIC cxx_std_20)
target_link_options(libsprocket PRIVATE
    "$<$<PLATFORM_ID:Linux>:LINKER:--as-needed,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map>")

set(contents sprocket_cpu sprocket_devices sprocket_instruction_sets sprocket_media sprocket_core)
target_link_libraries(libsprocket PRIVATE ${contents} sprocket_options)
# With hidden names, position-independent code is as fast as a program's.
set_target_properties(${contents} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

# A batch is linked whole, and these would bring every device and file format with them, and stb.
set(wanted_alone memory.cpp media/files.cpp media/punched_text.cpp media/state_file.cpp media/text.cpp)
list(TRANSFORM wanted_alone PREPEND ${PROJECT_SOURCE_DIR}/devices/)
set_source_files_properties(${wanted_alone} TARGET_DIRECTORY sprocket_devices PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
