dikin_tests(driver dikin_api dikin_io)
