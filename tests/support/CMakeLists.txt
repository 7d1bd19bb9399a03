dikin_library(test_support dikin_model GTest::gtest)
