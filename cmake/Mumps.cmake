# Finds MUMPS and MPI, and sets DIKIN_MUMPS_COMPILE_OPTIONS and DIKIN_MUMPS_LIBRARIES.

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  dikin_missing(MPI "libopenmpi-dev openmpi-bin")
endif()
dikin_find_library(dmumps dmumps_c.h libmumps-dev)

set(DIKIN_MUMPS_COMPILE_OPTIONS ${MPI_CXX_COMPILE_OPTIONS} -idirafter${DIKIN_dmumps_INCLUDE})
foreach(folder IN LISTS MPI_CXX_INCLUDE_DIRS)
  list(APPEND DIKIN_MUMPS_COMPILE_OPTIONS -isystem${folder})
endforeach()
foreach(definition IN LISTS MPI_CXX_COMPILE_DEFINITIONS)
  list(APPEND DIKIN_MUMPS_COMPILE_OPTIONS -D${definition})
endforeach()
set(DIKIN_MUMPS_LIBRARIES ${DIKIN_dmumps_LIBRARY} ${MPI_CXX_LINK_FLAGS} ${MPI_CXX_LIBRARIES})
