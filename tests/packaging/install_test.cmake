# Installs the build in BUILD below SCRATCH, which is not the prefix that it was configured for, and uses it there.
# The other variables are the build's own.

file(REMOVE_RECURSE ${SCRATCH})
set(ENV{DESTDIR} ${SCRATCH})

# expect(PATTERN COMMAND...)
function(expect pattern)
    execute_process(COMMAND ${ARGN} INPUT_FILE /dev/null
        RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
    if(NOT status EQUAL 0 OR NOT output MATCHES "${pattern}")
        message(FATAL_ERROR "'${ARGN}' should print '${pattern}', and gave status ${status} and:\n${output}")
    endif()
endfunction()

# One at a time, so that the manifest of a real installation is not overwritten.
foreach(component program library development)
    expect(Installing ${CMAKE_COMMAND} --install ${BUILD} --component ${component})
endforeach()

set(data ${SCRATCH}${DATADIR}/sprocket)
expect("MONITOR" ${SCRATCH}${BINDIR}/sprocket run ${data}/machines/gimini.toml --bare --headless)
expect("\\.SS sprocket media export" ${CMAKE_COMMAND} -E cat ${SCRATCH}${MANDIR}/man1/sprocket.1)

file(GLOB_RECURSE headers RELATIVE ${SCRATCH}${INCLUDEDIR} ${SCRATCH}/*.hpp)
if(NOT headers STREQUAL "sprocket/core.hpp")
    message(FATAL_ERROR "Every installed header is a promise, and these are installed: ${headers}")
endif()

expect("" ${CMAKE_COMMAND} -S ${data}/library-example -B ${SCRATCH}/example -G ${GENERATOR}
    -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_EXE_LINKER_FLAGS=${LINK_FLAGS}
    -DSprocket_DIR=${SCRATCH}${LIBDIR}/cmake/Sprocket)
expect("" ${CMAKE_COMMAND} --build ${SCRATCH}/example)
# Zilog's times: two loads of 10, four repeats of OTIR in 21, its last turn in 16, and HALT in 4.
expect("^cycle 35: H\ncycle 56: E\n.*cycle 119: O\nhalted after 124 cycles\n$" ${SCRATCH}/example/hello)

file(REMOVE_RECURSE ${SCRATCH})
