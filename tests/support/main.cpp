#include <gtest/gtest.h>

#include <cstdlib>

int main(int argc, char** argv) {
    setenv("RC_PARAMS", "seed=1981", 0);  // Properties meet the same cases each time, unless told otherwise.
    testing::InitGoogleTest(&argc, argv);
    return RUN_ALL_TESTS();
}
