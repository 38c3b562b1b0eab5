# Another project that uses the library: installed, or fetched from the git URL in FETCH_FROM.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

if(FETCH_FROM)
  include(FetchContent)
  FetchContent_Declare(tridinv GIT_REPOSITORY ${FETCH_FROM} GIT_TAG main)
  FetchContent_MakeAvailable(tridinv)
else()
  find_package(tridinv 0.1 REQUIRED COMPONENTS static)
endif()

add_executable(with_shared main.c)
target_link_libraries(with_shared PRIVATE tridinv::tridinv)
add_executable(with_static main.c)
target_link_libraries(with_static PRIVATE tridinv::static)
