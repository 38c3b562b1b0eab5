# Settings for every target of the project.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Each operation rounds once, as written. Exceptions are observed, so none may be invented.
set(TRIDINV_ARITHMETIC_FLAGS -ffp-contract=off -fno-fast-math -ftrapping-math -fno-math-errno)
add_compile_options(${TRIDINV_ARITHMETIC_FLAGS} -fopenmp-simd
  -Wall -Wextra -Wshadow -Wvla "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
if(TRIDINV_POSIX_ONLY)
  add_compile_definitions(_XOPEN_SOURCE=700 TRIDINV_PORTABLE_VECTORS)
else()
  add_compile_definitions(_GNU_SOURCE)
endif()
include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)

# clang warns of a simd loop that it left scalar, as it must at -O1 or under a sanitizer.
add_compile_options($<$<C_COMPILER_ID:Clang>:-Wno-pass-failed>)

if(TRIDINV_WERROR)
  add_compile_options(-Werror)
endif()
if(TRIDINV_SANITIZE)
  add_compile_options(-fsanitize=${TRIDINV_SANITIZE} -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TRIDINV_SANITIZE})
endif()
