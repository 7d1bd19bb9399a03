dikin_tests(viz dikin_viz)
# One file compiles in a third of the time that these take apart.
set_target_properties(viz_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
