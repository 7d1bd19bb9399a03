dikin_library(core fmt::fmt Threads::Threads system::gmp ${CMAKE_DL_LIBS})
