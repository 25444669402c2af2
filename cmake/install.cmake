# What `cmake --install` puts where. The components are `program`, `library` and `development`.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(staging ${PROJECT_BINARY_DIR}/packaging)
set(data_folder ${CMAKE_INSTALL_DATADIR}/sprocket)
if(CMAKE_INSTALL_DOCDIR STREQUAL "${CMAKE_INSTALL_DATAROOTDIR}/doc/Sprocket")
    set(CMAKE_INSTALL_DOCDIR ${CMAKE_INSTALL_DATAROOTDIR}/doc/sprocket)
endif()

# The program

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS sprocket)
install(DIRECTORY machines DESTINATION ${data_folder} FILES_MATCHING PATTERN *.toml)
install(DIRECTORY roms DESTINATION ${data_folder} PATTERN CMakeLists.txt EXCLUDE)

# The manual's links lead to ../roms and LICENSE, as in the repository.
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_DOCDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE manual_folder)
file(RELATIVE_PATH roms_from_manual ${manual_folder} ${CMAKE_INSTALL_FULL_DATADIR}/sprocket/roms)
file(MAKE_DIRECTORY ${staging})
file(CREATE_LINK ${roms_from_manual} ${staging}/roms SYMBOLIC)
install(FILES ${staging}/roms TYPE DOC)

install(FILES ${packaging}/completions/sprocket.bash
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME sprocket)
install(FILES ${packaging}/completions/sprocket.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
set(SPROCKET_ZSH_COMPLETIONS zsh/site-functions CACHE STRING "The folder for zsh's completions, within share/")
install(FILES ${packaging}/completions/sprocket.zsh
    DESTINATION ${CMAKE_INSTALL_DATADIR}/${SPROCKET_ZSH_COMPLETIONS} RENAME _sprocket)

string(TIMESTAMP manual_date %Y-%m-%d UTC)  # It heeds SOURCE_DATE_EPOCH.
configure_file(${packaging}/sprocket.1.in ${staging}/sprocket.1.frame @ONLY)
add_custom_command(OUTPUT ${staging}/sprocket.1
    COMMAND sprocket __manual ${staging}/sprocket.1.frame > ${staging}/sprocket.1
    DEPENDS sprocket ${staging}/sprocket.1.frame
    COMMENT "Writing the man page"
    VERBATIM)
add_custom_target(man-page ALL DEPENDS ${staging}/sprocket.1)
install(FILES ${staging}/sprocket.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(SPROCKET_DESKTOP)
    install(TARGETS sprocket-desktop)
    file(CONFIGURE OUTPUT ${staging}/sprocket-desktop.1 CONTENT ".so man1/sprocket.1\n")
    install(FILES ${staging}/sprocket-desktop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${packaging}/sprocket.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES ${packaging}/sprocket.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
    install(FILES ${packaging}/sprocket.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps)
endif()

# The library

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Sprocket)
install(TARGETS libsprocket EXPORT Sprocket
    LIBRARY COMPONENT library NAMELINK_COMPONENT development
    FILE_SET HEADERS COMPONENT development
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})  # For a CMake that is older than file sets.
install(EXPORT Sprocket NAMESPACE Sprocket:: FILE SprocketConfig.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(${staging}/SprocketConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${staging}/SprocketConfigVersion.cmake DESTINATION ${cmake_folder})
install(DIRECTORY library/example/ DESTINATION ${data_folder}/library-example)

if(SPROCKET_DEBIAN_PACKAGES)
    include(${packaging}/debian/packages.cmake)
endif()

if(SPROCKET_TESTS)
    set(definitions "")
    foreach(folder BINDIR DATADIR INCLUDEDIR LIBDIR MANDIR)
        list(APPEND definitions -D${folder}=${CMAKE_INSTALL_FULL_${folder}})
    endforeach()
    add_test(NAME Installation.RunsAndEmbedsFromAnotherPrefix
        COMMAND ${CMAKE_COMMAND} ${definitions} -DBUILD=${PROJECT_BINARY_DIR} -DSCRATCH=${staging}/scratch
                -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
                "-DLINK_FLAGS=$<JOIN:$<TARGET_PROPERTY:sprocket_options,INTERFACE_LINK_OPTIONS>, >"
                -P ${PROJECT_SOURCE_DIR}/tests/packaging/install_test.cmake)
endif()
