find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

add_test(NAME Mutants.EveryPlantedBugStillApplies COMMAND Python3::Interpreter -B -m tools.mutants --check
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME Mutants.PlantingAndScoringFollowTheirRules COMMAND Python3::Interpreter -B -m unittest
         tests/tools/mutants/scoring_test.py WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
