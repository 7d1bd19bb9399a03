dikin_library(runtime fmt::fmt Threads::Threads system::gmp ${CMAKE_DL_LIBS})
