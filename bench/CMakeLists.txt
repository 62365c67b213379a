find_package(benchmark REQUIRED)
add_subdirectory(baseline)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
burdiff_compile_options(benchmarks)
target_compile_definitions(benchmarks PRIVATE BURDIFF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(benchmarks PRIVATE burdiff_baseline burdiff_kits burdiff_flags benchmark::benchmark
                      nlohmann_json::nlohmann_json)

# Not timed: it shows that each kind of benchmark runs and gets the output that it expects.
add_test(NAME Benchmarks.RunAndCheckTheirOutput COMMAND benchmarks --benchmark_min_time=0.001
         "--benchmark_filter=^run/bur/(deep|primes|double|fraction|fibonacci-far|total-far)/(vm:O2|c:O2)|^run/bur/primes/baseline|^recursion/.*/vm:O1/1000$|^parse|^harness|^scaling/.*/1024$")
add_test(NAME Benchmarks.BothUxnMachinesRunAWorkload COMMAND benchmarks --benchmark_min_time=0.001
         "--benchmark_filter=^uxn/fibonacci/")
