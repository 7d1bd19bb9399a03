# Fails if an #include points against the architecture's arrows, or would fail with a newer fmt.
#   cmake -D ROOT=<source tree> -P CheckIncludes.cmake
cmake_minimum_required(VERSION 3.22)

# From the bottom up. A folder may include its own headers and those of the layers below its own.
set(layers
    "include/dikin"
    "solver/runtime"
    "solver/linalg/basic"
    "solver/model"
    "solver/check solver/linalg/factor io"
    "solver/transform solver/linalg/kkt"
    "solver/barrier solver/first_order solver/simplex solver/active_set"
    "solver/refine"
    "solver/analysis"
    "crossover"
    "driver"
    "api"
    "capi viz"
    "cli python")

function(check_folder folder allowed)
  list(JOIN allowed "|" prefixes)
  file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/${folder}/*.h ${ROOT}/${folder}/*.[ch]pp)
  foreach(file IN LISTS files)
    file(STRINGS ${ROOT}/${file} lines REGEX "^#include [\"<]")
    file(STRINGS ${ROOT}/${file} joins REGEX "fmt::join")
    if(lines MATCHES "<fmt/core\\.h>")
      message(SEND_ERROR "${file}: include fmt/format.h; from 12.2, fmt/core.h lacks fmt::format")
    elseif(joins AND NOT lines MATCHES "<fmt/ranges\\.h>")
      message(SEND_ERROR "${file}: include fmt/ranges.h, which holds fmt::join from 11")
    endif()
    foreach(line IN LISTS lines)
      string(REGEX REPLACE "^#include [\"<]([^\">]*).*" "\\1" header "${line}")
      if(header MATCHES "\\.\\./")
        message(SEND_ERROR "${file}: write ${header} from the root of the source tree")
      elseif(EXISTS ${ROOT}/${header} AND NOT header MATCHES "^(${prefixes})/")
        message(SEND_ERROR "${file} includes ${header}, which is not in a layer below ${folder}")
      endif()
    endforeach()
  endforeach()
endfunction()

set(below)
foreach(layer IN LISTS layers)
  separate_arguments(folders UNIX_COMMAND ${layer})
  foreach(folder IN LISTS folders)
    set(allowed ${below} ${folder})
    check_folder(${folder} "${allowed}")
  endforeach()
  list(APPEND below ${folders})
endforeach()
