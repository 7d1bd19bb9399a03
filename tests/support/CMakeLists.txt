dikin_library(test_support dikin_core GTest::gtest)
