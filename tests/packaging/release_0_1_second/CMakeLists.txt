# A project written for the second release, which also called itself 0.1.0. It must build with every later one, so never
# edit this folder.
cmake_minimum_required(VERSION 3.16)
project(old LANGUAGES CXX)
find_package(burdiff 0.1 REQUIRED)
add_executable(old main.cpp)
target_link_libraries(old PRIVATE burdiff::burdiff)
